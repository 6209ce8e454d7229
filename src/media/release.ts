/** Frees the whole buffer of `bytes` now, where the browser can. An idle worker may never collect it. */
export function release({ buffer }: ArrayBufferView): void {
  (buffer as { transfer?(length: number): unknown }).transfer?.(0);
}
