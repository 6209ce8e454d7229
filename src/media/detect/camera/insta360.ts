import { toDegrees, type Vec3, wrapDegrees } from '../../../geometry/angles';
import type { Circle, Pose } from '../../../geometry/layout';
import type { ByteSource, Facts } from '../facts';
import { tilt } from '../panorama-tags';
import { type Measured, measuredLenses } from './insta360-lenses';
import { INSTA360_LENS } from './insta360-mark';
import { meanAcceleration, upwards } from './insta360-motion';
import { readTrailer } from './insta360-trailer';
import { type Message, readMessage } from './protobuf';

const FIELDS = { model: 2, crop: 27 };

/** Its lenses lie on their sides in the frame. Other models are taken to store them upright. */
const SIDEWAYS = /^Insta360 ONE X2\b/;

/** A frame holds the middle square of each sensor, or less where the metadata gives a crop. */
function circleOf({ x, y, radius, roll, canvas }: Measured, index: number, metadata: Message): Circle {
  const crop = metadata.message(FIELDS.crop);
  const sensorWidth = canvas.width / 2;
  const side = (crop.number(4) / crop.number(2) || 1) * canvas.height;
  const turn = wrapDegrees(90 - roll);
  return {
    x: 0.5 + (x - (index + 0.5) * sensorWidth) / side,
    y: 0.5 + (y - canvas.height / 2) / side,
    radius: radius / side,
    roll: SIDEWAYS.test(metadata.text(FIELDS.model)) ? turn : turn - 90 * Math.round(turn / 90),
  };
}

const isLikely = ({ x, y, radius }: Circle): boolean => [x, y, radius].every((share) => Math.abs(share - 0.5) < 0.15);

/** The pose that brings `up` to the zenith. */
const levelling = ([x, y, z]: Vec3): Pose | undefined =>
  tilt(toDegrees(Math.atan2(-z, Math.hypot(x, y))), toDegrees(Math.atan2(-x, y)));

/**
 * What an Insta360's trailer says of its two lenses. Where they share a frame, the first lens is on the left, and so
 * faces back; where each has a track or a file, the first faces front.
 */
export async function readInsta360(file: ByteSource, first: 'front' | 'back'): Promise<Facts | undefined> {
  const trailer = await readTrailer(file);
  if (!trailer) return undefined;
  const metadata = readMessage(trailer.metadata);
  const circlesOf = (lenses: Measured[]): Circle[] => lenses.map((lens, index) => circleOf(lens, index, metadata));
  const lenses = measuredLenses(metadata).find((version) => circlesOf(version).every(isLikely));
  if (!lenses?.[0]) return undefined;
  const circles = circlesOf(lenses);
  const up = upwards(meanAcceleration(trailer.motion, metadata), metadata.text(FIELDS.model), lenses[0].roll);
  const pose = up && levelling(first === 'front' ? up : [-up[0], up[1], -up[2]]);
  return {
    layout: {
      projection: 'dual-fisheye',
      lens: INSTA360_LENS,
      circles: first === 'front' ? circles.reverse() : circles,
      ...(pose && { pose }),
    },
    standard: 'Insta360',
  };
}
