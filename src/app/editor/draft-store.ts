import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { storageName } from '../../media/storage-name';
import type { Tour } from '../../tour/tour';
import { EMPTY_PROJECT, type Project } from './project';

/** The draft's format, as docs/editor.md describes it. */
const FORMAT_VERSION = 1;

interface Schema extends DBSchema {
  draft: { key: 'tour'; value: Tour };
  files: { key: string; value: Blob };
}

/** The one draft of this site. Each write is all or nothing, so a crash leaves the last whole state. */
export class DraftStore {
  #stored: Project['files'] = new Map();

  static async open(): Promise<DraftStore> {
    const upgrade = (database: IDBPDatabase<Schema>): void => {
      database.createObjectStore('draft');
      database.createObjectStore('files');
    };
    return new DraftStore(await openDB<Schema>(storageName('editor'), FORMAT_VERSION, { upgrade }));
  }

  private constructor(private readonly database: IDBPDatabase<Schema>) {}

  async read(): Promise<Project> {
    const reading = this.database.transaction(['draft', 'files']);
    const files = reading.objectStore('files');
    const [tour, paths, blobs] = await Promise.all([
      reading.objectStore('draft').get('tour'),
      files.getAllKeys(),
      files.getAll(),
    ]);
    this.#stored = new Map(paths.map((path, index) => [path, blobs[index] as Blob]));
    return tour ? { tour, files: this.#stored } : EMPTY_PROJECT;
  }

  /** Writes only the files that have changed. Call it again only after it has ended. */
  async write({ tour, files }: Project): Promise<void> {
    const writing = this.database.transaction(['draft', 'files'], 'readwrite');
    const store = writing.objectStore('files');
    await Promise.all([
      writing.objectStore('draft').put(tour, 'tour'),
      ...[...this.#stored.keys()].filter((path) => !files.has(path)).map((path) => store.delete(path)),
      ...[...files]
        .filter(([path, blob]) => this.#stored.get(path) !== blob)
        .map(([path, blob]) => store.put(blob, path)),
      writing.done,
    ]);
    this.#stored = files;
  }

  close(): void {
    this.database.close();
  }
}
