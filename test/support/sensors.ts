import { frames } from './spy';

export const PHONE = { viewport: { width: 300, height: 480 }, hasTouch: true, isMobile: true };

/** Chromium's own emulation of a phone's sensors and of its screen's rotation. */
export async function emulateSensors(page) {
  const session = await page.context().newCDPSession(page);
  return {
    async hold(alpha, beta, gamma) {
      await session.send('DeviceOrientation.setDeviceOrientationOverride', { alpha, beta, gamma });
      await frames(page, 2);
    },
    async rotateScreen(angle) {
      const { width, height } = PHONE.viewport;
      const size = angle % 180 === 0 ? { width, height } : { width: height, height: width };
      const type = {
        0: 'portraitPrimary',
        90: 'landscapePrimary',
        180: 'portraitSecondary',
        270: 'landscapeSecondary',
      }[angle];
      await page.setViewportSize(size);
      await session.send('Emulation.setDeviceMetricsOverride', {
        ...size,
        deviceScaleFactor: 1,
        mobile: true,
        screenOrientation: { type, angle },
      });
      await page.waitForFunction(`screen.orientation.angle === ${angle}`);
    },
  };
}
