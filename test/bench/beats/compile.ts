import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

/** The Lightning CLI's own copies, which the release build uses. */
const fromCli = createRequire(require.resolve('@lightningjs/cli/package.json'));

/** One script for the page, as current engines run it. */
export function bundle(entry: string) {
  const entryPoints = [join(__dirname, entry)];
  return buildSync({ entryPoints, bundle: true, write: false, target: 'es2019', format: 'iife' })
    .outputFiles[0].text;
}

/** The release build's Babel step: ES5, for Chrome 39. */
export function toEs5(script: string): string {
  const presets = [[fromCli('@babel/preset-env'), { targets: { chrome: '39' } }]];
  const plugins = ['@babel/plugin-transform-spread', '@babel/plugin-transform-parameters'].map((name) =>
    fromCli(name),
  );
  const options = {
    presets,
    plugins,
    sourceType: 'script',
    compact: true,
    configFile: false,
    babelrc: false,
  };
  return fromCli('@babel/core').transformSync(script, options).code;
}
