import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Mesh,
  ShaderMaterial,
  Sphere,
  type Texture,
  Vector2,
} from 'three';
import { type Direction, toRadians, toVector } from '../geometry/angles';
import { MARKER_KINDS, MARKER_REACH, type MarkerKind, markerAtlas } from './marker-atlas';
import { AT_INFINITY } from './panorama/patch-material';
import { DRAW_ORDER, type Stage } from './stage';

interface Marker {
  kind: MarkerKind;
  direction: Direction;
  isLit: boolean;
}

/** A marker's width: fixed in CSS pixels on a screen, and in degrees for two eyes. */
export const MARKER_SIZE = { pixels: 52, degrees: 5.5 };

const vertexShader = /* glsl */ `
  attribute vec3 direction;
  attribute vec2 cell;
  uniform vec2 halfOnScreen;
  uniform float halfInWorld;
  varying vec2 onAtlas;
  ${AT_INFINITY}
  void main() {
    vec2 corner = position.xy * mix(${MARKER_REACH.atRest}, ${MARKER_REACH.lit}, cell.y);
    onAtlas = (cell + vec2(0.5, -0.5) * corner + 0.5) / vec2(${MARKER_KINDS.length}.0, 2.0);
    vec3 right = normalize(vec3(-direction.z + 1e-5, 0.0, direction.x));
    gl_Position = atInfinity(direction + halfInWorld * (corner.x * right + corner.y * cross(right, direction)));
    gl_Position.xy += corner * halfOnScreen * gl_Position.w;
  }
`;

const fragmentShader = /* glsl */ `
  uniform sampler2D atlas;
  varying vec2 onAtlas;
  void main() { gl_FragColor = texture2D(atlas, onAtlas, -0.5); }
`;

/** An octagon round the disc has far fewer pixels to blend than the square of its cell. */
const CUT = Math.SQRT2 - 1;
const HALF_OCTAGON = [1, CUT, 0, CUT, 1, 0, -CUT, 1, 0, -1, CUT, 0];
const OCTAGON = [...HALF_OCTAGON, ...HALF_OCTAGON.map((value) => -value)];
const CORNERS = 8;
const FAN = [1, 2, 3, 4, 5, 6].flatMap((corner) => [0, corner, corner + 1]);

/** Not instanced: software GL draws tiny instances one by one. */
function octagons(capacity: number): BufferGeometry {
  const geometry = new BufferGeometry();
  const firstCorners = Array.from({ length: capacity }, (_, index) => index * CORNERS);
  geometry.setIndex(firstCorners.flatMap((first) => FAN.map((corner) => first + corner)));
  geometry.setAttribute('position', new BufferAttribute(new Float32Array(firstCorners.flatMap(() => OCTAGON)), 3));
  geometry.setAttribute('direction', new BufferAttribute(new Float32Array(capacity * CORNERS * 3), 3));
  geometry.setAttribute('cell', new BufferAttribute(new Float32Array(capacity * CORNERS * 2), 2));
  geometry.boundingSphere = new Sphere();
  return geometry;
}

/** All of a scene's point hotspots, in one draw call and at infinity like their subjects. */
export class Markers {
  readonly #uniforms = {
    atlas: { value: null as Texture | null },
    halfOnScreen: { value: new Vector2() },
    halfInWorld: { value: 0 },
  };
  readonly #mesh = new Mesh(
    octagons(16),
    new ShaderMaterial({
      uniforms: this.#uniforms,
      vertexShader,
      fragmentShader,
      side: DoubleSide,
      forceSinglePass: true,
      transparent: true,
      premultipliedAlpha: true,
      depthTest: false,
      depthWrite: false,
    }),
  );

  constructor(private readonly stage: Stage) {
    this.#mesh.visible = false;
    this.#mesh.frustumCulled = false;
    this.#mesh.renderOrder = DRAW_ORDER.hotspots;
    this.#mesh.onBeforeRender = () => this.#fitSize();
    stage.world.add(this.#mesh);
  }

  show(markers: Marker[]): void {
    const mesh = this.#mesh;
    if (markers.length === 0 && !mesh.visible) return;
    this.#uniforms.atlas.value ??= markerAtlas();
    if (markers.length * CORNERS > mesh.geometry.getAttribute('cell').count) {
      mesh.geometry.dispose();
      mesh.geometry = octagons(2 * markers.length);
    }
    const directions = mesh.geometry.getAttribute('direction');
    const cells = mesh.geometry.getAttribute('cell');
    markers.forEach(({ kind, direction, isLit }, index) => {
      const [x, y, z] = toVector(direction);
      for (let corner = index * CORNERS; corner < (index + 1) * CORNERS; corner++) {
        directions.setXYZ(corner, x, y, z);
        cells.setXY(corner, MARKER_KINDS.indexOf(kind), Number(isLit));
      }
    });
    directions.needsUpdate = true;
    cells.needsUpdate = true;
    mesh.geometry.setDrawRange(0, markers.length * FAN.length);
    mesh.visible = markers.length > 0;
    this.stage.invalidate();
  }

  dispose(): void {
    this.#mesh.removeFromParent();
    this.#mesh.geometry.dispose();
    this.#mesh.material.dispose();
    this.#uniforms.atlas.value?.dispose();
  }

  #fitSize(): void {
    const { width, height } = this.stage.size.peek();
    const pixels = this.stage.immersive.peek() ? 0 : MARKER_SIZE.pixels;
    this.#uniforms.halfOnScreen.value.set(pixels / width, pixels / height);
    this.#uniforms.halfInWorld.value = pixels ? 0 : Math.tan(toRadians(MARKER_SIZE.degrees / 2));
  }
}
