import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import { watch } from '../kit/watch';
import type { Ambisonics } from '../media/detect/ambisonics';
import { readAmbisonics } from '../media/detect/sound-facts';
import { readBytesOf } from '../media/video/read-bytes-of';
import { fileName } from '../tour/paths';
import type { Sound } from '../tour/tour';
import { type SoundContext, turnSound } from './turn-sound';

interface TourAudio {
  element: HTMLAudioElement;
  playsMix: ReadonlySignal<boolean>;
  /** Loads the same file again, and goes on from the same place. */
  reload(): void;
  /** False if there is no stereo mix to go on with. */
  useMix(): boolean;
}

/** Turns one of a tour's sounds with the view, if the tour or its file says that it is ambisonic. */
export async function turnIfAmbisonic(context: SoundContext, sound: Sound, audio: TourAudio): Promise<void> {
  const { lifetime } = context.shown;
  let stated: Ambisonics[];
  try {
    stated = await readBytesOf(sound.src, lifetime, (bytes) => readAmbisonics(bytes, fileName(sound.src)));
  } catch {
    // Web Audio may not hear what a script may not read. The element can still play it.
    if (sound.ambisonic && !lifetime.aborted) audio.useMix();
    return;
  }
  const layout = stated.find(({ track }) => track === 0) ?? (sound.ambisonic ? 'any' : undefined);
  if (!layout) return;
  const expected = computed(() => (audio.playsMix.value ? undefined : layout));
  const { soundSphere } = await import('../media/sound/sound-sphere');
  if (lifetime.aborted) return;
  const sphere = await soundSphere(audio.element, expected, lifetime);
  if (lifetime.aborted) return;
  audio.element.crossOrigin = 'anonymous';
  audio.reload();
  watch(() => sphere.isBroken.value, audio.useMix, lifetime);
  turnSound(context, signal(sphere));
}
