// Runs the benchmarks: each is the default export of test/bench/<name>/index.ts. See docs/performance.md.
const fs = require('node:fs');
const path = require('node:path');
const { Command } = require('commander');
const { transformSync } = require('esbuild');

const home = path.join(__dirname, '../test/bench');
const entryOf = (name) => path.join(home, name, 'index.ts');

require.extensions['.ts'] = (module, file) => {
  const options = { loader: 'ts', format: 'cjs', target: 'node20', sourcefile: file, sourcemap: 'inline' };
  module._compile(transformSync(fs.readFileSync(file, 'utf8'), options).code, file);
};
process.setSourceMapsEnabled(true);

const { table } = require('../test/bench/table.ts');
const { isMissed } = require('../test/bench/harness.ts');

async function bench(asked, { json, runs }) {
  const known = fs.readdirSync(home).filter((name) => fs.existsSync(entryOf(name)));
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown) throw new Error(`No benchmark is called "${unknown}". There are: ${known.join(', ')}.`);
  if (runs !== undefined && !/^[1-9]\d*$/.test(runs)) {
    throw new Error(`--runs takes a whole number from 1 up, not "${runs}".`);
  }

  const rows = [];
  for (const name of asked.length > 0 ? asked : known) {
    console.error(`Benchmark: ${name}`);
    try {
      rows.push(...(await require(entryOf(name)).default({ runs: runs && Number(runs) })));
    } catch (error) {
      // The others' figures took minutes, and still stand.
      console.error(`The ${name} benchmark failed: ${error.stack}`);
      process.exitCode = 1;
    }
  }
  console.log(json ? JSON.stringify(rows, null, 2) : table(rows));
  for (const { name } of rows.filter(isMissed)) console.error(`Target missed: ${name}`);
}

new Command('npm run bench --')
  .description('Measures Tenfoot against its peers. Results go to stdout, progress to stderr.')
  .argument('[name...]', 'folders of test/bench; all of them unless given')
  .option('--json', 'print a list of {name, unit, ours, peer, peerName, ratio, target}')
  .option('--runs <n>', "runs of each side, instead of the benchmark's own number")
  .action(bench)
  .parseAsync()
  .catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
