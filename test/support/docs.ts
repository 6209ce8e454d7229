import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './files';

/** The code of the first example under a heading of a page in docs/. */
export function example(page, heading) {
  const sections = readFileSync(join(ROOT, 'docs', page), 'utf8').split(/^#+ /m);
  const code = sections.find((text) => text.startsWith(`${heading}\n`))?.match(/^```\w*\n(.*?)^```/ms)?.[1];
  if (!code) throw new Error(`docs/${page} has no example under "${heading}".`);
  return code;
}
