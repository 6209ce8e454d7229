import {
  FramebufferTexture,
  LinearFilter,
  Mesh,
  PerspectiveCamera,
  PlaneGeometry,
  RGBFormat,
  ShaderMaterial,
  Vector2,
} from 'three';
import { toRadians } from '../geometry/angles';
import { EYE_LAYERS, type Stage } from '../render/stage';

/** The common Cardboard viewer of 2015: millimetres, and the terms of its lenses' distortion. */
const VIEWER = { betweenLenses: 64, lensToScreen: 39, k1: 0.34, k2: 0.55 };
/** A page cannot measure its screen, but phones agree on the size of a CSS pixel to within about a tenth. */
const PIXELS_PER_MILLIMETRE = 6.1;
/** Degrees across the square that each eye is drawn in. */
export const EYE_FOV = 90;

const fragmentShader = /* glsl */ `
  uniform sampler2D eyes;
  uniform vec2 screen;
  varying vec2 place;
  void main() {
    float side = place.x < 0.0 ? -1.0 : 1.0;
    vec2 millimetres = place * screen / ${2 * PIXELS_PER_MILLIMETRE};
    float lens = min(${VIEWER.betweenLenses / 2}.0, screen.x / ${4 * PIXELS_PER_MILLIMETRE});
    vec2 fromLens = (millimetres - vec2(side * lens, 0.0)) / ${VIEWER.lensToScreen}.0;
    float square = dot(fromLens, fromLens);
    vec2 seen = fromLens * (1.0 + square * (${VIEWER.k1} + square * ${VIEWER.k2})) / ${Math.tan(toRadians(EYE_FOV / 2)).toFixed(4)};
    float inside = smoothstep(1.0, 0.97, max(abs(seen.x), abs(seen.y)));
    gl_FragColor = vec4(inside * texture2D(eyes, vec2(0.5 + 0.25 * (side + seen.x), 0.5 + 0.5 * seen.y)).rgb, 1.0);
  }
`;

/** Draws the stage side by side, bent so that a Cardboard's lenses straighten it. */
export class Lenses {
  readonly #eye = new PerspectiveCamera(EYE_FOV, 1, 0.05, 2000);
  readonly #uniforms = { eyes: { value: null as FramebufferTexture | null }, screen: { value: new Vector2() } };
  readonly #quad = new Mesh(
    new PlaneGeometry(2, 2),
    new ShaderMaterial({
      uniforms: this.#uniforms,
      vertexShader: 'varying vec2 place; void main() { place = position.xy; gl_Position = vec4(place, 0.0, 1.0); }',
      fragmentShader,
      depthTest: false,
    }),
  );

  constructor(private readonly stage: Stage) {
    this.#quad.frustumCulled = false;
  }

  draw(): void {
    const { renderer, scene, camera, size } = this.stage;
    const { width, height } = size.peek();
    renderer.setScissorTest(true);
    for (const [index, layer] of [EYE_LAYERS.left, EYE_LAYERS.right].entries()) {
      this.#eye.quaternion.copy(camera.quaternion);
      this.#eye.position.set(((index - 0.5) * VIEWER.betweenLenses) / 1000, 0, 0).applyQuaternion(camera.quaternion);
      this.#eye.layers.set(0);
      this.#eye.layers.enable(layer);
      renderer.setViewport((index * width) / 2, 0, width / 2, height);
      renderer.setScissor((index * width) / 2, 0, width / 2, height);
      renderer.render(scene, this.#eye);
    }
    renderer.setScissorTest(false);
    renderer.setViewport(0, 0, width, height);
    // A copy of the screen, not a render target, in which three would leave the models' colour linear.
    renderer.copyFramebufferToTexture(this.#copy());
    this.#uniforms.screen.value.set(width, height);
    renderer.render(this.#quad, this.#eye);
  }

  free(): void {
    this.#uniforms.eyes.value?.dispose();
    this.#quad.geometry.dispose();
    this.#quad.material.dispose();
  }

  #copy(): FramebufferTexture {
    const { width, height } = this.stage.canvas;
    const { eyes } = this.#uniforms;
    if (eyes.value?.image.width === width && eyes.value.image.height === height) return eyes.value;
    eyes.value?.dispose();
    const looks = { format: RGBFormat, internalFormat: 'RGB8', magFilter: LinearFilter, minFilter: LinearFilter };
    eyes.value = Object.assign(new FramebufferTexture(width, height), looks) as FramebufferTexture;
    return eyes.value;
  }
}
