import { Vector3 } from 'three';
import { type Direction, type Vec3, wrapDegrees } from '../../src/geometry/angles';
import type { Track } from '../../src/geometry/track';
import type { Hotspot, Scene, Tour } from '../../src/tour/tour';
import { onPlan } from './floor-plan';
import { boatPoseAt, LAP_SECONDS } from './place/boat';
import { DOORS, LIGHTHOUSE, PLINTH_TOP, TOWER } from './place/layout';
import { SEA_FILES } from './sea-sound';
import { directionTo, positionIn, rounded, type SceneId, STATIONS } from './stations';
import type { World } from './tracer/world';
import { withTranslations } from './translate';

export const VIDEO_SCENE: SceneId = 'jetty';
export const PLAN_FILE = 'plan.png';
export const MODEL_FILE = 'armillary.glb';

const LINK_HEIGHT = 1.3;
const TRACK_KEYS_A_SECOND = 4;

const SCENES: Record<SceneId, Pick<Scene, 'title' | 'view'>> = {
  cloister: { title: 'The cloister', view: { yaw: 8, pitch: 0, fov: 75 } },
  library: { title: 'The library', view: { yaw: 0, pitch: 4, fov: 78 } },
  terrace: { title: 'The terrace', view: { yaw: 0, pitch: 2, fov: 72 } },
  jetty: { title: 'The jetty', view: { yaw: -2, pitch: -3, fov: 70 } },
};

/** These all face the sea, so one recording serves them. */
const SEA_VOLUMES: Partial<Record<SceneId, number>> = { cloister: 0.25, terrace: 0.6, jetty: 1 };

/** Each is walked both ways. */
const PASSAGES: { door: Vec3; between: [SceneId, SceneId] }[] = [
  { door: DOORS.terrace, between: ['cloister', 'terrace'] },
  { door: DOORS.library, between: ['cloister', 'library'] },
  { door: DOORS.jetty, between: ['terrace', 'jetty'] },
];

const above = ([x, y, z]: Vec3, height: number): Vec3 => [x, y + height, z];

const NOTES: Record<SceneId, { id: string; label: string; text: string; at: Vec3 }[]> = {
  cloister: [
    {
      id: 'welcome',
      label: 'About this place',
      text: 'This cloister stands on no map: it was drawn in code, one ray of light at a time. Look round, then go through the arch to the sea, or through the open door to the library.',
      at: [1.6, 0.1, 0],
    },
    {
      id: 'tower',
      label: 'The bell tower',
      text: 'The tower stands beside the library and keeps the sun longest. Open the map to see how the rooms lie.',
      at: above(TOWER, 11),
    },
  ],
  library: [
    {
      id: 'vault',
      label: 'The starred vault',
      text: 'Gilded stars on blue, eight metres up. The brass sphere below is no part of the photo: it is a 3D model, which you can select and turn.',
      at: [2.3, 7.2, -19.8],
    },
  ],
  terrace: [
    {
      id: 'pergola',
      label: 'The pergola',
      text: 'A table in the shade of a vine, on the north side of the terrace. The steps beyond the gate lead down to the water.',
      at: [-12.6, 0.9, -6.4],
    },
  ],
  jetty: [
    {
      id: 'lighthouse',
      label: 'The lighthouse',
      text: 'It marks the rocks 150 metres off the jetty. This scene is a video, streamed at the size that suits your connection.',
      at: above(LIGHTHOUSE, 24),
    },
  ],
};

function link(world: World, from: SceneId, to: SceneId, door: Vec3): Hotspot {
  const target = above(door, LINK_HEIGHT);
  if (!world.isClear(new Vector3(...STATIONS[from].eye), new Vector3(...target), 0)) {
    throw new Error(`The door to the ${to} cannot be seen from the ${from}.`);
  }
  // One arrives with the door at one's back.
  const yaw = rounded(wrapDegrees(directionTo(to, door).yaw + 180), 2);
  return { id: `to-${to}`, label: `To the ${to}`, ...directionTo(from, target), to, view: { ...SCENES[to].view, yaw } };
}

function linksFrom(world: World, id: SceneId): Hotspot[] {
  return PASSAGES.filter(({ between }) => between.includes(id)).map(({ door, between: [one, other] }) =>
    link(world, id, id === one ? other : one, door),
  );
}

function boatHotspot(): Hotspot {
  // Just over the masthead, so as not to hide the boat.
  const directionAt = (t: number): Direction => {
    const { position, rotation } = boatPoseAt(t);
    return directionTo(VIDEO_SCENE, new Vector3(0.25, 3.1, 0).applyQuaternion(rotation).add(position).toArray());
  };
  const times = Array.from({ length: LAP_SECONDS * TRACK_KEYS_A_SECOND + 1 }, (_, key) => key / TRACK_KEYS_A_SECOND);
  const track: Track = { keys: times.map((t) => ({ t, ...directionAt(t) })) };
  const text = `A model sloop that rounds the buoy every ${LAP_SECONDS} seconds. Its hotspot keeps up with it, even when you pause or seek.`;
  return { id: 'boat', label: 'The sloop', text, track };
}

function scene(world: World, id: SceneId): Scene {
  const { eye, north } = STATIONS[id];
  const volume = SEA_VOLUMES[id];
  const isVideo = id === VIDEO_SCENE;
  const notes = NOTES[id].map(({ at, ...note }) => ({ ...note, ...directionTo(id, at) }));
  const position = positionIn(id, PLINTH_TOP).map((metres) => rounded(metres, 3)) as Vec3;
  return {
    id,
    ...SCENES[id],
    src: isVideo ? `${id}/index.m3u8` : `${id}.jpg`,
    projection: 'equirect',
    stereo: 'mono',
    ...(isVideo && { loop: true }),
    ...(volume && { sounds: [{ ...SEA_FILES, ambisonic: true, loop: true, volume }] }),
    thumbnail: `${id}-thumbnail.jpg`,
    north,
    plan: onPlan(eye),
    hotspots: [...linksFrom(world, id), ...notes, ...(isVideo ? [boatHotspot()] : [])],
    ...(id === 'library' && {
      models: [{ id: 'armillary', label: 'Armillary sphere', src: MODEL_FILE, position, rotation: [0, 25, 0] }],
    }),
  };
}

/** The tour file. Every direction in it is worked out from the place. */
export function describeTour(world: World): Tour {
  return withTranslations({
    $schema: '../tour.schema.json',
    version: 1,
    title: 'A cloister by the sea',
    start: 'cloister',
    map: { plan: { src: PLAN_FILE, north: 0 } },
    scenes: (Object.keys(SCENES) as SceneId[]).map((id) => scene(world, id)),
  });
}
