import { spawn } from 'node:child_process';
import { once } from 'node:events';

export const WINDOW = { width: 640, height: 520 };

export async function end(child) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill();
  await once(child, 'exit');
}

/** An X server of its own, on which Mesa draws in software. Neither engine has WebGL without one. */
export async function startDisplay(options = []) {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1024x768x24', ...options], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');
  return {
    env: { ...process.env, DISPLAY: `:${String(number).trim()}`, LIBGL_ALWAYS_SOFTWARE: '1', NO_AT_BRIDGE: '1' },
    stop: () => end(server),
  };
}
