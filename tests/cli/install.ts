import { execFile } from 'node:child_process';
import { copyFile, mkdir, readdir, symlink, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

export function node(args: string[], cwd: string, env = {}): Promise<Outcome> {
  return new Promise((done) => {
    const options = { cwd, env: { PATH: process.env.PATH, ...env } };
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      done({ code: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}

export async function writeTree(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
}

/** Builds the package into a folder's node_modules, beside links to its dependencies. Gives the command's path. */
export async function install(folder: string): Promise<string> {
  const modules = join(folder, 'node_modules');
  const own = join(modules, 'typebatis');
  await mkdir(own, { recursive: true });
  for (const name of await readdir('node_modules')) {
    if (!name.startsWith('.')) await symlink(resolve('node_modules', name), join(modules, name));
  }
  await copyFile('package.json', join(own, 'package.json'));
  const tsup = ['node_modules/tsup/dist/cli-default.js', '--no-dts', '--silent', '--out-dir', join(own, 'dist')];
  const { code, stderr } = await node(tsup, '.');
  if (code !== 0) throw new Error(stderr);
  return join(own, 'dist/bin.js');
}
