import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ready, settled } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { deviceSuite, saveOffline } from '../support/device';
import { serveFeed } from '../support/feed';
import { ROOT } from '../support/files';
import { readLanguages } from '../support/messages';
import { browserSuite } from '../support/suite';
import { button, serveTour, twoRooms } from '../support/tours';
import { setAttributes } from '../support/viewer';

const suite = browserSuite();
const newDevice = deviceSuite();
const SIZES = { 'a desktop': { width: 900, height: 560 }, 'a phone': { width: 360, height: 640 } };

const addAxe = (page) => page.addInitScript({ path: join(ROOT, 'node_modules/axe-core/axe.min.js') });

async function expectNoViolations(page, screen) {
  const found =
    await page.evaluate(`Promise.all(document.querySelector('vantage-viewer').shadowRoot.getAnimations().concat(document.getAnimations()).map((each) => each.finished.catch(() => {})))
    .then(() => axe.run()).then(({ violations }) => violations.map(({ id, nodes }) => id + ': ' + nodes.map(({ html }) => html).join()))`);
  expect(found, screen).toEqual([]);
}

test.for(Object.entries(SIZES))(
  'axe finds nothing on any screen of %s, and each is reached by keyboard',
  async ([, viewport]) => {
    const device = await newDevice({ viewport });
    const { server } = device;
    const hall = { north: 10, location: { lat: 1, lon: 2 }, plan: { x: 0.3, y: 0.3 } };
    const yard = { src: server.url(chartVideo('short.mp4', { seconds: 1 })), plan: { x: 0.7, y: 0.6 } };
    const src = serveTour(server, twoRooms(server, { hall, yard }), {
      title: 'House',
      map: { plan: { src: server.url(chartPhoto()) } },
    });
    const page = await device.open({ src }, addAxe);
    const visit = async (name, shown) => {
      await button(page, name).first().press('Enter');
      await shown.first().waitFor();
      await expectNoViolations(page, name);
    };
    const dismiss = () => page.keyboard.press('Escape');

    await visit('The well', page.getByRole('dialog'));
    await dismiss();
    await visit('Scenes', page.getByRole('list'));
    await visit('Map', page.locator('.place'));
    await visit('Surroundings', page.getByRole('dialog', { name: 'Map' }).locator('.place'));
    await visit('More', button(page, 'Picture'));
    await visit('Picture', page.getByLabel('Projection'));
    await dismiss();
    await visit('Link or folder', page.getByLabel('Address'));
    await dismiss();
    await saveOffline(page);
    await expectNoViolations(page, 'saved');
    await dismiss();
    await visit('To the yard', page.getByLabel('Seek'));
    await visit('Playback settings', page.getByLabel('Speed'));
    await dismiss();

    await button(page, 'More').press('Enter');
    await visit('Edit this tour', page.getByLabel('Across'));
    await ready(page);
    await page.getByText('Horizon and projection').press('Enter');
    await visit('Edit To the yard', page.getByLabel('Leads to'));
    await visit('Library', page.getByText('Available offline'));
    await visit('Options for House', button(page, 'Rename'));
    await visit('Rename', page.getByLabel('Title'));

    await page.goto(server.link({ src: 'gone.jpg' }));
    await settled(page);
    await expectNoViolations(page, 'an error');
  },
);

/** Waits for `shown`, and checks the screen at both sizes. */
async function expectAccessible(page, shown) {
  await shown.waitFor();
  // The size that the page has comes first, which saves a resize.
  const { width } = page.viewportSize();
  const sizes = Object.entries(SIZES).sort(([, size]) => (size.width === width ? -1 : 1));
  for (const [name, size] of sizes) {
    await page.setViewportSize(size);
    await expectNoViolations(page, `${shown} on ${name}`);
  }
}

async function asIphone(page) {
  await addAxe(page);
  await page.addInitScript(
    'Object.defineProperties(navigator, { standalone: { value: false }, maxTouchPoints: { value: 5 } })',
  );
}

async function press(page, ...names) {
  for (const name of names) await button(page, name).press('Enter');
}

test('axe finds nothing in a tour that shows itself, is shared, installed or translated', async () => {
  const { server } = suite;
  const { ar, de, ja } = Object.fromEntries(readLanguages());
  const hall = { north: 244, translations: { de: { title: 'Die Halle' }, ar: { title: 'القاعة' } } };
  const src = serveTour(server, twoRooms(server, { hall }), { title: 'House' });
  // Paused, so that no frames are drawn while axe works.
  const page = await suite.open({ src, autorotate: '', planet: '' }, { before: asIphone, reducedMotion: 'reduce' });
  const dismiss = () => page.keyboard.press('Escape');
  await expectAccessible(page, button(page, 'Step inside'));
  await press(page, 'Step inside', 'Language');
  await expectAccessible(page, button(page, 'Deutsch'));
  await press(page, 'Deutsch', de.More, de.Share);
  await expectAccessible(page, page.getByLabel(de['Link to this view']));
  await dismiss();
  await setAttributes(page, { lang: 'ja' });
  await press(page, ja.More, ja.Install);
  await expectAccessible(page, page.getByText(ja['Choose Add to Home Screen.']));
  await dismiss();
  await setAttributes(page, { lang: 'ar', kiosk: 600, slideshow: 600 });
  await expectAccessible(page, button(page, ar['Resume slideshow']));

  await setAttributes(page, { kiosk: null });
  await press(page, ar.More, ar['Edit this tour']);
  await page.getByLabel(ar['Translate into']).selectOption('de');
  await page.getByText(ar['Limits of the view']).press('Enter');
  await expectAccessible(page, page.getByLabel(ar['Bottom edge']));
});

test('axe finds nothing in a feed', async () => {
  const videos = [{ title: 'A walk', videoLength: 75 }, { title: 'A swim' }];
  const login = { login: 'me', password: 'secret' };
  const { url } = serveFeed(suite.server, { Recent: videos, Best: videos.slice(1) }, { login });
  const page = await suite.open({ src: url }, { before: addAxe });
  for (const [password, shown] of [
    ['wrong', page.getByRole('alert')],
    [login.password, button(page, 'A walk')],
  ]) {
    await page.getByLabel('User name').fill(login.login);
    await page.getByLabel('Password').fill(password);
    await press(page, 'Sign in');
    await expectAccessible(page, shown);
  }
  expect(await page.locator('.catalogue:focus').count()).toBe(1);
});
