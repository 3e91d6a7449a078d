// Installs the workspace through the pinned pnpm, unless it is already installed from the current lock file.
// The libraries that bench/ compares with are left out, unless --bench is given.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, root } from './workspace.mjs';

// Written last, so that an interrupted install is repeated.
const stamp = join(root, 'node_modules', '.installed');
const lock = createHash('sha256')
  .update(readFileSync(join(root, 'pnpm-lock.yaml')))
  .digest('hex');
const withBench = process.argv.includes('--bench');
const wanted = withBench ? `${lock} bench` : lock;

if (!existsSync(stamp) || !readFileSync(stamp, 'utf8').startsWith(wanted)) {
  console.error('Installing dependencies. The SQLite driver takes about two minutes if it has to be compiled.');
  const filter = withBench ? '' : ' --filter "!@typebatis/bench"';
  const command = `npx --yes ${manifest.packageManager} install --frozen-lockfile --prod=false${filter}`;
  // The output goes to stderr, to leave stdout to the script that was asked for.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['inherit', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, wanted);
}
