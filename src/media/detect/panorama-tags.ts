// The crop, pose and first view that GPano defines for photos, and that Spherical V1 borrows for video.
import { clamp, toDegrees, wrapDegrees } from '../../geometry/angles';
import type { Coverage, Pose, Size } from '../../geometry/layout';
import type { Facts } from './facts';
import type { Properties } from './xmp';

/** In the pixels that the picture had when its tags were written, which an editor may since have scaled. */
interface Crop extends Size {
  left: number;
  top: number;
  full: Size;
}

const positive = (value: number | undefined): number | undefined => (value && value > 0 ? value : undefined);

/** What is not stated is taken to be centred in a 2:1 sphere. */
export function readCrop(tags: Properties, picture?: Size): Crop | undefined {
  const fullHeight = positive(tags.number('FullPanoHeightPixels'));
  const fullWidth = positive(tags.number('FullPanoWidthPixels')) ?? (fullHeight && 2 * fullHeight);
  if (!fullWidth) return undefined;
  const full = { width: fullWidth, height: fullHeight ?? fullWidth / 2 };
  const statedWidth = positive(tags.number('CroppedAreaImageWidthPixels'));
  const isScaledSphere = picture && !tags.number('CroppedAreaLeftPixels') && picture.width === 2 * picture.height;
  const width = statedWidth ?? (isScaledSphere ? full.width : Math.min(full.width, picture?.width ?? full.width));
  const height =
    positive(tags.number('CroppedAreaImageHeightPixels')) ??
    (picture ? (width * picture.height) / picture.width : full.height);
  const left = tags.number('CroppedAreaLeftPixels') ?? (full.width - width) / 2;
  const statedTop = tags.number('CroppedAreaTopPixels');
  // A sweep with no full height has nothing to count its top from. A sphere without its floor does start at 0.
  const isUnplaced = !fullHeight && statedTop === 0 && height < 0.75 * full.height;
  const top = statedTop === undefined || isUnplaced ? (full.height - height) / 2 : statedTop;
  return { left, top, width, height, full };
}

function yawRange({ left, width, full }: Crop): Pick<Coverage, 'left' | 'right'> {
  const start = wrapDegrees((360 * left) / full.width - 180);
  // Stitchers lose a pixel or two of a full turn to rounding.
  const across = width > full.width * 0.999 ? 360 : (360 * width) / full.width;
  return { left: start, right: start + across };
}

export function equirectCoverage(crop: Crop): Coverage {
  const pitchAt = (row: number): number => clamp(90 - (180 * row) / crop.full.height, -90, 90);
  return { ...yawRange(crop), top: pitchAt(crop.top), bottom: pitchAt(crop.top + crop.height) };
}

export function cylinderCropCoverage(crop: Crop): Coverage {
  const radius = crop.full.width / (2 * Math.PI);
  const belowMiddle = crop.top - crop.full.height / 2;
  // Some writers count a negative offset from the horizon instead of from the top.
  const top = crop.top < 0 && belowMiddle + crop.height < crop.height / 4 ? crop.top : belowMiddle;
  const pitchAt = (row: number): number => toDegrees(Math.atan(-row / radius));
  return { ...yawRange(crop), top: pitchAt(top), bottom: pitchAt(top + crop.height) };
}

export const hasArea = ({ left, right, top, bottom }: Coverage): boolean => right - left >= 1 && top - bottom >= 1;

export const toBearing = (degrees: number): number =>
  degrees >= 0 && degrees < 360 ? degrees : wrapDegrees(degrees - 180) + 180;

/** Absent for a level camera. */
export function tilt(pitch = 0, roll = 0): Pose | undefined {
  return pitch || roll ? { pitch: wrapDegrees(pitch), roll: wrapDegrees(roll) } : undefined;
}

/** The tags give a compass bearing, and `north` is the bearing of yaw 0. */
export function readFirstView(tags: Properties, north = 0): Facts['view'] {
  const heading = tags.number('InitialViewHeadingDegrees');
  const pitch = tags.number('InitialViewPitchDegrees');
  const fov = tags.number('InitialHorizontalFOVDegrees');
  const view = {
    ...(heading !== undefined && { yaw: wrapDegrees(heading - north) }),
    ...(pitch !== undefined && { pitch: clamp(pitch, -90, 90) }),
    ...(fov !== undefined && fov > 0 && fov < 180 && { horizontalFov: fov }),
  };
  return Object.keys(view).length > 0 ? view : undefined;
}
