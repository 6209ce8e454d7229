import { expect, test } from 'vitest';
import { succeed } from '../support/command';
import { example } from '../support/docs';
import { ROOT } from '../support/files';

/** Inside the package, its own name leads to its build. */
const node = (code) =>
  succeed(process.execPath, ['--input-type=module', '-e', code], { cwd: ROOT, env: { NO_COLOR: '1' } });

test('the example of tracks and regions prints what it says', async () => {
  const code = example('embedding.md', 'Tracks and regions');
  expect((await node(code)).trim().split('\n')).toEqual(code.match(/(?<=; \/\/ ).*/g));
});
