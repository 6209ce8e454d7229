/** FNV-1a. `crypto.subtle` is missing on a page that is served over plain http. */
export function checksum(files: Iterable<Uint8Array>): string {
  let sum = 0x811c9dc5;
  for (const bytes of files) for (const byte of bytes) sum = Math.imul(sum ^ byte, 0x01000193);
  return (sum >>> 0).toString(16);
}
