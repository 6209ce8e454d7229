import { signal } from '@preact/signals-core';
import { wrapDegrees } from '../geometry/angles';
import type { Stage } from '../render/stage';
import { headingOf } from './device-rotation';
import type { Look } from './look';
import { rotationOf, screenAngle } from './motion';

/** A compass is noisy, so the picture closes most of its gap to it only in this time. */
const EASE_SECONDS = 0.7;
const SETTLED_DEGREES = 0.3;

type Reading = DeviceOrientationEvent & { webkitCompassHeading?: number; webkitCompassAccuracy?: number };

/** The compass bearing that the device's back faces. With no compass, WebKit gives an accuracy of -1. */
function bearingIn(event: Reading): number | undefined {
  const { webkitCompassHeading, webkitCompassAccuracy = -1 } = event;
  if (webkitCompassHeading !== undefined && webkitCompassAccuracy >= 0) return webkitCompassHeading + screenAngle();
  const isAbsolute = event.absolute || event.type === 'deviceorientationabsolute';
  const rotation = isAbsolute && event.alpha !== null ? rotationOf(event) : undefined;
  return rotation && headingOf(rotation);
}

/** While motion drives the view, lines the picture up with the world. */
export class TrueNorth {
  readonly hasCompass = signal(false);
  readonly isOn = signal(false);

  #bearing = 0;

  /** `northOf` gives the bearing of the scene's yaw 0. */
  constructor(
    look: Pick<Look, 'driver' | 'set' | 'view'>,
    stage: Pick<Stage, 'immersive' | 'onFrame' | 'wake'>,
    northOf: () => number | undefined,
    lifetime: AbortSignal,
  ) {
    const read = (event: Event): void => {
      const bearing = bearingIn(event as Reading);
      if (bearing === undefined) return;
      this.#bearing = bearing;
      this.hasCompass.value = true;
      if (this.isOn.peek()) stage.wake();
    };
    for (const type of ['deviceorientationabsolute', 'deviceorientation'])
      addEventListener(type, read, { signal: lifetime });

    const stops = [
      this.isOn.subscribe(() => stage.wake()),
      stage.onFrame('move', ({ elapsed }) => {
        const north = northOf();
        const { yaw, pitch } = look.view.peek();
        // Pointing at the floor or the sky, a view has no bearing.
        if (!this.isOn.peek() || !look.driver || stage.immersive.peek() || north === undefined || Math.abs(pitch) > 75)
          return;
        const gap = wrapDegrees(this.#bearing - north - yaw);
        if (Math.abs(gap) < SETTLED_DEGREES) return;
        look.set({ yaw: yaw + gap * (1 - Math.exp(-elapsed / EASE_SECONDS)) });
        stage.wake();
      }),
    ];
    for (const stop of stops) lifetime.addEventListener('abort', stop);
  }
}
