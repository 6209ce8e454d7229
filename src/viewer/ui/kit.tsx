import '@preact/signals';
import { type IconNode, X } from 'lucide';
import { type ButtonHTMLAttributes, type ComponentChildren, h, type VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../../geometry/angles';

export function Icon({ icon }: { icon: IconNode }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      {icon.map(([tag, attributes]) => h(tag, attributes))}
    </svg>
  );
}

export interface ButtonProps
  extends Pick<
    ButtonHTMLAttributes<HTMLButtonElement>,
    'onClick' | 'disabled' | 'type' | 'popoverTarget' | 'aria-expanded'
  > {
  /** Always its accessible name. */
  label: string;
  icon?: IconNode;
  /** Whether the label is written beside the icon: always, or only where there is room. */
  text?: 'always' | 'if-room';
  look?: 'primary' | 'quiet';
  pressed?: boolean;
}

export function Button({
  label,
  icon,
  text = icon ? undefined : 'always',
  look,
  pressed,
  ...rest
}: ButtonProps): VNode {
  const classes = ['button', look, text && 'labelled', text === 'if-room' && 'folds'].filter(Boolean).join(' ');
  return (
    <button
      type="button"
      class={classes}
      aria-label={label}
      title={text === 'always' ? undefined : label}
      aria-pressed={pressed}
      {...rest}
    >
      {icon && <Icon icon={icon} />}
      {text && <span>{label}</span>}
    </button>
  );
}

interface PanelProps {
  title: string;
  class?: string;
  onClose(): void;
  children?: ComponentChildren;
}

/** A titled box that leaves the rest usable. It takes the focus, closes on Escape, and hands the focus back. */
export function Panel({ title, class: name = '', onClose, children }: PanelProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const root = box.current?.getRootNode() as Document | ShadowRoot;
    const opener = root.activeElement as HTMLElement | null;
    box.current?.focus({ preventScroll: true });
    return () => {
      if (box.current?.contains(root.activeElement) || !root.activeElement) opener?.focus({ preventScroll: true });
    };
  }, []);
  return (
    <div
      ref={box}
      class={`panel ${name}`}
      role="dialog"
      aria-label={title}
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <div class="panel-head">
        <h2 dir="auto">{title}</h2>
        <Button label="Close" icon={X} look="quiet" onClick={onClose} />
      </div>
      {children}
    </div>
  );
}

const MARGIN = 8;

/** Puts `box` above or below `anchor`, whichever has more room. */
function hang(box: HTMLElement, anchor: Element): void {
  const { top, bottom, right } = anchor.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const isBelow = clientHeight - bottom > top;
  box.style.top = isBelow ? `${bottom + MARGIN}px` : 'auto';
  box.style.bottom = isBelow ? 'auto' : `${clientHeight - top + MARGIN}px`;
  box.style.maxHeight = `${(isBelow ? clientHeight - bottom : top) - 2 * MARGIN}px`;
  box.style.left = `${clamp(right - box.offsetWidth, MARGIN, Math.max(MARGIN, clientWidth - box.offsetWidth - MARGIN))}px`;
}

interface PopoverProps extends Omit<ButtonProps, 'onClick'> {
  /** It opens by itself whenever this takes a new value. */
  opensOn?: string;
  /** Drawn only while it is open. */
  children(close: () => void): ComponentChildren;
}

/** A button and the box that hangs from it. Escape, or a press elsewhere, closes it. */
export function Popover({ children, opensOn, ...button }: PopoverProps): VNode {
  const [isOpen, setOpen] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (opensOn) box.current?.togglePopover(true);
  }, [opensOn]);
  useLayoutEffect(() => {
    const anchor = box.current?.previousElementSibling as HTMLButtonElement;
    anchor.popoverTargetElement = box.current;
    if (isOpen && box.current) hang(box.current, anchor);
  });
  return (
    <>
      <Button {...button} aria-expanded={isOpen} />
      <div
        ref={box}
        class="panel popover"
        popover="auto"
        role="dialog"
        aria-label={button.label}
        hidden={!isOpen}
        onToggle={({ newState }) => setOpen(newState === 'open')}
      >
        {isOpen && children(() => box.current?.hidePopover())}
      </div>
    </>
  );
}
