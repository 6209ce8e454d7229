// Playwright has the browser copy every response for its inspector, which costs more time and memory than saving does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { launchOptions } from '../support/browser';

/** A browser with a profile on disk, for as long as `use` takes. It goes on running after `browser.close()`. */
export async function withDetachableBrowser(use, flags = []) {
  const profile = mkdtempSync(join(tmpdir(), 'vantage-'));
  const { executablePath, args } = launchOptions({ isWhole: true });
  const own = ['--headless', '--no-sandbox', '--disable-dev-shm-usage', '--remote-debugging-port=0'];
  const child = spawn(executablePath, [...args, ...own, ...flags, `--user-data-dir=${profile}`, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'pipe'],
    detached: true,
  });
  const ended = once(child, 'close');
  try {
    const address = await new Promise((found, failed) => {
      createInterface(child.stderr).on('line', (line) => line.includes('ws://') && found(/ws:\S+/.exec(line)[0]));
      ended.then(() => failed(new Error('The browser did not start.')));
    });
    return await use(await chromium.connectOverCDP(address));
  } finally {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
    await ended;
    rmSync(profile, { recursive: true, maxRetries: 5 });
  }
}
