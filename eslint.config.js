const js = require('@eslint/js');
const globals = require('globals');
const ts = require('typescript-eslint');

/** Each folder of the app, and the folders that it may import. See docs/architecture.md. */
const APP_LAYERS = {
  runtime: [],
  device: ['runtime'],
  backend: ['runtime'],
  stores: ['backend', 'device', 'runtime'],
  playback: ['backend', 'device', 'runtime'],
  ui: ['stores', 'playback', 'runtime'],
};

const folder = (name, message) => ({ regex: `^(\\.\\./)+(tv/)?${name}(/|$)`, message });
const LIGHTNING = { regex: '^@lightningjs/', message: 'Only ui and the entry import Lightning.' };
const WIRE = folder('wire', 'Only backend and headend see wire shapes.');
const HEADEND = folder('headend', 'The app and the head-end never import each other.');
const TV = folder('tv', 'Only the entry imports the app.');
const imports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

function layer([name, allowed]) {
  const barred = Object.keys(APP_LAYERS).filter((other) => other !== name && !allowed.includes(other));
  return {
    files: [`src/tv/${name}/**`],
    rules: imports(
      HEADEND,
      ...(name === 'ui' ? [] : [LIGHTNING]),
      ...(name === 'backend' ? [] : [WIRE]),
      ...barred.map((other) => folder(other, `${name} may not import ${other}.`)),
    ),
  };
}

const TIMER = '/^(setTimeout|setInterval|setImmediate|requestAnimationFrame|requestIdleCallback)$/';
const TIMERS = [{ selector: `Identifier[name=${TIMER}]`, message: 'Timers belong to the scheduler.' }];
const READS_TIME = [
  "MemberExpression[object.name=/^(Date|performance)$/][property.name='now']",
  "MemberExpression[object.property.name=/^(Date|performance)$/][property.name='now']",
  "NewExpression[callee.name='Date'][arguments.length=0]",
  "CallExpression[callee.name='Date']",
].map((selector) => ({ selector, message: 'Take the time from the injected clock.' }));
const PLATFORM = '/tizen|webos|webapis|hbbtv|oipf|firebolt|thunder|userAgent/i';
const PLATFORM_NAMES = [`Identifier[name=${PLATFORM}]`, `Literal[value=${PLATFORM}]`].map((selector) => ({
  selector,
  message: 'Only device knows a platform by name.',
}));
const syntax = (...groups) => ({ 'no-restricted-syntax': ['error', ...groups.flat()] });

module.exports = ts.config(
  { ignores: ['dist', 'build', '.tmp', 'test-results', 'tenfoot-data'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },

  ...Object.entries(APP_LAYERS).map(layer),
  { files: ['src/index.ts'], rules: imports(HEADEND, WIRE) },
  {
    files: ['src/core/**'],
    rules: imports(HEADEND, TV, WIRE, LIGHTNING, { regex: '^node:', message: 'core does no I/O.' }),
  },
  { files: ['src/wire/**'], rules: imports(HEADEND, TV, LIGHTNING) },
  { files: ['src/headend/**'], rules: imports(TV, LIGHTNING) },

  { files: ['src/index.ts', 'src/tv/**', 'src/core/**'], rules: syntax(TIMERS, READS_TIME, PLATFORM_NAMES) },
  { files: ['src/tv/runtime/**'], rules: syntax(PLATFORM_NAMES) },
  { files: ['src/tv/device/**'], rules: syntax(TIMERS, READS_TIME) },
  { files: ['src/headend/**'], ignores: ['src/headend/clock.ts'], rules: syntax(READS_TIME) },
);
