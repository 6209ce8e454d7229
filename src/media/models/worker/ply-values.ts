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

/** Steps through the body of a PLY, text or binary. In text, a value takes in the white space before it. */
export class PlyValues {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly format: string,
    public at: number,
  ) {}

  get isCutOff(): boolean {
    return this.at > this.bytes.length;
  }

  skip(type: string, count: number): void {
    if (this.format !== 'ascii') this.at += count * (SIZES[type] ?? 4);
    else for (let left = count; left > 0 && !this.isCutOff; left--) this.#skipWord();
  }

  since(from: number): number[] {
    return [...this.bytes.subarray(from, this.at)];
  }

  take(type: string, count: number): number[] {
    const from = this.at;
    this.skip(type, count);
    return this.since(from);
  }

  /** The length of the list that follows. */
  nextCount(type: string): number {
    const digits = this.take(type, 1);
    if (this.format === 'ascii') return Number(digits.map((code) => String.fromCharCode(code)).join(''));
    if (this.format === 'binary_little_endian') digits.reverse();
    return digits.reduce((sum, byte) => sum * 256 + byte, 0);
  }

  /** `count` is under 10. */
  writeCount(count: number, type: string): number[] {
    if (this.format === 'ascii') return [SPACE, String(count).charCodeAt(0)];
    const zeros = new Array<number>((SIZES[type] ?? 4) - 1).fill(0);
    return this.format === 'binary_little_endian' ? [count, ...zeros] : [...zeros, count];
  }

  #skipWord(): void {
    while ((this.bytes[this.at] ?? Infinity) <= SPACE) this.at++;
    do this.at++;
    while ((this.bytes[this.at] ?? 0) > SPACE);
  }
}
