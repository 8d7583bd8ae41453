// Builds the head-end into dist/headend and the app into dist/app.
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { markBuilt, root, sourcesDigest } = require('./freshness');

const dist = (...parts) => path.join(root, 'dist', ...parts);
const installed = (file) => path.join(root, 'node_modules', file);

/** The legacy dash.js build is the one that old TV engines can parse. */
const VENDOR_FILES = {
  'hls.min.js': 'hls.js/dist/hls.min.js',
  'hls.LICENSE.txt': 'hls.js/LICENSE',
  'dash.all.min.js': 'dashjs/dist/legacy/umd/dash.all.min.js',
  'dash.LICENSE.txt': 'dashjs/LICENSE.md',
};
const HEAD = `<title>Tenfoot</title><link rel="icon" href="static/icon.svg" />
<style>html { background: #000; overflow: hidden; }</style>`;

/** Runs a tool quietly, and rejects with its output if it fails. */
function run(script, args, env = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(process.execPath, [installed(script), ...args], {
      cwd: root,
      env: { ...process.env, ...env },
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
    child.on('error', reject);
    child.on('close', (code) => (code === 0 ? resolve() : reject(new Error(output.trim()))));
  });
}

const tsc = (...args) => run('typescript/bin/tsc', args);

async function buildHeadend() {
  for (const folder of ['headend', 'core', 'wire']) fs.rmSync(dist(folder), { recursive: true, force: true });
  await tsc('-p', 'src/headend');
}

/** A quick build is for current desktop browsers only; the other is the ES5 that TVs need. */
async function buildApp({ quick = false, out = dist('app') } = {}) {
  const target = quick ? 'es6' : 'es5';
  const draft = '.tmp/lng';
  // lng writes index.html, with the settings in it, only into a new folder.
  fs.rmSync(path.join(root, draft), { recursive: true, force: true });
  // Neither bundler fails on a type error.
  if (!quick) await tsc('--noEmit');
  await run('@lightningjs/cli/bin/index.js', ['dist', `--${target}`], {
    NODE_ENV: quick ? 'development' : 'production',
    LNG_BUNDLER: quick ? 'esbuild' : 'rollup',
    LNG_DIST_FOLDER: draft,
    // Otherwise lng goes to the internet for updates, and exits 0 after a failed bundle.
    LNG_AUTO_UPDATE: 'false',
    LNG_BUILD_EXIT_ON_FAIL: 'true',
  });

  const built = path.join(root, draft, target);
  fs.mkdirSync(path.join(built, 'static/vendor'));
  for (const [name, source] of Object.entries(VENDOR_FILES)) {
    fs.copyFileSync(installed(source), path.join(built, 'static/vendor', name));
  }
  // A service worker serves only what lies beside and below it.
  fs.copyFileSync(path.join(root, 'src/service-worker.js'), path.join(built, 'service-worker.js'));
  const page = path.join(built, 'index.html');
  fs.writeFileSync(page, fs.readFileSync(page, 'utf8').replace('</head>', `${HEAD}\n</head>`));
  fs.rmSync(out, { recursive: true, force: true });
  fs.mkdirSync(path.dirname(out), { recursive: true });
  fs.renameSync(built, out);
}

async function build() {
  console.error('Building Tenfoot…');
  const digest = sourcesDigest();
  markBuilt('');
  await Promise.all([buildHeadend(), buildApp()]);
  markBuilt(digest);
}

module.exports = { build, buildApp, buildHeadend };
