import { signal } from '@preact/signals-core';
import { Euler, Group, PerspectiveCamera, type Quaternion, Scene, WebGLRenderer } from 'three';
import { clamp, toDegrees, toRadians, type View } from '../geometry/angles';
import { focalLength } from '../geometry/camera';
import type { Size } from '../geometry/layout';
import { openContext, pixelRatio } from './canvas';

export interface Frame {
  /** Milliseconds, on the clock of `performance.now()`. */
  time: number;
  /** Seconds since the frame before; short after a rest. */
  elapsed: number;
  xr?: XRFrame;
}

/** Whatever moves the view runs before whatever follows it. */
type Phase = 'move' | 'follow';
type FrameListener = (frame: Frame) => void;

/** What the picture is drawn for. Tiles are chosen by it. */
export interface Outlook {
  /** In the levelled frame, and wide enough for both eyes. */
  view: View;
  aspect: number;
  pixelsPerRadian: number;
}

/** three's layers 1 and 2 belong to the eyes; everything else is on layer 0. */
export const EYE_LAYERS = { left: 1, right: 2 } as const;

/** Back to front. Models are at 0. */
export const DRAW_ORDER = {
  panorama: -100,
  fading: 100,
  hotspots: 200,
  panels: 300,
  pointers: 400,
  veil: 500,
} as const;

export function viewToQuaternion({ yaw, pitch, roll }: Omit<View, 'fov'>, target: Quaternion): Quaternion {
  return target.setFromEuler(new Euler(toRadians(pitch), -toRadians(yaw), -toRadians(roll), 'YXZ'));
}

export function quaternionToView(rotation: Quaternion): Omit<View, 'fov'> {
  const { x, y, z } = new Euler().setFromQuaternion(rotation, 'YXZ');
  return { yaw: 0 - toDegrees(y), pitch: toDegrees(x), roll: 0 - toDegrees(z) };
}

/** The renderer and the one frame loop. It runs only while something asks for frames, and draws only after a change. */
export class Stage {
  readonly renderer: WebGLRenderer;
  /** In a headset, the session's reference space. */
  readonly scene = new Scene();
  /** The levelled frame, with the viewer at its origin. A headset moves and turns it; a screen never does. */
  readonly world = new Group();
  readonly camera = new PerspectiveCamera(70, 1, 0.05, 2000);
  /** CSS pixels. */
  readonly size = signal<Size>({ width: 1, height: 1 });
  /** Counts the times that the GPU's memory was lost and the context came back. */
  readonly restorations = signal(0);
  /** Set while something else draws the scene for two eyes. */
  readonly immersive = signal<{ outlook(): Outlook; draw?(): void } | undefined>(undefined);
  /** Set while something else than the camera draws the scene for a screen. Two eyes come first. */
  readonly lens = signal<{ outlook(): Outlook; draw(): void } | undefined>(undefined);

  /** Tiles are chosen for a view at least this wide, while a picture of that shape is being taken. */
  leastAspect = 0;

  /** Totals of the frames drawn and their time on the main thread, and the last one's draws. */
  readonly work = { frames: 0, milliseconds: 0, calls: 0, triangles: 0 };

  readonly #listeners: Record<Phase, Set<FrameListener>> = { move: new Set(), follow: new Set() };
  readonly #animations = new Set<() => void>();
  readonly #resizing: ResizeObserver;
  #view: View = { yaw: 0, pitch: 0, roll: 0, fov: 70 };
  #request = 0;
  #lastTime = 0;
  #changed = false;
  #disposed = false;

  /** Gives nothing where the browser has no WebGL 2. */
  static create(canvas: HTMLCanvasElement): Stage | undefined {
    const context = openContext(canvas, canvas.clientWidth, canvas.clientHeight);
    return context ? new Stage(canvas, context) : undefined;
  }

  private constructor(
    readonly canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
  ) {
    // three gives a headset four samples a pixel only if the context says that it has them. A screen needs none.
    const attributes = { ...context.getContextAttributes(), antialias: true };
    context.getContextAttributes = () => attributes;
    this.renderer = new WebGLRenderer({ canvas, context });
    Reflect.deleteProperty(context, 'getContextAttributes');
    this.renderer.setClearColor(0x101317);
    this.renderer.debug.checkShaderErrors = import.meta.env.DEV;
    this.renderer.info.autoReset = false;
    this.camera.layers.enable(EYE_LAYERS.left);
    this.scene.add(this.world);

    const { xr } = this.renderer;
    xr.enabled = true;
    xr.addEventListener('sessionstart', () => xr.setAnimationLoop(this.#runFrame));
    xr.addEventListener('sessionend', () => {
      // three starts an endless loop of its own here.
      this.renderer.setAnimationLoop(null);
      this.invalidate();
    });
    canvas.addEventListener('webglcontextrestored', () => {
      this.renderer.setClearColor(0x101317);
      this.restorations.value++;
      this.invalidate();
    });

    this.#measure();
    this.#resizing = new ResizeObserver(() => this.#measure());
    this.#resizing.observe(canvas);
  }

  get isLost(): boolean {
    return this.renderer.getContext().isContextLost();
  }

  /** Frames must come evenly now, so other work is spread over them. */
  get isPaced(): boolean {
    return this.#animations.size > 0 || this.immersive.peek() !== undefined;
  }

  /** Calls `listener` in each frame that runs. It does not keep frames coming: `wake` and `invalidate` do. */
  onFrame(phase: Phase, listener: FrameListener): () => void {
    this.#listeners[phase].add(listener);
    return () => void this.#listeners[phase].delete(listener);
  }

  /** Asks for one more frame. A headset's frames never stop. */
  wake(): void {
    if (this.#request || this.#disposed || this.renderer.xr.isPresenting) return;
    this.#request = requestAnimationFrame((time) => {
      this.#request = 0;
      if (!this.renderer.xr.isPresenting) this.#runFrame(time);
    });
  }

  /** Something looks different now. */
  invalidate(): void {
    this.#changed = true;
    this.wake();
  }

  /** Calls `step` each frame with the share done, on the page's frames or a headset's. Ends early if `signal` aborts. */
  animate(seconds: number, step: (share: number) => void, signal?: AbortSignal): Promise<void> {
    return new Promise((done) => {
      const start = performance.now();
      const finish = (): void => {
        this.#animations.delete(finish);
        stopListening();
        signal?.removeEventListener('abort', finish);
        done();
      };
      const stopListening = this.onFrame('move', () => {
        const share = seconds > 0 ? Math.min(1, (performance.now() - start) / 1000 / seconds) : 1;
        step(share);
        this.invalidate();
        if (share === 1) finish();
      });
      this.#animations.add(finish);
      signal?.addEventListener('abort', finish);
      if (signal?.aborted) finish();
      this.wake();
    });
  }

  setView(view: View): void {
    this.#view = view;
    this.invalidate();
  }

  outlook(): Outlook {
    const size = this.size.peek();
    return (
      (this.immersive.peek() ?? this.lens.peek())?.outlook() ?? {
        view: this.#view,
        aspect: Math.max(this.leastAspect, size.width / size.height),
        // The corners are further from the lens than the middle is, and so are magnified more.
        pixelsPerRadian: Math.hypot(focalLength(this.#view.fov, size), size.width / 2, size.height / 2) * pixelRatio(),
      }
    );
  }

  /** Draws at once. The canvas can be read only in the task that drew it. */
  draw(): void {
    const draw = (this.immersive.peek() ?? this.lens.peek())?.draw;
    if (draw) draw();
    else this.renderer.render(this.scene, this.camera);
  }

  dispose(): void {
    this.#disposed = true;
    cancelAnimationFrame(this.#request);
    this.#resizing.disconnect();
    this.renderer.dispose();
    // Browsers allow few contexts, and collect them late.
    if (!this.isLost) this.renderer.forceContextLoss();
  }

  #measure(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    this.size.value = { width, height };
    this.invalidate();
  }

  readonly #runFrame = (time: number, xr?: XRFrame): void => {
    const start = performance.now();
    const frame = { time, elapsed: clamp((time - this.#lastTime) / 1000, 0, 0.1), xr };
    this.#lastTime = time;
    for (const listener of this.#listeners.move) listener(frame);
    for (const listener of this.#listeners.follow) listener(frame);
    if (!this.#changed && !xr) return;
    this.#changed = false;
    if (!xr) this.#aimCamera();
    this.renderer.info.reset();
    this.draw();
    const { calls, triangles } = this.renderer.info.render;
    const { frames, milliseconds } = this.work;
    Object.assign(this.work, {
      frames: frames + 1,
      milliseconds: milliseconds + performance.now() - start,
      calls,
      triangles,
    });
  };

  /** Resizing clears the canvas, so it waits for the frame that draws it again. */
  #aimCamera(): void {
    const { width, height } = this.size.peek();
    const ratio = pixelRatio();
    if (this.canvas.width !== Math.floor(width * ratio) || this.canvas.height !== Math.floor(height * ratio)) {
      this.renderer.setDrawingBufferSize(width, height, ratio);
    }
    this.camera.position.set(0, 0, 0);
    viewToQuaternion(this.#view, this.camera.quaternion);
    this.camera.fov = this.#view.fov;
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
  }
}
