import { type Camera, type Color, type Points, ShaderMaterial, Vector2, type Vector4, type WebGLRenderer } from 'three';
import type { Model } from '../../tour/tour';

/** CSS pixels on a screen, the display's own in a headset. */
const RADIUS = { least: 1, greatest: 16 };

const vertexShader = /* glsl */ `
  uniform float size;
  uniform float viewportHeight;
  uniform vec2 radii;
  uniform vec3 tint;
  varying vec3 colour;
  void main() {
    colour = tint;
    #if defined(USE_COLOR) || defined(USE_COLOR_ALPHA)
      colour *= color.rgb;
    #endif
    vec4 seen = modelViewMatrix * vec4(position, 1.0);
    gl_Position = projectionMatrix * seen;
    float metres = size * pow(abs(determinant(mat3(modelViewMatrix))), 1.0 / 3.0);
    float radius = 0.25 * metres * projectionMatrix[1][1] * viewportHeight / -seen.z;
    gl_PointSize = 2.0 * clamp(radius, radii.x, radii.y);
  }
`;

const fragmentShader = /* glsl */ `
  varying vec3 colour;
  void main() {
    if (distance(gl_PointCoord, vec2(0.5)) > 0.5) discard;
    gl_FragColor = linearToOutputTexel(vec4(colour, 1.0));
  }
`;

/** Draws `points` as discs that have a size in the model's space, within limits on screen. A scan holds its own light. */
export function drawAsDiscs(points: Points, { size, minRadius, maxRadius }: Model['points'] = {}): void {
  const least = minRadius ?? Math.min(RADIUS.least, maxRadius ?? RADIUS.least);
  const greatest = Math.max(least, maxRadius ?? RADIUS.greatest);
  const { geometry } = points;
  // About the gap between neighbours, were they spread over the surface of their sphere.
  const spacing =
    (geometry.boundingSphere?.radius ?? 1) * Math.sqrt((4 * Math.PI) / geometry.getAttribute('position').count);
  const uniforms = {
    size: { value: size ?? spacing },
    viewportHeight: { value: 1 },
    radii: { value: new Vector2() },
    tint: { value: (points.material as { color?: Color }).color },
  };
  const material = new ShaderMaterial({
    uniforms,
    vertexShader,
    fragmentShader,
    vertexColors: geometry.hasAttribute('color'),
  });
  points.material = material;
  points.onBeforeRender = (renderer: WebGLRenderer, _scene, camera: Camera & { viewport?: Vector4 }) => {
    uniforms.viewportHeight.value = camera.viewport?.w ?? renderer.domElement.height;
    uniforms.radii.value.set(least, greatest).multiplyScalar(camera.viewport ? 1 : renderer.getPixelRatio());
    material.uniformsNeedUpdate = true;
  };
}
