type Chunk = Uint8Array<ArrayBuffer>;

const CHUNK_BYTES = 2 ** 20;

/**
 * Gives the function that reads the next chunk, or nothing at the end. Where the stream allows it, each chunk takes
 * the memory of the one before: a gigabyte of small arrays piles up faster than it is collected.
 */
export function chunkReader(body: ReadableStream<Chunk>): () => Promise<Chunk | undefined> {
  let reader: ReadableStreamBYOBReader;
  try {
    reader = body.getReader({ mode: 'byob' });
  } catch {
    const plain = body.getReader();
    return async () => (await plain.read()).value;
  }
  let memory = new ArrayBuffer(CHUNK_BYTES);
  return async () => {
    const { value, done } = await reader.read(new Uint8Array(memory));
    if (done) return undefined;
    memory = value.buffer;
    return value;
  };
}
