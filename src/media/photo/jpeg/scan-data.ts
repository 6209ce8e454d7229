import { release } from '../../release';

/** Readers look this far past the last byte: more than the longest unit, whatever its bits. */
export const SLACK_BYTES = 2 ** 14;
const FIRST_RESTART = 0xd0;

/** A JPEG's bytes as they arrive. From `beginScan` on, only the first scan's bits are kept, with nothing between them. */
export class ScanData {
  bytes = new Uint8Array(2 ** 18);
  length = 0;
  /** Where the restart marks were. */
  readonly restarts: number[] = [];
  isEnded = false;
  #isInScan = false;
  #isAfterEscape = false;

  append(more: Uint8Array): void {
    if (this.isEnded) return;
    const needed = this.length + more.length + SLACK_BYTES;
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(Math.max(needed, 2 * this.bytes.length));
      larger.set(this.bytes.subarray(0, this.length));
      release(this.bytes);
      this.bytes = larger;
    }
    if (this.#isInScan) this.#unstuff(more);
    else this.#keep(more);
  }

  beginScan(start: number): void {
    const rest = this.bytes.subarray(start, this.length);
    this.length = 0;
    this.#isInScan = true;
    this.#unstuff(rest);
  }

  /** 0xff is followed by 0 where it is data, and otherwise starts a mark. */
  #unstuff(more: Uint8Array): void {
    for (let at = 0; at < more.length && !this.isEnded; ) {
      if (this.#isAfterEscape) {
        const byte = more[at++] as number;
        this.#isAfterEscape = byte === 0xff;
        if (byte === 0) this.bytes[this.length++] = 0xff;
        else if (byte >= FIRST_RESTART && byte < FIRST_RESTART + 8) this.restarts.push(this.length);
        else this.isEnded = !this.#isAfterEscape;
      } else {
        const found = more.indexOf(0xff, at);
        this.#isAfterEscape = found >= 0;
        const end = found >= 0 ? found : more.length;
        this.#keep(more.subarray(at, end));
        at = end + 1;
      }
    }
  }

  #keep(run: Uint8Array): void {
    this.bytes.set(run, this.length);
    this.length += run.length;
  }
}

/** The 16 bits from bit `position` on. */
export const bitsAt = (data: DataView, position: number): number =>
  (data.getUint32(position >>> 3) << (position & 7)) >>> 16;
