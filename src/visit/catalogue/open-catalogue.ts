import { type Signal, signal } from '@preact/signals-core';
import { t } from '../../language/text';
import { type Login, rememberedFeeds } from '../../offline/feeds';
import { parseFeed } from '../../tour/catalogue/parse-feed';
import { type Catalogue, type Entry, readCatalogue, wantsLogin } from '../../tour/catalogue/read-catalogue';
import { type EntryDetails, readEntry } from '../../tour/catalogue/read-entry';
import { isObject } from '../../tour/parse-json';
import { Problem } from '../../tour/problem';
import type { Arrival, OpenTour, Scene } from '../../tour/tour';
import type { Start } from '../link';
import { Browsing } from './browsing';
import { asEntry, byPlayability, tourOfVersion } from './entry-tours';
import { postLogin } from './post-login';

/** What is at an address: JSON that may be DeoVR's, or anything else that Vantage opens. */
type Fetched = { bytes: Uint8Array; url: string } | OpenTour;
type FetchEntry = (
  url: string,
  signal: AbortSignal,
  readFeed: (bytes: Uint8Array, url: string) => Promise<Fetched>,
) => Promise<Fetched>;

interface Screen {
  show(open: OpenTour, scene: Scene, start: Start, arrival: Arrival, signal: AbortSignal): Promise<void>;
}

/** How many of an entry's files are tried, since a feed seldom says which codec each has. */
const MOST_TRIED = 3;

/** A DeoVR feed that is being browsed. An entry is fetched only when it is chosen. */
export class OpenCatalogue {
  readonly catalogue: Signal<Catalogue>;
  readonly browsing: Browsing;
  /** `isKept` if the user has asked to stay signed in. */
  readonly session = signal<{ login: Login; isKept: boolean } | undefined>(undefined);
  /** The entry last fetched, for its other qualities. */
  readonly chosen = signal<{ id: string; details: EntryDetails } | undefined>(undefined);

  /** `only` is the id of the entry, where the address was an entry's and not a feed's. */
  constructor(
    readonly url: string,
    private readonly asGuest: Catalogue,
    private readonly fetchEntry: FetchEntry,
    readonly only?: string,
  ) {
    this.catalogue = signal(asGuest);
    this.browsing = new Browsing(this.catalogue);
  }

  entry(id: string): Entry | undefined {
    return this.catalogue.peek().entries.find((entry) => entry.id === id);
  }

  /** False if the server refuses it. */
  async signIn(login: Login, isKept: boolean, signal?: AbortSignal): Promise<boolean> {
    const catalogue = readCatalogue(await parseFeed(await postLogin(this.url, login, signal), this.url), this.url);
    if (!catalogue || catalogue.wantsLogin) return false;
    this.catalogue.value = catalogue;
    this.session.value = { login, isKept };
    return true;
  }

  signOut(): void {
    this.catalogue.value = this.asGuest;
    this.session.value = undefined;
  }

  /** The entry that a visit starts at, if not at the list. */
  firstEntry({ scene = this.only }: Start): Entry | undefined {
    return scene ? this.entry(scene) : undefined;
  }

  /** Has `screen` try an entry's files in turn. `version` is the address of the one that is wanted. */
  async play(id: string, screen: Screen, start: Start, signal: AbortSignal, version?: string): Promise<void> {
    const entry = this.entry(id);
    if (!entry) return;
    this.browsing.isOpen.value = false;
    let failure: unknown;
    for (const open of await this.#toursOf(entry, version, signal)) {
      const { scenes } = open.tour;
      const first = scenes.find((scene) => scene.id === open.tour.start) ?? (scenes[0] as Scene);
      try {
        return await screen.show(open, first, start, 'reset', signal);
      } catch (error) {
        signal.throwIfAborted();
        failure ??= error;
      }
    }
    throw failure;
  }

  async #toursOf(entry: Entry, version: string | undefined, signal: AbortSignal): Promise<OpenTour[]> {
    const chosen = this.chosen.peek();
    const found = version && chosen?.id === entry.id ? chosen.details : await this.#fetch(entry, signal);
    if ('tour' in found) return [asEntry(entry, found)];
    this.chosen.value = { id: entry.id, details: found };
    const versions = await byPlayability(found.versions.filter(({ url }) => !version || url === version));
    return versions.slice(0, MOST_TRIED).map((each) => tourOfVersion(entry, found, each));
  }

  async #fetch({ url, title }: Entry, signal: AbortSignal): Promise<EntryDetails | OpenTour> {
    const login = new URL(url).origin === new URL(this.url).origin ? this.session.peek()?.login : undefined;
    const fetched = login
      ? { bytes: await postLogin(url, login, signal), url }
      : await this.fetchEntry(url, signal, async (bytes, url) => ({ bytes, url }));
    if ('tour' in fetched) return { ...fetched, link: url };
    const document = await parseFeed(fetched.bytes, fetched.url);
    const details = readEntry(document, fetched.url);
    if (details?.versions.length) return details;
    if (isObject(document) && wantsLogin(document)) {
      throw new Problem(title, t('The server wants a login for it.'), t('Sign in to the feed, and choose it again.'));
    }
    throw new Problem(title, t('The feed has no file for it.'), t('Check on the server that its file is there.'));
  }
}

/** Undefined if the JSON at `url` is neither a feed nor one of its entries. */
export async function openCatalogue(
  bytes: Uint8Array,
  url: string,
  fetchEntry: FetchEntry,
  signal: AbortSignal,
): Promise<OpenCatalogue | undefined> {
  const document = await parseFeed(bytes, url);
  const title = readEntry(document, url)?.scene.title;
  const isEntry = isObject(document) && 'encodings' in document;
  const catalogue = readCatalogue(isEntry ? { scenes: [{ list: [{ title, video_url: url }] }] } : document, url);
  if (!catalogue) return undefined;
  const open = new OpenCatalogue(url, catalogue, fetchEntry, isEntry ? catalogue.entries[0]?.id : undefined);
  const login = rememberedFeeds.peek().find((feed) => feed.url === url)?.login;
  if (login && catalogue.wantsLogin) await open.signIn(login, true, signal);
  return open;
}
