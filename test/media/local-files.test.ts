import { expect, test } from 'vitest';
import { localFile, mountFiles } from '../../src/media/local-files';
import { encodePath, fileName, resolvePath } from '../../src/tour/paths';

const NAMES = ['a b.jpg', 'no #1.jpg', '100%.jpg', '50%25.jpg', 'what?.jpg', '日本/庭.jpg', 'c:d.jpg'];

test('any name leads back to its own file', () => {
  const files = NAMES.map((path) => ({ path, blob: new Blob([path]) }));
  const { base } = mountFiles(files);
  for (const { path, blob } of files) {
    const url = resolvePath(encodePath(path), base);
    expect(localFile(url)).toBe(blob);
    expect(fileName(url)).toBe(path.split('/').at(-1));
  }
});

test('a path may be typed with backslashes, a bare # or %, another case or another Unicode form', () => {
  const blob = new Blob();
  const { base } = mountFiles([{ path: 'Fotos/Café #1 100%.JPG'.normalize('NFD'), blob }]);
  expect(localFile(resolvePath('fotos\\café #1 100%.jpg'.normalize('NFC'), base))).toBe(blob);
});

test('the exact name wins over one in another case, and a released mount holds nothing', () => {
  const [upper, lower] = [new Blob(), new Blob()];
  const mount = mountFiles([
    { path: 'A.jpg', blob: upper },
    { path: 'a.jpg', blob: lower },
  ]);
  expect(localFile(`${mount.base}A.jpg`)).toBe(upper);
  mount.release();
  expect(localFile(`${mount.base}A.jpg`)).toBeUndefined();
});
