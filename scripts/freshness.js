// Tells whether the install and the build still match their sources. It must run before anything is installed.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const SOURCES = [
  'src',
  'static',
  'settings.json',
  'metadata.json',
  'tsconfig.json',
  'package-lock.json',
  'scripts/build.js',
];
const BUILD_STAMP = path.join(root, 'dist/.stamp');
const INSTALL_STAMP = path.join(root, 'node_modules/.tenfoot-stamp');

function digest(names) {
  const hash = createHash('sha256');
  const add = (name) => {
    const file = path.join(root, name);
    if (!fs.statSync(file).isDirectory()) return hash.update(name).update(fs.readFileSync(file));
    for (const child of fs.readdirSync(file).sort()) add(`${name}/${child}`);
  };
  names.forEach(add);
  return hash.digest('hex');
}

const read = (stamp) => (fs.existsSync(stamp) ? fs.readFileSync(stamp, 'utf8') : undefined);

function write(stamp, value) {
  fs.mkdirSync(path.dirname(stamp), { recursive: true });
  fs.writeFileSync(stamp, value);
}

const sourcesDigest = () => digest(SOURCES);
const lockDigest = () => digest(['package-lock.json']);

module.exports = {
  root,
  sourcesDigest,
  isBuilt: () => read(BUILD_STAMP) === sourcesDigest(),
  markBuilt: (value) => write(BUILD_STAMP, value),
  isInstalled: () => read(INSTALL_STAMP) === lockDigest(),
  markInstalled: () => write(INSTALL_STAMP, lockDigest()),
};
