import { describe, expect, test } from 'vitest';
import { decideLayout, needsLooks } from '../../../src/media/detect/decide';

function decide(pixels, { name = 'file.jpg', chosen = {}, ...facts } = {}) {
  const [width, height] = pixels.split('x').map(Number);
  return decideLayout({ name, size: { width, height }, facts: { layout: {}, ...facts }, chosen });
}

/** The layout in a few words: projection, stereo unless mono, degrees covered, lens. */
function summary(...input) {
  const { projection, stereo, coverage, lens } = decide(...input).layout;
  const degrees =
    coverage && [coverage.right - coverage.left, coverage.top - coverage.bottom].map(Math.round).join('x');
  return [projection, stereo !== 'mono' && stereo, degrees, lens].filter(Boolean).join(' ');
}

test.each([
  ['5376x2688', {}, 'equirect'],
  ['1920x968', {}, 'equirect'],
  ['4096x4096', {}, 'equirect top-bottom'],
  ['8192x2048', {}, 'equirect left-right'],
  ['6144x1024', {}, 'cube'],
  ['1024x6144', {}, 'cube'],
  ['18432x1536', {}, 'cube left-right'],
  ['6000x2000', {}, 'equirect 360x120'],
  ['6000x4000', {}, 'flat'],
  ['4032x3024', {}, 'flat'],
  ['3024x4032', {}, 'flat'],
  ['1920x1080', { isVideo: true }, 'flat'],
  ['4096x2160', { isVideo: true }, 'flat'],
  ['1920x804', { isVideo: true }, 'flat'],
  ['1080x1080', { looks: { stacked: false } }, 'flat'],
  ['2400x1080', { looks: { wraps: false } }, 'flat'],
  ['6000x2000', { looks: { wraps: false } }, 'equirect 165x55'],
  ['8000x2000', { looks: { wraps: false, sideBySide: false } }, 'equirect 220x55'],
  ['8000x2000', { looks: { wraps: true, sideBySide: false } }, 'equirect 360x90'],
  ['6000x1000', { looks: { wraps: true } }, 'equirect 360x60'],
  ['4096x2048', { looks: { wraps: false, sideBySide: true } }, 'equirect180 left-right'],
  ['4096x2048', { looks: { wraps: true, sideBySide: true } }, 'equirect'],
  ['4096x2048', { looks: { wraps: false } }, 'equirect'],
  ['2000x1000', { hasOrdinaryLens: true, looks: { wraps: false } }, 'flat'],
  ['3000x3000', { hasOrdinaryLens: true, looks: { wraps: false } }, 'flat'],
  ['8192x4096', { hasOrdinaryLens: true, looks: { wraps: true } }, 'equirect'],
  ['8192x4096', { hasOrdinaryLens: true, looks: { wraps: false, sideBySide: true } }, 'flat'],
  ['700x400', { layout: { projection: 'equirect' }, looks: { wraps: false, stacked: true } }, 'equirect 96x55'],
  ['700x700', { layout: { projection: 'equirect' }, looks: { stacked: false } }, 'equirect 55x55'],
  ['1920x1080', { layout: { projection: 'equirect' }, looks: { wraps: true } }, 'equirect'],
  ['1920x1080', { layout: { projection: 'equirect' }, looks: { wraps: false }, isVideo: true }, 'equirect'],
])('the shape %s with %j is %s', (pixels, facts, expected) => {
  expect(summary(pixels, facts)).toBe(expected);
});

test.each([
  ['Trip_360.mp4', '1920x1080', 'equirect'],
  ['trip.360.TB.mp4', '3840x2160', 'equirect top-bottom'],
  ['trip 180x180 3dh.mp4', '3840x1920', 'equirect180 left-right'],
  ['trip-VR180.mp4', '3840x1920', 'equirect180 left-right'],
  ['trip_180.jpg', '2000x2000', 'equirect180'],
  ['trip_360_mono.jpg', '2000x2000', 'equirect'],
  ['trip_RL.jpg', '4000x1000', 'equirect right-left'],
  ['trip_BT.jpg', '2000x2000', 'equirect bottom-top'],
  ['trip-top-bottom.webm', '1920x1080', 'equirect top-bottom'],
  ['film_SBS.mp4', '3840x1080', 'flat left-right'],
  ['trip_360_EAC.mp4', '3840x2160', 'eac'],
  ['sky_cube.png', '4096x3072', 'cube'],
  ['sky-cubemap.mp4', '1920x1080', 'cube'],
  ['dome_Fisheye200.mp4', '2048x2048', 'fisheye 200'],
  ['gig_F180_LR.mp4', '4096x2048', 'fisheye left-right'],
  ['raw-dual-fisheye.jpg', '4096x2048', 'dual-fisheye'],
  ['IMG_20240101_00_001.insp', '6080x3040', 'dual-fisheye 200'],
  ['旅行_360.jpg', '1920x1080', 'equirect'],
  ['trailer_360p.mp4', '640x360', 'flat'],
  ['trailer_640x360.mp4', '640x360', 'flat'],
  ['trailer_640_360.mp4', '640x360', 'flat'],
  ['IMG_1800.jpg', '4032x3024', 'flat'],
  ['IMG_180.jpg', '4032x3024', 'flat'],
  ['holiday (360).jpg', '4032x3024', 'flat'],
  ['master.BT.709.mov', '1920x1080', 'flat'],
  ['peace éou.jpg', '4096x2048', 'equirect'],
  ['White Cube gallery.jpg', '4096x2048', 'equirect'],
])('%s at %s is %s', (name, pixels, expected) => {
  expect(summary(pixels, { name })).toBe(expected);
});

const SPHERE = { wraps: true, stacked: false, sideBySide: false };
const SNAPSHOT = { wraps: false, leftHalfWraps: false, stacked: false, sideBySide: false };

test.each([
  ['180 Main Street.jpg', '4096x2048', SPHERE, 'equirect'],
  ['stadium skybox.jpg', '4096x2048', SPHERE, 'equirect'],
  ['house_360_LR.jpg', '4096x2048', SPHERE, 'equirect'],
  ['SBS studio.jpg', '4096x2048', SPHERE, 'equirect'],
  ['360 Park Avenue.jpg', '4032x3024', SNAPSHOT, 'flat'],
  ['signal-2024-06-12-10-15-30-180.jpg', '4032x3024', SNAPSHOT, 'flat'],
  ['close-up_180_LR.mp4', '4096x2048', SNAPSHOT, 'equirect180 left-right'],
  ['dive_360.mp4', '3840x2160', { wraps: true, stacked: true }, 'equirect top-bottom'],
  ['cylindrical.jpg', '6000x2000', SNAPSHOT, 'cylinder 179x55'],
])('%s at %s that looks %j is %s', (name, pixels, looks, expected) => {
  expect(summary(pixels, { name, looks })).toBe(expected);
});

test('a square that was cut from a sphere is flat, though it kept the sphere’s tags', () => {
  const layout = { projection: 'equirect', coverage: { left: -180, right: 180, top: 90, bottom: -90 } };
  expect(summary('300x300', { layout, looks: SNAPSHOT })).toBe('flat');
});

test('two letters do not split a picture whose halves differ', () => {
  expect(summary('4096x2048', { name: 'hall-LR.jpg', looks: { wraps: true, sideBySide: false } })).toBe('equirect');
});

test.each([
  [{ stereo: 'top-bottom' }, '1920x1080', 'equirect top-bottom'],
  [{ stereo: 'top-bottom' }, '1080x1080', 'equirect top-bottom'],
  [{ stereo: 'top-bottom' }, '2048x1024', 'equirect top-bottom'],
  [{ stereo: 'bottom-top' }, '1024x2048', 'equirect180 bottom-top'],
  [{ stereo: 'left-right' }, '2048x1024', 'equirect180 left-right'],
  [{ stereo: 'right-left' }, '4096x1024', 'equirect right-left'],
  [{ stereo: 'mono', projection: undefined }, '2048x1024', 'equirect'],
  [{ projection: 'equirect' }, '1920x1080', 'equirect'],
  [{ projection: 'equirect' }, '2048x2048', 'equirect top-bottom'],
  [{ projection: 'equirect180' }, '2048x2048', 'equirect180'],
  [{ projection: 'equirect180' }, '4096x2048', 'equirect180 left-right'],
  [{ projection: 'fisheye' }, '2048x2048', 'fisheye'],
  [{ projection: 'cube' }, '3072x4096', 'cube'],
  [{ projection: 'cylinder' }, '4096x1024', 'cylinder'],
  [{ projection: 'flat' }, '2048x2048', 'flat'],
  [{ coverage: { left: -40, right: 40, top: 30, bottom: -30 } }, '4000x3000', 'equirect 80x60'],
  [{ lens: 190 }, '4096x2048', 'dual-fisheye 190'],
])('the choice %j for %s gives %s', (chosen, pixels, expected) => {
  expect(summary(pixels, { chosen })).toBe(expected);
});

describe('with metadata', () => {
  const coverage = { left: -90, right: 90, top: 45, bottom: -45 };
  const tagged = {
    name: 'hall_180_TB.jpg',
    standard: 'GPano',
    layout: { projection: 'equirect', coverage, pose: { roll: 3 } },
  };

  test('the name counts for nothing', () => {
    const { layout, reasons } = decide('2000x1000', tagged);
    expect(layout).toEqual({ ...tagged.layout, stereo: 'mono' });
    expect(new Set(Object.values(reasons))).toEqual(new Set(['from its GPano metadata']));
  });

  test('the name fills in what was left open', () => {
    const { reasons } = decide('1920x1080', { ...tagged, layout: { projection: 'equirect' } });
    expect(reasons).toEqual({ projection: 'from its GPano metadata', stereo: 'from “tb” in its name' });
  });

  test('another projection drops its coverage, and the same one keeps it', () => {
    expect(summary('2000x1000', { ...tagged, chosen: { projection: 'cylinder' } })).toBe('cylinder');
    expect(summary('2000x1000', { ...tagged, chosen: { projection: 'equirect' } })).toBe('equirect 180x90');
  });

  test('an empty pose overrules its own', () => {
    expect(decide('2000x1000', { ...tagged, chosen: { pose: {} } }).layout.pose).toEqual({});
  });
});

test('says which shape it went by', () => {
  expect(decide('5000x1985').reasons.projection).toBe('from its shape (2.52:1)');
  expect(decide('1920x1080').reasons.projection).toBe('from its shape (16:9)');
});

test('a centred picture is whole unless its metadata has a crop, whose middle is then at yaw 0', () => {
  const chosen = { projection: 'equirect', stereo: 'mono', centred: true };
  const layout = { projection: 'equirect', coverage: { left: -20, right: 130, top: 40, bottom: -10 } };
  expect(summary('6000x2000', { chosen })).toBe('equirect 360x180');
  expect(decide('6000x2000', { chosen, layout }).layout.coverage).toEqual({
    left: -75,
    right: 75,
    top: 40,
    bottom: -10,
  });
});

test('where a video is said to need no look, no look would have changed its layout', () => {
  const sights = [true, false].map((seen) => ({ wraps: seen, leftHalfWraps: seen, stacked: seen, sideBySide: seen }));
  const choices = ['equirect', 'equirect180', 'cylinder', 'cube', 'eac', 'flat', 'fisheye'].flatMap((projection) =>
    ['mono', 'top-bottom', 'left-right'].map((stereo) => ({ projection, stereo })),
  );
  const cases = [600, 1000, 1500, 1778, 2000, 3000, 4000, 6000].flatMap((width) =>
    choices.filter((chosen) => !needsLooks(chosen, { width, height: 1000 })).map((chosen) => ({ width, chosen })),
  );
  expect(cases).toContainEqual({ width: 2000, chosen: { projection: 'equirect', stereo: 'mono' } });
  for (const { width, chosen } of cases) {
    const layoutWith = (looks) => decide(`${width}x1000`, { chosen, isVideo: true, looks }).layout;
    for (const looks of sights) expect(layoutWith(looks)).toEqual(layoutWith(undefined));
  }
});
