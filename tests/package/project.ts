import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const COMMAND_TIMEOUT = 300_000;

/** A user's project: a folder to write files into and run commands in. */
export class Project {
  constructor(
    readonly folder: string,
    readonly env: NodeJS.ProcessEnv = {},
  ) {}

  path(file: string): string {
    return join(this.folder, file);
  }

  write(file: string, text: string): void {
    mkdirSync(dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), text);
  }

  /** Returns stdout. A command that fails, or does not exit by itself, throws with all its output. */
  run(command: string, ...args: string[]): string {
    // Left in place, these would let the project use the workspace's modules and compiler options.
    const { NODE_PATH, TSX_TSCONFIG_PATH, ...inherited } = process.env;
    const { status, error, stdout, stderr } = spawnSync(command, args, {
      cwd: this.folder,
      env: { ...inherited, ...this.env },
      encoding: 'utf8',
      timeout: COMMAND_TIMEOUT,
    });
    if (status !== 0) throw new Error(`${command} ${args.join(' ')}: ${error ?? `exit ${status}`}\n${stdout}${stderr}`);
    return stdout;
  }

  install(...packages: string[]): void {
    this.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  }
}
