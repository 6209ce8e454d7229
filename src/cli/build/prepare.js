// npm runs this before it packs the project or installs it from git, which need a build, and after `npm ci` in the
// checkout, which does not.
import { execSync } from 'node:child_process';

const isOwnInstall = process.env.npm_command === 'ci' && process.env.INIT_CWD === process.cwd();
// What `npm pack` prints is the tarball's name, so the build's own lines go to stderr.
if (!isOwnInstall) execSync('npm run --silent build', { stdio: ['ignore', 2, 2] });
