import puppeteer from 'puppeteer-core';
import { onPath } from '../files';
import { WINDOW } from './display';

export const firefoxPath = process.env.FIREFOX ?? onPath('firefox-esr', 'firefox');

/** Firefox, by WebDriver BiDi. */
export async function startFirefox(env, args = []) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: firefoxPath,
    headless: false,
    defaultViewport: WINDOW,
    args,
    env,
    extraPrefsFirefox: { 'webgl.force-enabled': true, 'network.dns.disabled': true },
  });
  const [page] = await browser.pages();
  return {
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    screenshot: () => page.screenshot(),
    clickAt: ({ x, y }) => page.mouse.click(x, y),
    stop: () => browser.close(),
  };
}
