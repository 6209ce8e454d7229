import { expect, test } from 'vitest';
import { read } from '../reading';

test('Pannellum turns the other way, and measures its zoom across', async () => {
  const { tour, notes } = await read({
    default: { autoRotate: -2, autoRotateInactivityDelay: 3000, minPitch: -40, minYaw: -180, maxYaw: 180 },
    scenes: {
      a: { panorama: 'a.jpg' },
      b: { panorama: 'b.jpg', autoRotate: false, minYaw: -60, maxYaw: 90, maxHfov: 90 },
    },
  });
  expect(notes).toEqual([]);
  expect(tour.scenes.map(({ autorotate, limits }) => ({ autorotate, limits }))).toEqual([
    { autorotate: 2, limits: { pitch: [-40, 90] } },
    { limits: { yaw: [-60, 90], pitch: [-40, 90], fov: [10, expect.closeTo(58.7, 1)] } },
  ]);
});

test('krpano brings its rotation, limits, nadir logo and opening', async () => {
  const image = '<image><sphere url="a.jpg"/></image>';
  const xml = `<krpano><skin_settings littleplanetintro="true"/><autorotate enabled="true" speed="-4" waittime="2"/>
    <hotspot name="logo" url="logo.png" ath="0" atv="90" distorted="true" keep="true" width="1000" scale="0.5"/>
    <scene name="a">${image}<view limitview="range" vlookatmin="-90" vlookatmax="50" fovmin="30" fovmax="140"/></scene>
    <scene name="b">${image}<autorotate enabled="false"/><view limitview="auto" fovmin="70"/></scene></krpano>`;
  const { tour, notes } = await read(xml, { name: 'tour.xml' });
  expect(notes).toEqual([]);
  expect(tour).toMatchObject({ planet: 'opening', nadir: { src: 'logo.png', size: 53 } });
  expect(tour.scenes.map(({ autorotate, limits }) => ({ autorotate, limits }))).toEqual([
    { autorotate: -4, limits: { pitch: [-50, 90], fov: [30, 120] } },
    {},
  ]);
});

test('Pano2VR’s pan runs to the left, its rotation to the right, and its delay between nodes is a slideshow', async () => {
  const faces = [0, 1, 2, 3, 4, 5].map((face) => `tile${face}url="${face}.jpg"`).join(' ');
  const node = (id, ends) =>
    `<panorama id="${id}"><input ${faces}/><view><start pan="0"/>${ends}</view><autorotate speed="0.05" nodedelay="12"/></panorama>`;
  const whole = node('a', '<min pan="0" tilt="-90"/><max pan="360" tilt="90"/>');
  const part = node('b', '<min pan="-30" tilt="-45"/><max pan="100" tilt="90"/>');
  const { tour } = await read(`<tour start="a">${whole}${part}</tour>`, { name: 'pano.xml' });
  expect(tour.slideshow).toBe(12);
  expect(tour.scenes.map(({ autorotate, limits }) => ({ autorotate, limits }))).toEqual([
    { autorotate: 3 },
    { autorotate: 3, limits: { yaw: [-100, 30], pitch: [-45, 90] } },
  ]);
});
