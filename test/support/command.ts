// The built command, run as its users run it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from './files';

export const COMMAND = join(ROOT, 'dist/cli/vantage.js');

/** Starts a program. `printed(pattern)` waits for a match in its output, and `ended` for its `code` and `output`. */
export function start(program, args, { env, cwd } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
      child.emit('output');
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, output }));
  return {
    ended,
    async printed(pattern) {
      while (!pattern.test(output)) {
        const hasEnded = await Promise.race([once(child, 'output').then(() => false), ended]);
        if (hasEnded && !pattern.test(output)) throw new Error(`It ended without printing ${pattern}:\n${output}`);
      }
      return output;
    },
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

/** Runs a program to its end, and gives its output. Throws if it fails. */
export async function succeed(program, args, options) {
  const { code, output } = await start(program, args, options).ended;
  if (code !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${code}:\n${output}`);
  return output;
}

export const vantage = (args, options) => start(process.execPath, [COMMAND, ...args], options).ended;

/** Packs `source` into a folder beside it, which must succeed. */
export async function packed(source, ...options) {
  const site = `${source}-site`;
  const output = await succeed(process.execPath, [COMMAND, 'pack', source, '--out', site, ...options]);
  return { site, output, tour: tourOf(site) };
}

export const tourOf = (site) => JSON.parse(readFileSync(join(site, 'tour.json'), 'utf8'));

/** Gives a function that starts `vantage serve`, which ends with the file's tests. Call it outside `test`. */
export function servers() {
  const running = [];
  afterAll(() => Promise.all(running.map((server) => server.stop())));
  return async (args, options) => {
    const server = start(process.execPath, [COMMAND, 'serve', '--port', '0', ...args], options);
    running.push(server);
    const output = await server.printed(/Press Ctrl\+C/);
    const [url, port] = /https?:\/\/127\.0\.0\.1:(\d+)\//.exec(output);
    return { url, port, output, stop: server.stop };
  };
}

/** Marks a file to copy, among the contents given to `folderOf`. */
export const copyOf = (path) => (to) => copyFileSync(path, to);

/** A new folder in `parent` with `files` by path: text, bytes, a value to write as JSON, or a `copyOf`. */
export function folderOf(parent, files) {
  const folder = join(mkdtempSync(join(parent, 'case-')), 'Holiday');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (typeof content === 'function') content(path);
    else
      writeFileSync(path, typeof content === 'string' || content instanceof Buffer ? content : JSON.stringify(content));
  }
  return folder;
}

/** The paths of all files in a folder, in order. */
export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
