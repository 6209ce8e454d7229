import { Languages } from 'lucide';
import type { VNode } from 'preact';
import { SelectField } from '../../kit/command-fields';
import { currentLocale } from '../../language/numbers';
import { parseTag } from '../../language/tags';
import { t } from '../../language/text';
import type { Translated } from '../../tour/tour';
import { setTranslation } from '../../tour/translation-edits';
import { languagesOf, ownLanguage } from '../../tour/translations';
import type { Editor } from './editor';
import { TextField } from './fields';

/** A tour file may name any other, which is then offered too. */
const COMMON_LANGUAGES = (
  'ar bg bn ca cs cy da de el en es et eu fa fi fil fr ga he hi hr hu id is it ja ko lt lv ms nb nl pl pt ro ru ' +
  'sk sl sr sv sw ta th tr uk ur vi zh-Hans zh-Hant'
).split(' ');

const nameOf = (tag: string): string =>
  new Intl.DisplayNames([currentLocale()], { type: 'language' }).of(parseTag(tag)?.baseName ?? 'und') ?? tag;

/** A field's label, with the language that it is for. */
export const labelIn = (label: string, tag: string | undefined): string =>
  tag === undefined ? label : t('{label} ({language})', { label, language: nameOf(tag) });

/** The tour's own language, and the one that is being translated into. */
export function LanguageFields({ editor }: { editor: Editor }): VNode {
  const tour = editor.tour.value;
  const [own, used] = [ownLanguage(tour), languagesOf(tour)];
  const named = (tags: string[]): { id: string; label: string }[] =>
    tags.map((id) => ({ id, label: nameOf(id) })).sort((a, b) => a.label.localeCompare(b.label, currentLocale()));
  const unused = COMMON_LANGUAGES.filter((tag) => !used.includes(tag));
  const translated = named(used.slice(1)).map(({ id, label }) => ({ id, label: `${label} ✓` }));
  const shared = { kind: 'selection', icon: Languages } as const;
  const setOwn = (language: string): void => {
    if (language === editor.language.peek()) editor.language.value = undefined;
    editor.changeTour((now) => ({ ...now, language }));
  };
  return (
    <div class="pair">
      <SelectField
        selection={{ ...shared, label: t('Written in'), options: named([own, ...unused]), chosen: own, choose: setOwn }}
      />
      <SelectField
        selection={{
          ...shared,
          label: t('Translate into'),
          options: [{ id: '', label: '–' }, ...translated, ...named(unused)],
          chosen: editor.language.value ?? '',
          choose: (tag) => (editor.language.value = tag || undefined),
        }}
      />
    </div>
  );
}

interface TranslatedProps<Key extends string, Part> {
  label: string;
  part: Part;
  name: Key;
  /** The language that is being translated into, if any. */
  tag: string | undefined;
  placeholder?: string;
  isLong?: boolean;
  onChange(change: (part: Part) => Part, gesture: string): void;
}

/** One of a part's texts, and beneath it its translation. */
export function TranslatedField<Key extends string, Part extends Words<Key> & Translated<Words<Key>>>({
  part,
  name,
  tag,
  onChange,
  ...field
}: TranslatedProps<Key, Part>): VNode {
  return (
    <>
      <TextField
        {...field}
        value={part[name]}
        onChange={(text) => onChange((now) => ({ ...now, [name]: text }), name)}
      />
      {tag !== undefined && (
        <TextField
          {...field}
          label={labelIn(field.label, tag)}
          value={part.translations?.[tag]?.[name]}
          placeholder={part[name] ?? field.placeholder}
          onChange={(text) => onChange((now) => setTranslation(now, tag, { [name]: text }), `${name} ${tag}`)}
        />
      )}
    </>
  );
}

type Words<Key extends string> = Partial<Record<Key, string>>;
