export type ReadFile = (url: string) => Promise<Uint8Array>;

/** One tour being read. */
export interface Reading {
  /** The tour file's absolute URL. */
  url: string;
  /** Its name in messages. */
  name: string;
  readFile: ReadFile;
  /** Says what was left out or guessed. */
  warn(sentence: string): void;
  /** Names a key that the format does not have. */
  unknownKey(path: string, key: string, knownKeys: string[]): void;
}
