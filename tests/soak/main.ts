// npm run soak -- [--short | --seconds N] [--database mysql|postgres] [--seed N]
import { parseArgs } from 'node:util';
import { missingServer } from '../support/servers/index.js';
import { soak } from './soak.js';

/** Time for starting, draining and auditing, on top of the load itself. */
const ALLOWANCE = 180;

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

function readArguments() {
  const text = { type: 'string' } as const;
  try {
    return parseArgs({ options: { short: { type: 'boolean' }, seconds: text, database: text, seed: text } }).values;
  } catch (error) {
    return fail(`${(error as Error).message}\nOptions: --short, --seconds N, --database mysql|postgres, --seed N`);
  }
}

const options = readArguments();
const seconds = Number(options.seconds ?? (options.short ? 15 : 120));
const seed = Number(options.seed ?? 1);
const names = (['mysql', 'postgres'] as const).filter((name) => name === (options.database ?? name));
if (!(seconds > 0 && seconds <= 86_400)) fail('--seconds takes a number from 1 to 86400.');
if (!Number.isInteger(seed)) fail('--seed takes an integer.');
if (names.length === 0) fail('--database takes mysql or postgres.');
for (const missing of names.flatMap((name) => missingServer(name) ?? [])) fail(missing);

let unhandled = 0;
process.on('unhandledRejection', (error) => {
  unhandled++;
  console.error('Unhandled rejection:', error);
});

let failed = false;
for (const name of names) {
  const limit = setTimeout(() => fail(`The soak of ${name} hung.`), (seconds + ALLOWANCE) * 1000);
  console.log(`\n${name}: about ${seconds} s, seed ${seed}`);
  const { figures, violations } = await soak(name, seconds, seed);
  clearTimeout(limit);
  for (const [label, value] of Object.entries(figures)) console.log(`       ${label}: ${value}`);
  for (const [label, value] of Object.entries({ ...violations, 'unhandled rejections': unhandled })) {
    console.log(`  ${value === 0 ? 'ok  ' : 'FAIL'} ${label}: ${value}`);
    failed ||= value !== 0;
  }
}
if (failed) fail('\nThe soak failed.');
// Everything is closed, so the process must now end by itself.
setTimeout(() => fail('Something keeps the process alive after close().'), 15_000).unref();
