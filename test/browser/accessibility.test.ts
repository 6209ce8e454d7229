import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ready, settled } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { deviceSuite, saveOffline } from '../support/device';
import { ROOT } from '../support/files';
import { button, serveTour, twoRooms } from '../support/tours';

const newDevice = deviceSuite();

async function expectNoViolations(page, screen) {
  const found =
    await page.evaluate(`Promise.all(document.querySelector('vantage-viewer').shadowRoot.getAnimations().concat(document.getAnimations()).map((each) => each.finished.catch(() => {})))
    .then(() => axe.run()).then(({ violations }) => violations.map(({ id, nodes }) => id + ': ' + nodes.map(({ html }) => html).join()))`);
  expect(found, screen).toEqual([]);
}

test.for([
  ['a desktop', { width: 900, height: 560 }],
  ['a phone', { width: 360, height: 640 }],
])('axe finds nothing on any screen of %s, and each is reached by keyboard', async ([, viewport]) => {
  const device = await newDevice({ viewport });
  const { server } = device;
  const hall = { north: 10, location: { lat: 1, lon: 2 }, plan: { x: 0.3, y: 0.3 } };
  const yard = { src: server.url(chartVideo('short.mp4', { seconds: 1 })), plan: { x: 0.7, y: 0.6 } };
  const src = serveTour(server, twoRooms(server, { hall, yard }), {
    title: 'House',
    map: { plan: { src: server.url(chartPhoto()) } },
  });
  const page = await device.open({ src }, (fresh) =>
    fresh.addInitScript({ path: join(ROOT, 'node_modules/axe-core/axe.min.js') }),
  );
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
});
