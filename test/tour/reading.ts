import { Problem } from '../../src/tour/problem';
import { readTour } from '../../src/tour/read-tour';

export const SITE = 'https://example.test/site/';

export const bytesOf = (content) =>
  content instanceof Uint8Array
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));

/** A `ReadFile` for `files`, by path from `folder`. */
export const readerOf =
  (files, folder = SITE) =>
  async (url) => {
    const path = decodeURIComponent(url.replace(folder, ''));
    if (!(path in files)) throw new Problem(path, 'The file was not found.', 'Check its name.');
    return bytesOf(files[path]);
  };

/** Reads text, bytes or JSON as the tour `name` in `folder`, with other `files` beside it. */
export const read = (content, { name = 'tour.json', folder = SITE, files = {} } = {}) =>
  readTour(bytesOf(content), folder + name, readerOf({ [name]: content, ...files }, folder));

/** The message with which a tour is refused. */
export async function refusal(content, options) {
  const error = await read(content, options).then(
    () => new Error('It was not refused.'),
    (thrown) => thrown,
  );
  if (!(error instanceof Problem)) throw error;
  return error.message;
}
