import { type Material, Mesh, type Scene, type ShaderMaterial, Texture } from 'three';
import { formatFixed } from '../../language/numbers';
import { t } from '../../language/text';
import type { Stage } from '../../render/stage';
import type { ShownScene } from '../../visit/shown-scene';

/** Four bytes a pixel, and a third more with mipmaps. */
function textureBytes(scene: Scene): number {
  const textures = new Set<Texture>();
  scene.traverse((object) => {
    if (!(object instanceof Mesh)) return;
    const material: Material & Partial<ShaderMaterial> = object.material;
    const uniforms = Object.values(material.uniforms ?? {}).map(({ value }) => value);
    for (const value of [...Object.values(material), ...uniforms]) if (value instanceof Texture) textures.add(value);
  });
  let bytes = 0;
  for (const { image, userData, generateMipmaps } of textures) {
    const { videoWidth, videoHeight, width = 0, height = 0 } = userData.size ?? image ?? {};
    bytes += 4 * (videoWidth ?? width) * (videoHeight ?? height) * (generateMipmaps ? 4 / 3 : 1);
  }
  return bytes;
}

/** Gives a function whose lines describe the time since its last call. It asks for no frames, so a still view reads 0. */
export function startMeasuring(
  stage: Pick<Stage, 'work' | 'scene'>,
): (shown: Pick<ShownScene, 'panorama' | 'source'> | undefined) => string[] {
  let previous = { ...stage.work, time: performance.now() };
  return (shown) => {
    const [last, now] = [previous, { ...stage.work, time: performance.now() }];
    const frames = now.frames - last.frames;
    const video = shown?.source.playback?.statistics();
    previous = now;
    return [
      t('Frames a second: {count}', { count: Math.round((1000 * frames) / Math.max(1, now.time - last.time)) }),
      frames > 0
        ? t('Frame time: {time} ms', { time: formatFixed((now.milliseconds - last.milliseconds) / frames, 1) })
        : t('Frame time: idle'),
      t('Draw calls: {calls}', { calls: now.calls }),
      t('Triangles: {triangles}', { triangles: now.triangles }),
      t('Texture memory: {size} MiB', { size: formatFixed(textureBytes(stage.scene) / 2 ** 20, 1) }),
      t('Tiles pending: {count}', { count: shown?.panorama.peek().pendingTiles ?? 0 }),
      ...(video
        ? [
            t('Rendition: {rendition}', { rendition: video.rendition }),
            t('Buffer: {seconds} s', { seconds: formatFixed(video.bufferedSeconds, 1) }),
            t('Dropped frames: {count}', { count: video.droppedFrames }),
          ]
        : []),
    ];
  };
}
