import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, ready } from './browser';
import { startServer } from './server';

/** Small, since software GL pays for each pixel. */
const WINDOW = { width: 480, height: 360 };

/**
 * One browser and one server for a test file. Each page has storage of its own, runs no service worker unless asked
 * to, and fails its test if it throws.
 */
export function browserSuite({ isWhole, prefersMesa, ...serverOptions } = {}) {
  const contexts = [];
  const errors = [];
  const suite = {
    browser: undefined,
    server: undefined,
    /** Takes Playwright's context options. */
    async newPage(options = {}) {
      const context = await suite.browser.newContext({ viewport: WINDOW, serviceWorkers: 'block', ...options });
      contexts.push(context);
      context.on('weberror', (event) => errors.push(event.error().stack));
      return context.newPage();
    },
    /** The app at these link parameters, once it shows a picture. `before(page)` runs ahead of the visit. */
    async open(parameters, { before, ...options } = {}) {
      const page = await suite.newPage(options);
      await before?.(page);
      await page.goto(suite.server.link(parameters));
      await ready(page);
      return page;
    },
  };
  beforeAll(async () => {
    [suite.browser, suite.server] = await Promise.all([
      launchBrowser({ isWhole, prefersMesa }),
      startServer(serverOptions),
    ]);
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([suite.browser?.close(), suite.server?.stop()]));
  return suite;
}
