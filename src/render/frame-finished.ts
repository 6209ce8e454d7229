import { delay } from '../media/delay';
import type { Stage } from './stage';

const LOOK_MS = 50;

/** Resolves when the GPU has finished the next frame, without ever waiting for it. A picture's first can take long. */
export async function frameFinished(stage: Pick<Stage, 'renderer' | 'isLost' | 'onFrame' | 'wake'>): Promise<void> {
  await new Promise<void>((hasRun) => {
    const stop = stage.onFrame('follow', () => {
      stop();
      hasRun();
    });
    stage.wake();
  });
  const gl = stage.renderer.getContext() as WebGL2RenderingContext;
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  while (fence && !stage.isLost && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) await delay(LOOK_MS);
  gl.deleteSync(fence);
}
