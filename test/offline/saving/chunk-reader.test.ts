import { expect, test } from 'vitest';
import { chunkReader } from '../../../src/offline/saving/chunk-reader';

test.each([undefined, 'bytes'])('a stream of the type %s is read whole and in order', async (type) => {
  const sent = [3, 2_500_000, 1].map((size, index) => Buffer.alloc(size, `${index}abcdef`));
  const start = (controller) => {
    for (const chunk of sent) controller.enqueue(new Uint8Array(chunk));
    controller.close();
  };
  const read = chunkReader(new ReadableStream({ type, start }));
  const received = [];
  for (let chunk = await read(); chunk; chunk = await read()) received.push(Buffer.from(chunk));
  expect(Buffer.concat(received).equals(Buffer.concat(sent))).toBe(true);
});
