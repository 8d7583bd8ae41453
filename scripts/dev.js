// Serves the browser simulator, and rebuilds it on each save. Flags go to `tenfoot serve`.
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { buildApp } = require('./build');
const { root } = require('./freshness');

const out = path.join(root, '.tmp/dev');
const FOLDERS = ['src', 'static'];
const FILES = ['settings.json', 'metadata.json'];
/** An editor's save is often several writes. */
const SETTLE_MS = 100;

const watchers = [];
let building = Promise.resolve();
let timer;

async function rebuild() {
  try {
    // A save may have added a folder.
    watchSources();
    await buildApp({ quick: true, out });
    console.log('The app is rebuilt: reload the page.');
  } catch (error) {
    console.error(error.message);
  }
}

function onSave() {
  clearTimeout(timer);
  timer = setTimeout(() => (building = building.then(rebuild)), SETTLE_MS);
}

/** Each folder has its own watcher: Node's recursive one, on Linux, loses a file that an editor saves by renaming. */
function watchSources() {
  watchers.splice(0).forEach((watcher) => watcher.close());
  const walk = (folder) => {
    watchers.push(fs.watch(folder, onSave));
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory()) walk(path.join(folder, entry.name));
    }
  };
  for (const folder of FOLDERS) walk(path.join(root, folder));
}

async function main() {
  await buildApp({ quick: true, out });
  watchSources();
  fs.watch(root, (_, name) => FILES.includes(name) && onSave());
  const args = [path.join(root, 'bin/tenfoot.js'), 'serve', '--app', out, ...process.argv.slice(2)];
  const server = spawn(process.execPath, args, { stdio: 'inherit' });
  server.on('exit', (code) => process.exit(code ?? 1));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.kill(signal));
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
