import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DomUtils, parseDocument } from 'htmlparser2';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { chartPhoto, chartVideo, degreesApart, directionOfColour } from '../../support/chart';
import { copyOf, folderOf, packed, vantage } from '../../support/command';
import { scratchFolder } from '../../support/files';

const scratch = scratchFolder();

/** What a chat app reads: the page's tags, with no script run. */
function tagsOf({ site }) {
  const metas = DomUtils.getElementsByTagName('meta', parseDocument(readFileSync(join(site, 'index.html'), 'utf8')));
  const entries = metas.map(({ attribs }) => [attribs.property ?? attribs.name, attribs.content]);
  expect(new Map(entries).size).toBe(entries.length);
  return Object.fromEntries(entries);
}

test('a site’s page has its title, its description, and a large picture of its first view', async () => {
  const description = '"><script>$& é</script>';
  const view = { yaw: 120, pitch: -20 };
  const scenes = [
    { id: 'other', src: 'small.jpg' },
    { id: 'first', src: 'large.jpg', view },
  ];
  const source = folderOf(scratch, {
    'small.jpg': copyOf(chartPhoto('a.jpg', { width: 128 })),
    'large.jpg': copyOf(chartPhoto('a.jpg', { filter: 'scale=2560:1280' })),
    'tour.json': { version: 1, title: 'Hall & "yard"', description, start: 'first', scenes },
  });
  const site = await packed(source, '--url', 'https://example.org/old town?from=here');
  const tags = tagsOf(site);
  expect(tags).toMatchObject({
    description,
    'og:description': description,
    'og:title': 'Hall & "yard"',
    'twitter:card': 'summary_large_image',
  });
  const [, path] = tags['og:image'].split('https://example.org/old%20town/');
  const { data, info } = await sharp(join(site.site, path)).raw().toBuffer({ resolveWithObject: true });
  expect([info.width, info.height, statSync(join(site.site, path)).size < 300_000]).toEqual([1200, 630, true]);
  const middle = 3 * (315 * 1200 + 600);
  expect(degreesApart(directionOfColour([...data.subarray(middle, middle + 3)]), view)).toBeLessThan(1.5);
});

test('with no options it says what it holds, shows its thumbnail, and asks for its address', async () => {
  const source = folderOf(scratch, {
    'a.mp4': copyOf(chartVideo('a.mp4', { width: 128, seconds: 1 })),
    'tour.json': { version: 1, author: 'The museum', scenes: [{ id: 'a', src: 'a.mp4' }] },
  });
  const site = await packed(source);
  expect(tagsOf(site)).toMatchObject({
    'og:title': 'Holiday',
    'og:description': expect.stringMatching(/^A 360° video, by The museum\./),
    'og:image': site.tour.scenes[0].thumbnail,
  });
  expect(site.output).toContain('give its address with --url');
  expect(tagsOf(await packed(source, '--description', 'The hall')).description).toBe('The hall');
  const refused = await vantage(['pack', source, '--out', site.site, '--url', 'example.org']);
  expect(refused).toMatchObject({ code: 1, output: expect.stringContaining('Give a whole address') });
});
