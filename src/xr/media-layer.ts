import { Quaternion } from 'three';
import { toRadians } from '../geometry/angles';
import type { Stereo } from '../geometry/layout';
import { coverageOf } from '../geometry/projection';
import type { Panorama } from '../render/panorama/panorama';
import { type Stage, viewToQuaternion } from '../render/stage';
import type { Fit } from './fit/fit';

const LAYOUTS: Record<Stereo, { layout: XRLayerLayout; invertStereo: boolean }> = {
  mono: { layout: 'mono', invertStereo: false },
  'top-bottom': { layout: 'stereo-top-bottom', invertStereo: false },
  'bottom-top': { layout: 'stereo-top-bottom', invertStereo: true },
  'left-right': { layout: 'stereo-left-right', invertStereo: false },
  'right-left': { layout: 'stereo-left-right', invertStereo: true },
};

const sizeOf = (video: HTMLVideoElement): string => `${video.videoWidth} ${video.videoHeight}`;

/** A layer can be turned and dimmed, and no more. */
const suits = ({ zoom, across, up, brightness }: Fit, canDim: boolean): boolean =>
  zoom === 1 && across === 0 && up === 0 && (brightness === 1 || (brightness < 1 && canDim));

/**
 * Hands a video to the headset's compositor, which samples it once and so more sharply. For a fit that it cannot show,
 * and whatever goes wrong, the sphere takes over again.
 */
export class MediaLayer {
  #shown?: { panorama: Panorama; size: string; layer: XREquirectLayer; centre: Quaternion; rotation?: Quaternion };
  /** A new list of layers takes effect in the next frame, and the compositor may use these until then. */
  readonly #withdrawn: XREquirectLayer[] = [];
  #isUsable: boolean;
  /** Until a layer turns out to have no opacity. */
  #canDim = true;

  constructor(
    private readonly stage: Pick<Stage, 'renderer' | 'world'>,
    private readonly session: XRSession,
    private readonly space: XRReferenceSpace,
  ) {
    this.#isUsable = 'XRMediaBinding' in globalThis && session.enabledFeatures?.includes('layers') === true;
  }

  /** Call it in each frame. */
  update(shown: Panorama | undefined, video: HTMLVideoElement | undefined, fit: Fit, isMono: boolean): void {
    this.#destroyWithdrawn();
    if (!this.#isUsable) return;
    const panorama = suits(fit, this.#canDim) ? shown : undefined;
    try {
      const hasFrame = video && video.readyState >= video.HAVE_CURRENT_DATA;
      // A layer keeps the size that its video had at first, which for a stream is the lowest.
      const isResized = hasFrame && this.#shown?.size !== sizeOf(video);
      if (this.#shown && (this.#shown.panorama !== panorama || isResized)) this.#withdraw();
      if (!this.#shown && panorama && hasFrame) this.#create(panorama, video);
      this.#aim(fit.brightness, isMono);
    } catch {
      this.#isUsable = false;
      this.#withdraw();
    }
  }

  /** For the end of the session. */
  free(): void {
    this.#showSphere();
    this.#destroyWithdrawn();
  }

  #create(panorama: Panorama, video: HTMLVideoElement): void {
    const { layout, size } = panorama.picture;
    if (layout.projection !== 'equirect' && layout.projection !== 'equirect180') return;
    const { left, right, top, bottom } = coverageOf(layout, size);
    const layer = new XRMediaBinding(this.session).createEquirectLayer(video, {
      space: this.space,
      ...LAYOUTS[layout.stereo],
      centralHorizontalAngle: toRadians(right - left),
      upperVerticalAngle: toRadians(top),
      lowerVerticalAngle: toRadians(bottom),
    });
    this.#canDim = 'opacity' in layer;
    const centre = viewToQuaternion({ yaw: (left + right) / 2, pitch: 0, roll: 0 }, new Quaternion());
    this.#shown = { panorama, size: sizeOf(video), layer, centre };
    // Later layers lie on top, so the hotspots' must be clear wherever nothing is drawn.
    this.session.updateRenderState({ layers: [layer, this.stage.renderer.xr.getBaseLayer()] });
    this.stage.renderer.setClearAlpha(0);
  }

  #aim(brightness: number, isMono: boolean): void {
    if (!this.#shown) return;
    const { panorama, layer, centre, rotation } = this.#shown;
    // The sphere stays until the layer is in use.
    panorama.object.visible = !this.session.renderState.layers?.includes(layer);
    Object.assign(layer, { forceMonoPresentation: isMono });
    // A compositor dims light, where the sphere's shader dims sRGB bytes. Behind the layer is black.
    const opacity = Math.fround(brightness ** 2.2);
    if ('opacity' in layer && layer.opacity !== opacity) layer.opacity = opacity;
    const next = this.stage.world.quaternion.clone().multiply(panorama.object.quaternion).multiply(centre);
    if (rotation?.equals(next)) return;
    this.#shown.rotation = next;
    layer.transform = new XRRigidTransform(undefined, { x: next.x, y: next.y, z: next.z, w: next.w });
  }

  #withdraw(): void {
    if (!this.#shown) return;
    this.#showSphere();
    try {
      this.session.updateRenderState({ layers: [this.stage.renderer.xr.getBaseLayer()] });
    } catch {
      // The sphere is opaque, and covers a layer that will not go.
      this.#isUsable = false;
    }
  }

  #showSphere(): void {
    if (!this.#shown) return;
    this.#shown.panorama.object.visible = true;
    this.#withdrawn.push(this.#shown.layer);
    this.#shown = undefined;
    this.stage.renderer.setClearAlpha(1);
  }

  #destroyWithdrawn(): void {
    for (const layer of this.#withdrawn.splice(0)) layer.destroy?.();
  }
}
