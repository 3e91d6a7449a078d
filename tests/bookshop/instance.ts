import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

export const START_TIMEOUT = 120_000;

export async function until(condition) {
  const deadline = Date.now() + START_TIMEOUT / 2;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Never true: ${condition}`);
    await sleep(25);
  }
}

/** The example as a process of its own, on a free port. */
export async function startInstance(env = {}) {
  const child = spawn(process.execPath, ['--import', 'tsx', 'examples/bookshop/main.ts'], {
    env: { ...process.env, DATABASE_URL: '', REDIS_URL: '', HOST: '127.0.0.1', PORT: '0', ...env },
  });
  const exited = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const address = () => /is at (http:\S+)\/books/.exec(output)?.[1];
  await until(() => address() || child.exitCode !== null).catch(() => child.kill('SIGKILL'));
  if (!address()) throw new Error(`The bookshop did not start:\n${output}`);

  async function call(path, init) {
    const response = await fetch(address() + path, init);
    return { status: response.status, body: JSON.parse(await response.text()) };
  }

  return {
    call,
    get: async (path) => (await call(path, {})).body,
    post: (path, body) => call(path, { method: 'POST', body: JSON.stringify(body) }),
    output: () => output,
    /** Resolves to the exit code. */
    async stop(signal: NodeJS.Signals) {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
