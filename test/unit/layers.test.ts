import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const root = join(__dirname, '../..');

/** Each line breaks one rule of docs/architecture.md, in the file that it is put in. */
const BREACHES = {
  'src/core/x.ts': [
    "import '../tv/runtime/clock';",
    "import '../wire/mds';",
    "import 'node:fs';",
    'Date.now();',
  ],
  'src/tv/stores/x.ts': [
    "import '../ui/theme';",
    "import '@lightningjs/sdk';",
    "import '../../wire/mds';",
    'new Date();',
  ],
  'src/tv/ui/screens/x.ts': [
    "import '../../backend/session';",
    "import '../../../headend/clock';",
    'window.setTimeout(close);',
    'performance.now();',
    'open(navigator.userAgent);',
  ],
  'src/headend/x.ts': ["import '../tv/runtime/clock';", 'Date.now();'],
};

it.each(Object.entries(BREACHES))('the linter holds the layers and timers in %s', (file, lines) => {
  const args = ['node_modules/eslint/bin/eslint.js', '--format=json', '--stdin', `--stdin-filename=${file}`];
  const { stdout } = spawnSync(process.execPath, args, {
    cwd: root,
    input: lines.join('\n'),
    encoding: 'utf8',
  });
  const flagged = JSON.parse(stdout)[0].messages.filter(({ ruleId }: any) =>
    ruleId.startsWith('no-restricted-'),
  );
  expect(flagged.map(({ line }: any) => lines[line - 1])).toEqual(lines);
});
