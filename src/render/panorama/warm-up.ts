import { DataTexture, LinearFilter, Mesh } from 'three';
import { WHOLE } from '../../geometry/patch';
import { patchesOf } from '../../geometry/projection';
import { DRAW_ORDER, type Stage } from '../stage';
import { patchGeometry } from './patch-geometry';
import { PatchMaterial, plainLooks } from './patch-material';

const SIZE = { width: 256, height: 256 };

/**
 * Draws one patch in the background's colour, so that the shader is compiled while the first picture is on its way.
 * The material is never disposed: that keeps the program for every picture to come.
 */
export function warmUp(stage: Pick<Stage, 'world' | 'invalidate'>): void {
  const [patch] = patchesOf({ projection: 'flat', stereo: 'mono' }, SIZE);
  if (!patch) return;
  const texture = new DataTexture(new Uint8Array([0x10, 0x13, 0x17, 0xff]));
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.needsUpdate = true;
  const geometry = patchGeometry(patch, SIZE, { x: 0, y: 0, width: 1, height: 1 });
  const mesh = new Mesh(geometry, new PatchMaterial(patch, texture, WHOLE, plainLooks()));
  mesh.frustumCulled = false;
  mesh.renderOrder = DRAW_ORDER.panorama - 1;
  mesh.onAfterRender = () =>
    queueMicrotask(() => {
      mesh.removeFromParent();
      geometry.dispose();
      texture.dispose();
    });
  stage.world.add(mesh);
  stage.invalidate();
}
