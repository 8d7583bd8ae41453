// Installs and builds, as far as either is out of date.
//   --rebuild    builds even if nothing has changed
//   --installed  npm has just installed (the `prepare` script, which also runs for a git URL and `npm pack`)
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { build } = require('./build');
const { isBuilt, isInstalled, markInstalled, root } = require('./freshness');

/** Each overrides what the user's set-up, or an npm command that this one runs under, may have chosen. */
const NPM_FLAGS = [
  '--prefix=.',
  '--global=false',
  '--dry-run=false',
  '--include=dev',
  '--include=optional',
  // The build copies files that the SDK's own install script makes.
  '--ignore-scripts=false',
  '--no-audit',
  '--no-fund',
  '--no-update-notifier',
  '--loglevel=error',
];

function install() {
  console.error('Installing packages…');
  const { status } = spawnSync(`npm ci ${NPM_FLAGS.join(' ')}`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
    env: { ...process.env, TENFOOT_INSTALLING: '1' },
  });
  if (status !== 0) throw new Error('npm ci failed; its message is above.');
}

async function setup(flags) {
  if (process.env.TENFOOT_INSTALLING) return;
  const hasTools = fs.existsSync(path.join(root, 'node_modules/@lightningjs/cli'));
  if (!hasTools || !(flags.includes('--installed') || isInstalled())) install();
  markInstalled();
  if (flags.includes('--rebuild') || !isBuilt()) await build();
}

setup(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
