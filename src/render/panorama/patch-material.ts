import {
  CustomBlending,
  DoubleSide,
  type IUniform,
  NoBlending,
  OneFactor,
  ShaderMaterial,
  type Texture,
  Vector2,
  Vector4,
} from 'three';
import type { Rect, Surface } from '../../geometry/patch';

/** GLSL. Dropping the translation puts a direction at infinity: both eyes see it alike, wherever the head goes. */
export const AT_INFINITY = /* glsl */ `
  vec4 atInfinity(vec3 direction) {
    vec4 clip = projectionMatrix * vec4(mat3(modelViewMatrix) * direction, 0.0);
    return vec4(clip.xy, 0.0, clip.w);
  }
`;

const vertexShader = /* glsl */ `
  attribute vec3 place;
  uniform vec4 content;
  uniform vec2 shift;
  varying vec2 onTexture;
  #ifdef COVER
    varying float cover;
  #endif
  ${AT_INFINITY}
  void main() {
    onTexture = content.xy + place.xy * content.zw;
    #ifdef COVER
      cover = place.z;
    #endif
    gl_Position = atInfinity(position);
    gl_Position.xy += shift * vec2(projectionMatrix[0][0], projectionMatrix[1][1]) * gl_Position.w;
  }
`;

// Textures hold sRGB bytes and so does the screen, so colour passes through unconverted.
const fragmentShader = /* glsl */ `
  uniform sampler2D map;
  uniform vec4 bounds;
  uniform float opacity;
  uniform float brightness;
  uniform float gain;
  varying vec2 onTexture;
  #ifdef COVER
    varying float cover;
  #endif
  void main() {
    #ifdef COVER
      if (cover <= 0.0) discard;
    #endif
    gl_FragColor = vec4(texture2D(map, clamp(onTexture, bounds.xy, bounds.zw)).rgb, opacity);
    #ifdef COVER
      gl_FragColor = min(gl_FragColor * vec4(vec3(gain), min(cover, 1.0)), 1.0);
    #endif
    #ifdef LINEAR
      // Flatter than sRGB's curve: a photo clips its sun and lamps, and its middle tones must make up for them.
      gl_FragColor.rgb = pow(gl_FragColor.rgb, vec3(1.4));
    #else
      gl_FragColor.rgb *= brightness;
    #endif
  }
`;

/** What all of one eye's patches share. `shift` is radians, right and up in that eye's view. */
interface EyeLooks {
  opacity: IUniform<number>;
  brightness: IUniform<number>;
  shift: IUniform<Vector2>;
}

export const plainLooks = (): EyeLooks => ({
  opacity: { value: 1 },
  brightness: { value: 1 },
  shift: { value: new Vector2() },
});

/** Shows the `content` of a texture, given as shares of it. */
export class PatchMaterial extends ShaderMaterial {
  /** Samples stay within (left, top, right, bottom), so that one eye or face does not bleed into the next. */
  readonly bounds: Vector4;

  constructor(surface: Surface, map: Texture, { x, y, width, height }: Rect, looks: EyeLooks) {
    const bounds = new Vector4(-1, -1, 2, 2);
    const hasCover = surface.cover || surface.isOver;
    super({
      uniforms: {
        map: { value: map },
        content: { value: new Vector4(x, y, width, height) },
        bounds: { value: bounds },
        gain: { value: surface.gain ?? 1 },
        ...looks,
      },
      defines: hasCover ? { COVER: '' } : {},
      vertexShader,
      fragmentShader,
      side: DoubleSide,
      blending: hasCover ? CustomBlending : NoBlending,
      blendSrcAlpha: OneFactor,
      depthTest: false,
      depthWrite: false,
    });
    this.bounds = bounds;
  }

  inLinearColour(): ShaderMaterial {
    const { uniforms, defines, side, blending, blendSrcAlpha, depthTest } = this;
    return new ShaderMaterial({
      uniforms,
      defines: { ...defines, LINEAR: '' },
      vertexShader,
      fragmentShader,
      side,
      blending,
      blendSrcAlpha,
      depthTest,
    });
  }
}
