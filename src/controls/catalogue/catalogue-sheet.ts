import { computed, signal } from '@preact/signals-core';
import { Check, ChevronLeft, ChevronRight, Delete, Languages, Search, Space, X } from 'lucide';
import { action } from '../../input/commands';
import { language } from '../../language/language';
import { formatNumber } from '../../language/numbers';
import { joinParts } from '../../language/parts';
import { t } from '../../language/text';
import type { Entry } from '../../tour/catalogue/read-catalogue';
import type { OpenCatalogue } from '../../visit/catalogue/open-catalogue';
import type { Visit } from '../../visit/visit';
import type { Message } from '../../xr/content';
import { type Row, words } from '../../xr/panels/sheet';
import { keyPages, keyRows } from './keyboard';
import { countOfVideos, listSelection } from './list-selection';

const PER_PAGE = 9;
const WHILE_TYPING = 3;

type BrowsingVisit = Pick<Visit, 'catalogue' | 'scene' | 'showEntry'>;

/** Gives the catalogue for a headset to show, while it is being browsed. */
export function catalogueMessage(visit: BrowsingVisit): () => Message | undefined {
  const sheet = computed(() => visit.catalogue.value && new CatalogueSheet(visit.catalogue.value, visit));
  return () => {
    const shown = sheet.value;
    return shown?.open.browsing.isOpen.value
      ? { title: shown.open.url, rows: shown.rows, close: shown.close }
      : undefined;
  };
}

/** Pages of thumbnails, and a keyboard for a ray. */
class CatalogueSheet {
  /** The page of the keyboard, while it is up. */
  readonly #keyboard = signal<number | undefined>(undefined);
  readonly #keys = computed(() => keyPages(this.open.catalogue.value.entries.map(({ title }) => title)));

  constructor(
    readonly open: OpenCatalogue,
    private readonly visit: BrowsingVisit,
  ) {}

  readonly close = (): void => {
    this.#keyboard.value = undefined;
    this.open.browsing.isOpen.value = false;
  };

  readonly rows = (): Row[] => {
    const keyboard = this.#keyboard.value;
    return keyboard === undefined ? this.#browsingRows() : this.#typingRows(keyboard);
  };

  #browsingRows(): Row[] {
    const { catalogue, browsing } = this.open;
    const { title, entries: all, wantsLogin } = catalogue.value;
    const closing = action(t('Close'), X, this.close);
    if (all.length === 0) {
      const why = wantsLogin ? t('This feed needs a login. Leave VR to sign in.') : t('This feed lists no videos.');
      return [[words(title, 'title'), closing], [words(why)]];
    }
    const entries = browsing.entries.value;
    const query = browsing.query.value;
    const heading = joinParts(query ? `“${query}”` : (browsing.list.value ?? t('All')), countOfVideos(entries.length));
    const lists = listSelection(this.open);
    const searching = action(t('Search'), Search, () => (this.#keyboard.value = 0), query !== '');
    const page = Math.floor(browsing.position.value / PER_PAGE);
    return [
      [words(heading, 'title'), ...(lists ? [lists] : []), searching, closing],
      this.#pager(page, Math.ceil(entries.length / PER_PAGE)),
      this.#cards(entries.slice(page * PER_PAGE, (page + 1) * PER_PAGE)),
    ];
  }

  #pager(page: number, count: number): Row {
    if (count < 2) return [];
    const turnTo = (next: number): void => {
      this.open.browsing.position.value = ((next + count) % count) * PER_PAGE;
    };
    const [back, on] = language.value.dir === 'rtl' ? [ChevronRight, ChevronLeft] : [ChevronLeft, ChevronRight];
    const text = `${formatNumber(page + 1)} / ${formatNumber(count)}`;
    return [
      { kind: 'dial', label: t('Page'), value: page, least: 0, most: count - 1, step: 1, text, set: turnTo },
      action(t('Previous'), back, () => turnTo(page - 1)),
      action(t('Next'), on, () => turnTo(page + 1)),
    ];
  }

  #typingRows(keyboard: number): Row[] {
    const { browsing } = this.open;
    const query = browsing.query.value;
    const entries = browsing.entries.value;
    const pages = this.#keys.value;
    const moreKeys = action(t('More letters'), Languages, () => (this.#keyboard.value = (keyboard + 1) % pages.length));
    return [
      [
        words(joinParts(query || t('Search'), countOfVideos(entries.length)), 'title'),
        ...(pages.length > 1 ? [moreKeys] : []),
        action(t('Space'), Space, () => browsing.search(`${query} `)),
        action(t('Backspace'), Delete, () => browsing.search([...query].slice(0, -1).join(''))),
        action(t('Done'), Check, () => (this.#keyboard.value = undefined)),
      ],
      ...keyRows(pages[keyboard] ?? [], (key) => browsing.search(query + key)),
      this.#cards(entries.slice(0, WHILE_TYPING)),
    ];
  }

  #cards(entries: Entry[]): Row {
    // As high as a row of entries, so that the keys stay under the ray.
    if (entries.length === 0)
      return [{ ...action(t('Clear the search'), undefined, () => this.open.browsing.search('')), image: undefined }];
    const current = this.visit.scene.value?.id;
    return entries.map(({ id, title, thumbnail }) => {
      const choose = (): void => {
        this.close();
        void this.visit.showEntry(id);
      };
      return { ...action(title, undefined, choose, id === current), image: thumbnail };
    });
  }
}
