import type { Size } from '../../geometry/layout';

export interface Rung extends Size {
  fps: number;
  /** The most bits a second. */
  bitRate: number;
}

/** Headsets and phones decode H.264 up to 4096 pixels a side, 4096×2048 in all, and 60 frames a second. */
const LONGEST_SIDE = 4096;
const MOST_FPS = 60;
const AREAS = [4096 * 2048, 2880 * 1440, 1920 * 960, 1280 * 640, 640 * 320];

const even = (length: number): number => Math.max(2, 2 * Math.floor(length / 2 + 1e-9));

/** The renditions of a video, largest first. None is larger than the video, and each is well below the one before. */
export function ladderFor({ width, height, fps: sourceFps }: Size & { fps: number }): Rung[] {
  // Every second or third frame keeps the motion even. A phone's "60" may be a little more.
  const fps = sourceFps / Math.ceil(sourceFps / (MOST_FPS + 1));
  const rungs: Rung[] = [];
  for (const area of AREAS) {
    const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height), Math.sqrt(area / (width * height)));
    const size = { width: even(width * scale), height: even(height * scale) };
    const pixels = size.width * size.height;
    const above = rungs.at(-1);
    if (above && pixels > 0.7 * above.width * above.height) continue;
    // Larger pictures and higher rates need fewer bits for each pixel: 25 Mbit/s at the top, at 30 frames a second.
    const bitRate = Math.round(160 * pixels ** 0.75 * Math.sqrt(Math.max(1, fps / 30)));
    rungs.push({ ...size, fps: Math.min(MOST_FPS, fps), bitRate });
  }
  return rungs;
}
