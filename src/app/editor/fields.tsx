import type { IconNode } from 'lucide';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Button, type ButtonProps } from '../../kit/button';
import { type LocalFile, localFiles } from '../../media/local-files';

interface TextProps {
  label: string;
  value: string | undefined;
  placeholder?: string;
  isLong?: boolean;
  /** An empty field gives nothing, so that its key leaves the tour. */
  onChange(value: string | undefined): void;
}

export function TextField({ label, value = '', placeholder, isLong, onChange }: TextProps): VNode {
  const shared = {
    value,
    placeholder,
    dir: 'auto' as const,
    'aria-label': label,
    onInput: ({ currentTarget }: Event) => onChange((currentTarget as HTMLInputElement).value || undefined),
  };
  return (
    <div class="field">
      {label}
      {isLong ? <textarea rows={3} {...shared} /> : <input {...shared} />}
    </div>
  );
}

/** It reports when the typing is done, since half a number is another number. */
export function NumberField({
  label,
  value,
  placeholder,
  onChange,
}: {
  label: string;
  value?: number;
  placeholder?: string;
  onChange(value?: number): void;
}): VNode {
  // The panel may be drawn again meanwhile, as when a thumbnail arrives.
  const [typed, setTyped] = useState<string>();
  return (
    <label class="field">
      {label}
      <input
        type="number"
        step="any"
        dir="ltr"
        placeholder={placeholder}
        value={typed ?? (value === undefined ? '' : Number(value.toFixed(2)))}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onBlur={() => setTyped(undefined)}
        onChange={({ currentTarget: { valueAsNumber } }) => {
          setTyped(undefined);
          onChange(Number.isFinite(valueAsNumber) ? valueAsNumber : undefined);
        }}
      />
    </label>
  );
}

interface PickerProps extends Pick<ButtonProps, 'label' | 'look'> {
  icon: IconNode;
  accept?: string;
  onPick(files: LocalFile[]): void;
}

export function FilePicker({ accept, onPick, ...button }: PickerProps): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const picked = ({ currentTarget }: Event): void => {
    const input = currentTarget as HTMLInputElement;
    const files = localFiles(input.files ?? []);
    input.value = '';
    if (files.length > 0) onPick(files);
  };
  return (
    <>
      <Button {...button} text="always" onClick={() => picker.current?.click()} />
      <input ref={picker} type="file" multiple={!accept} accept={accept} hidden onChange={picked} />
    </>
  );
}
