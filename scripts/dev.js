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

let building = Promise.resolve();
let timer;

async function rebuild() {
  try {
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

async function main() {
  await buildApp({ quick: true, out });
  for (const folder of FOLDERS) fs.watch(path.join(root, folder), { recursive: true }, onSave);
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
