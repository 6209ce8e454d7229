import { DataTexture, LinearFilter, Mesh } from 'three';
import { WHOLE } from '../../geometry/patch';
import { patchesOf } from '../../geometry/projection';
import { delay } from '../../media/delay';
import { DRAW_ORDER, type Stage } from '../stage';
import { patchGeometry } from './patch-geometry';
import { PatchMaterial, plainLooks } from './patch-material';

const SIZE = { width: 256, height: 256 };

/** Compiling waits for the GPU, and would hold up the page for as long as that is busy with its first paint. */
async function gpuAtRest(stage: Stage): Promise<void> {
  const gl = stage.renderer.getContext() as WebGL2RenderingContext;
  for (let tries = 0, prompt = 0; tries < 40 && prompt < 8 && !stage.isLost; tries++) {
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    await delay(50);
    prompt = fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.SIGNALED ? prompt + 1 : 0;
    gl.deleteSync(fence);
  }
}

/**
 * Draws one patch in the background's colour, so that the shader is compiled while the first picture is on its way.
 * The material is never disposed: that keeps the program for every picture to come.
 */
export async function warmUp(stage: Stage): Promise<void> {
  await gpuAtRest(stage);
  const [patch] = patchesOf({ projection: 'flat', stereo: 'mono' }, SIZE);
  if (!patch || stage.isLost || stage.renderer.info.programs?.length) return;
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
