import { RepeatWrapping, VideoFrameTexture, type WebGLRenderer } from 'three';
import { inPixels, type Patch } from '../../geometry/patch';
import type { Picture } from '../../media/source';
import type { JoinedFrames } from '../../media/video/playback';
import type { Stage } from '../stage';
import { FrameTexture } from './frame-texture';
import { Panorama, type PatchMesh } from './panorama';
import { patchGeometry } from './patch-geometry';

/** After this long with no word of a new frame from the browser, the video's clock is trusted instead. */
const SILENCE_MS = 250;

const warmed = new WeakSet<WebGLRenderer>();

/** Uploads one tiny frame of a decoder's usual kind, so that the browser compiles its conversion while the video loads. */
export function warmUpVideo(renderer: WebGLRenderer): void {
  if (warmed.has(renderer) || !('VideoFrame' in globalThis)) return;
  warmed.add(renderer);
  const frame = new VideoFrame(new Uint8Array(64 * 96), {
    format: 'NV12',
    codedWidth: 64,
    codedHeight: 64,
    timestamp: 0,
  });
  const texture = Object.assign(new VideoFrameTexture(), { flipY: false });
  texture.setFrame(frame);
  renderer.initTexture(texture);
  renderer.getContext().flush();
  texture.dispose();
  frame.close();
}

/** A video's frames, uploaded once each and only while they are drawn. */
export class VideoPanorama extends Panorama {
  readonly #texture: FrameTexture;
  readonly #meshes: Map<Patch, PatchMesh>;
  #callback = 0;
  #revision = 0;
  #announcedAt = Number.NEGATIVE_INFINITY;
  #uploadedTime = Number.NaN;

  constructor(
    stage: Stage,
    picture: Picture,
    private readonly video: HTMLVideoElement,
    private readonly joined?: JoinedFrames,
  ) {
    super(stage, picture);
    this.#texture = new FrameTexture(joined?.canvas ?? video, stage.renderer.capabilities.maxTextureSize);
    if (picture.patches.every(wrapsWholeWidth)) this.#texture.wrapS = RepeatWrapping;
    this.#meshes = new Map(
      picture.patches.map((patch) => {
        const { width, height } = inPixels(patch.rect, picture.size);
        const geometry = patchGeometry(patch, { width, height }, { x: 0, y: 0, width, height });
        return [patch, this.addMesh(patch, geometry, this.#texture, patch.rect)];
      }),
    );
  }

  override get revision(): number {
    return this.#revision;
  }

  override show(): void {
    super.show();
    const { video, lifetime: signal } = this;
    for (const type of ['seeked', 'resize', 'loadeddata'])
      video.addEventListener(type, () => this.#upload(), { signal });
    video.addEventListener('timeupdate', () => this.stage.wake(), { signal });
    this.everyFrame(() => this.#watchClock());
    this.#awaitFrame();
    this.#upload();
  }

  override dispose(): void {
    this.video.cancelVideoFrameCallback?.(this.#callback);
    this.#texture.dispose();
    super.dispose();
  }

  #awaitFrame(): void {
    this.#callback = this.video.requestVideoFrameCallback?.(() => {
      this.#announcedAt = performance.now();
      this.#upload();
      this.#awaitFrame();
    });
  }

  /** Headsets and hidden elements can stop a video's frame callbacks while it plays on. */
  #watchClock(): void {
    if (this.video.paused || performance.now() - this.#announcedAt < SILENCE_MS) return;
    if (this.video.currentTime !== this.#uploadedTime) this.#upload();
    this.stage.wake();
  }

  #upload(): void {
    const { readyState, HAVE_CURRENT_DATA, currentTime } = this.video;
    if (readyState < HAVE_CURRENT_DATA) return;
    this.#uploadedTime = currentTime;
    if (this.joined) this.joined.update(() => this.#showFrame());
    else this.#showFrame();
  }

  #showFrame(): void {
    this.#revision++;
    this.#texture.noteFrame();
    const size = this.#texture.frameSize;
    for (const [patch, { material }] of this.#meshes) {
      const { x, y, width, height } = patch.rect;
      const insetX = wrapsWholeWidth(patch) ? -1 : 0.5 / size.width;
      const insetY = 0.5 / size.height;
      material.bounds.set(x + insetX, y + insetY, x + width - insetX, y + height - insetY);
    }
    this.stage.invalidate();
  }
}

const wrapsWholeWidth = ({ wraps, rect }: Patch): boolean => wraps === true && rect.width === 1;
