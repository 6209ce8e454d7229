// Reads past the end give zeros and short strings rather than throw, since any file may be cut or damaged.

export function bigEndian(bytes: Uint8Array, start: number, length: number): number {
  let value = 0;
  for (let i = 0; i < length; i++) value = value * 256 + (bytes[start + i] ?? 0);
  return value;
}

export function littleEndian(bytes: Uint8Array, start: number, length: number): number {
  let value = 0;
  for (let i = length - 1; i >= 0; i--) value = value * 256 + (bytes[start + i] ?? 0);
  return value;
}

/** One character for each byte: for signatures and other short runs. */
export const ascii = (bytes: Uint8Array, start: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(start, start + length));

export const utf8 = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** What follows `prefix`, if the bytes start with it. */
export function after(prefix: string, bytes: Uint8Array): Uint8Array | undefined {
  return ascii(bytes, 0, prefix.length) === prefix ? bytes.subarray(prefix.length) : undefined;
}
