import { type ReadonlySignal, signal as state } from '@preact/signals-core';
import { delay } from '../delay';
import counterUrl from './channel-count.worker?worker&url';
import { webAudio } from './web-audio';

/** Browsers let a context start by the rules for sound, and say nothing if they refuse. */
const PATIENCE_MS = 300;

interface SharedAudio {
  context: AudioContext;
  isRunning: ReadonlySignal<boolean>;
  /** Resolves once it runs, or has been refused. */
  wake(): Promise<unknown>;
  /** Follows the channels that `source` gives. It stays unknown on an insecure page, which has no worklets. */
  countChannels(source: AudioNode, onCount: (count: number) => void, lifetime: AbortSignal): Promise<void>;
}

let shared: SharedAudio | undefined;

/** The page's one context. */
export function sharedAudio(): SharedAudio {
  shared ??= create();
  return shared;
}

function create(): SharedAudio {
  // Or else an iPhone's ring switch silences it.
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession?.type === 'auto') audioSession.type = 'playback';
  const context = new AudioContext();
  webAudio.context = context;
  const isRunning = state(context.state === 'running');
  context.addEventListener('statechange', () => (isRunning.value = context.state === 'running'));
  const hasCounter = (context.audioWorklet as AudioWorklet | undefined)?.addModule(counterUrl).then(
    () => true,
    () => false,
  );
  return {
    context,
    isRunning,
    async wake(): Promise<void> {
      await Promise.race([context.resume().catch(() => {}), delay(PATIENCE_MS)]);
      isRunning.value = context.state === 'running';
    },
    async countChannels(source, onCount, lifetime): Promise<void> {
      if (!(await hasCounter) || lifetime.aborted) return;
      const counter = new AudioWorkletNode(context, 'vantage-channel-count', { numberOfOutputs: 0 });
      counter.port.onmessage = ({ data }): void => onCount(data);
      source.connect(counter);
      lifetime.addEventListener('abort', () => counter.port.postMessage('stop'));
    },
  };
}
