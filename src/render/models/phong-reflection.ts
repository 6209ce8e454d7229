import type { MeshPhongMaterial } from 'three';

// A specular colour of middle grey, which exporters write by default, reflects about 4%, as paint and plastic do.
const REFLECTION = /* glsl */ `
  #if defined(USE_ENVMAP) && defined(ENVMAP_TYPE_PMREM)
    float roughness = pow(2.0 / (material.specularShininess + 2.0), 0.25);
    reflectedLight.indirectSpecular +=
      0.16 * material.specularColor * material.specularStrength *
      getIBLRadiance(geometryViewDir, geometryNormal, roughness);
  #endif
`;

/** three takes a Phong material's highlights from lamps alone, so in a panorama its specular map would do nothing. */
export function reflectSurroundings(material: MeshPhongMaterial): void {
  material.onBeforeCompile = (shader) => {
    shader.fragmentShader = shader.fragmentShader.replace('#include <lights_fragment_end>', `$&\n${REFLECTION}`);
  };
}
