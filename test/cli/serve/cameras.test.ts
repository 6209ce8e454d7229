import { realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { expect, test } from 'vitest';
import { diskFiles } from '../../../src/cli/disk-files';
import { thumbnailMaker } from '../../../src/cli/serve/thumbnails';
import { goProVideo, vr180Video } from '../../support/cameras';
import { chartError, VIDEO_TOLERANCE } from '../../support/pixels';
import { pixelsOf } from '../../support/spheres';

test.each([
  ['two tracks', goProVideo],
  ['a mesh', vr180Video],
])('a served video of %s has a true thumbnail', async (_, file) => {
  const path = realpathSync(file());
  const thumbnail = await thumbnailMaker(diskFiles(dirname(path)))({ id: 'one', src: basename(path) });
  expect(chartError(await pixelsOf(thumbnail), { fov: 60 })).toBeLessThan(VIDEO_TOLERANCE);
});
