const SPACE = 32;
/** Any other type has four bytes. */
const SIZES: Record<string, number> = {
  char: 1,
  uchar: 1,
  int8: 1,
  uint8: 1,
  short: 2,
  ushort: 2,
  int16: 2,
  uint16: 2,
  double: 8,
  float64: 8,
};

export const sizeOf = (type: string): number => SIZES[type] ?? 4;

/** Steps through the body of a PLY, text or binary. In text, a value takes in the white space before it. */
export class PlyValues {
  readonly #isText: boolean;
  readonly #isLittleEndian: boolean;

  constructor(
    private readonly bytes: Uint8Array,
    format: string,
    public at: number,
  ) {
    this.#isText = format === 'ascii';
    this.#isLittleEndian = format === 'binary_little_endian';
  }

  get isCutOff(): boolean {
    return this.at > this.bytes.length;
  }

  skip(size: number, count: number): void {
    if (!this.#isText) this.at += count * size;
    else for (let left = count; left > 0 && !this.isCutOff; left--) this.#skipWord();
  }

  since(from: number): number[] {
    return [...this.bytes.subarray(from, this.at)];
  }

  take(size: number, count: number): number[] {
    const from = this.at;
    this.skip(size, count);
    return this.since(from);
  }

  /** The length of the list that follows. It runs for every face of every mesh, so it makes no arrays. */
  nextCount(size: number): number {
    const from = this.at;
    this.skip(size, 1);
    if (this.#isText) {
      let word = '';
      for (let at = from; at < this.at; at++) word += String.fromCharCode(this.bytes[at] ?? SPACE);
      return Number(word);
    }
    let count = 0;
    for (let place = 0; place < size; place++)
      count = count * 256 + (this.bytes[this.#isLittleEndian ? this.at - 1 - place : from + place] ?? 0);
    return count;
  }

  /** `count` is under 10. */
  writeCount(count: number, size: number): number[] {
    if (this.#isText) return [SPACE, String(count).charCodeAt(0)];
    const zeros = new Array<number>(size - 1).fill(0);
    return this.#isLittleEndian ? [count, ...zeros] : [...zeros, count];
  }

  #skipWord(): void {
    while ((this.bytes[this.at] ?? Infinity) <= SPACE) this.at++;
    do this.at++;
    while ((this.bytes[this.at] ?? 0) > SPACE);
  }
}
