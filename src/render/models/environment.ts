import {
  BackSide,
  BoxGeometry,
  CubeCamera,
  HalfFloatType,
  LinearMipmapLinearFilter,
  Mesh,
  type Scene,
  ShaderMaterial,
  type Texture,
  WebGLCubeRenderTarget,
  type WebGLRenderer,
} from 'three';

/** A face's side at each level, from what a mirror shows to the light on a matt surface. */
const SIDES = [128, 64, 32, 16, 8] as const;

const vertexShader = /* glsl */ `
  varying vec3 towards;
  void main() {
    towards = position;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }
`;

// Rays spiral outwards, as dense as a GGX surface scatters them. Each reads a level as coarse as the gaps between them.
const fragmentShader = /* glsl */ `
  uniform samplerCube room;
  uniform float roughness;
  uniform int rays;
  varying vec3 towards;
  void main() {
    vec3 normal = normalize(towards);
    vec3 across = normalize(cross(normal, abs(normal.y) < 0.999 ? vec3(0, 1, 0) : vec3(1, 0, 0)));
    mat3 frame = mat3(across, cross(normal, across), normal);
    float spread = max(pow(roughness, 4.0), 1e-6);
    vec4 sum = vec4(0.0);
    for (int ray = 0; ray < rays; ray++) {
      float share = (float(ray) + 0.5) / float(rays);
      float crowding = 1.0 + (spread - 1.0) * share;
      float cosine = 2.0 * (1.0 - share) / crowding - 1.0;
      if (cosine <= 0.0) break;
      float turn = 2.39996 * float(ray);
      vec3 direction = frame * vec3(sqrt(max(0.0, 1.0 - cosine * cosine)) * vec2(cos(turn), sin(turn)), cosine);
      float texels = ${6 * SIDES[0] ** 2}.0 * spread / (float(rays) * crowding * crowding);
      sum += cosine * vec4(textureLod(room, direction, 0.5 * log2(texels) + 0.5).rgb, 1.0);
    }
    gl_FragColor = sum / sum.a;
  }
`;

const newCube = (generateMipmaps: boolean): WebGLCubeRenderTarget =>
  new WebGLCubeRenderTarget(SIDES[0], {
    type: HalfFloatType,
    minFilter: LinearMipmapLinearFilter,
    depthBuffer: false,
    generateMipmaps,
  });

/**
 * A room's light, blurred for each roughness as three's materials expect. three's own generator is made for a sun in an
 * HDR file: it takes thirty times the samples, and a video is lit again every few seconds.
 */
export class Environment {
  readonly #room = newCube(true);
  readonly #blurred = newCube(false);
  readonly #uniforms = { room: { value: this.#room.texture }, roughness: { value: 0 }, rays: { value: 1 } };
  readonly #box = new Mesh(
    new BoxGeometry(),
    new ShaderMaterial({ uniforms: this.#uniforms, vertexShader, fragmentShader, side: BackSide, depthTest: false }),
  );

  constructor(private readonly renderer: WebGLRenderer) {
    // Some GPUs can draw into half floats only by this one.
    renderer.extensions.has('EXT_color_buffer_half_float');
    const mipmaps = SIDES.map((side) => ({ width: side, height: side }));
    Object.assign(this.#blurred.texture, { mipmaps, isPMREMTexture: true });
  }

  get texture(): Texture {
    return this.#blurred.texture;
  }

  takeFrom(room: Scene): void {
    const camera = new CubeCamera(0.1, 10, this.#room);
    camera.update(this.renderer, room);
    camera.renderTarget = this.#blurred;
    for (const [level, side] of SIDES.entries()) {
      this.#uniforms.roughness.value = 1 - Math.sqrt(1 - level / (SIDES.length - 1));
      this.#uniforms.rays.value = level === 0 ? 1 : 16 << level;
      this.#blurred.viewport.set(0, 0, side, side);
      camera.activeMipmapLevel = level;
      camera.update(this.renderer, this.#box);
    }
  }

  dispose(): void {
    for (const part of [this.#room, this.#blurred, this.#box.geometry, this.#box.material]) part.dispose();
  }
}
