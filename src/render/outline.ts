import { BufferAttribute, BufferGeometry, DoubleSide, Mesh, ShaderMaterial, Sphere } from 'three';
import { angleBetween, cross, normalise, toRadians, type Vec3 } from '../geometry/angles';
import { blend } from '../geometry/camera';
import { AT_INFINITY } from './panorama/patch-material';
import { DRAW_ORDER, type Stage } from './stage';

/** Half of the line with its dark edge. */
const HALF_WIDTH = { pixels: 3, degrees: 0.3 };

const vertexShader = /* glsl */ `
  attribute vec4 outwards;
  uniform float halfWidth;
  varying float across;
  ${AT_INFINITY}
  void main() {
    across = outwards.w;
    gl_Position = atInfinity(position + outwards.xyz * across * halfWidth);
  }
`;

const fragmentShader = /* glsl */ `
  uniform float lit;
  varying float across;
  void main() {
    float core = smoothstep(0.55, 0.25, abs(across));
    vec3 colour = mix(vec3(1.0), vec3(1.0, 0.77, 0.42), lit);
    gl_FragColor = vec4(colour * core, max(core * 0.95, 0.4 * (1.0 - abs(across))));
  }
`;

function ribbon(corners: Vec3[]): BufferGeometry {
  const [positions, outwards]: [number[], number[]] = [[], []];
  for (const [index, start] of corners.entries()) {
    const end = corners[(index + 1) % corners.length] as Vec3;
    if (angleBetween(start, end) < 1e-6) continue;
    const normal = normalise(cross(start, end));
    for (const [share, side] of [
      [0, -1],
      [0, 1],
      [1, -1],
      [1, -1],
      [0, 1],
      [1, 1],
    ] as const) {
      positions.push(...blend(start, 1 - share, end, share));
      outwards.push(...normal, side);
    }
  }
  const geometry = new BufferGeometry();
  geometry.setAttribute('position', new BufferAttribute(new Float32Array(positions), 3));
  geometry.setAttribute('outwards', new BufferAttribute(new Float32Array(outwards), 4));
  geometry.boundingSphere = new Sphere();
  return geometry;
}

/** A closed line on the panorama, through directions that are joined by the shortest way. */
export class Outline extends Mesh<BufferGeometry, ShaderMaterial> {
  readonly lit: { value: number };

  constructor(stage: Pick<Stage, 'camera' | 'immersive' | 'size'>, corners: Vec3[]) {
    const uniforms = { lit: { value: 0 }, halfWidth: { value: 0 } };
    const looks = { side: DoubleSide, forceSinglePass: true, transparent: true, depthTest: false, depthWrite: false };
    super(ribbon(corners), new ShaderMaterial({ uniforms, vertexShader, fragmentShader, ...looks }));
    this.lit = uniforms.lit;
    this.frustumCulled = false;
    this.renderOrder = DRAW_ORDER.hotspots - 1;
    this.onBeforeRender = () => {
      const onScreen =
        (HALF_WIDTH.pixels * 2) / stage.size.peek().height / (stage.camera.projectionMatrix.elements[5] ?? 1);
      uniforms.halfWidth.value =
        (1 + this.lit.value / 2) * (stage.immersive.peek() ? toRadians(HALF_WIDTH.degrees) : onScreen);
    };
  }

  free(): void {
    this.removeFromParent();
    this.geometry.dispose();
    this.material.dispose();
  }
}
