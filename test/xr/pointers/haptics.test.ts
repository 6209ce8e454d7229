import { expect, test, vi } from 'vitest';
import { pulse } from '../../../src/xr/pointers/haptics';

test('a pulse goes through one of the two interfaces, and a refusal or their absence is no fault', () => {
  const [meta, chromium] = [vi.fn(async () => true), vi.fn(() => Promise.reject(new Error('Not supported')))];
  pulse({ hapticActuators: [{ pulse: meta }], vibrationActuator: { playEffect: chromium } }, 0.5, 30);
  expect([meta.mock.calls, chromium.mock.calls]).toEqual([[[0.5, 30]], []]);
  pulse({ vibrationActuator: { playEffect: chromium } }, 0.5, 30);
  expect(chromium.mock.calls).toEqual([['dual-rumble', { duration: 30, strongMagnitude: 0.5, weakMagnitude: 0.5 }]]);
  for (const pad of [undefined, { vibrationActuator: null }, { hapticActuators: [] }]) pulse(pad, 0.5, 30);
});
