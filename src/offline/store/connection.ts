import type { IDBPDatabase } from 'idb';
import { delay } from '../../media/delay';

const RETRY_MS = [0, 100, 500];

/** Safari drops its connections while in the background. A blob that finds no room can fail under the same name. */
export const isConnectionLost = (error: unknown): boolean =>
  error instanceof DOMException &&
  ['UnknownError', 'InvalidStateError'].includes(error.name) &&
  !/blob/i.test(error.message);

/** A database that is opened again whenever the browser has closed, cleared or lost it. */
export class Connection<Schema> {
  #opened?: Promise<IDBPDatabase<Schema>>;

  constructor(private readonly open: () => Promise<IDBPDatabase<Schema>>) {}

  /** `work` may run more than once, so it must be all or nothing. */
  async use<T>(work: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
    for (let failures = 0; ; failures++) {
      this.#opened ??= this.#connect();
      const opened = this.#opened;
      try {
        return await work(await opened);
      } catch (error) {
        if (!isConnectionLost(error)) throw error;
        if (this.#opened === opened) this.close();
        if (failures === RETRY_MS.length) throw error;
        await delay(RETRY_MS[failures] ?? 0);
      }
    }
  }

  close(): void {
    this.#opened?.then((database) => database.close()).catch(() => {});
    this.#opened = undefined;
  }

  async #connect(): Promise<IDBPDatabase<Schema>> {
    const database = await this.open().catch((error: unknown) => {
      this.#opened = undefined;
      throw error;
    });
    // Using it after this fails as a lost connection does.
    database.addEventListener('versionchange', () => database.close());
    return database;
  }
}
