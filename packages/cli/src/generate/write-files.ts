import { lstat, mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ConfigurationError } from '@typebatis/core';

/** Source text by relative path, and what the user should know about it. */
export interface Output {
  readonly files: ReadonlyMap<string, string>;
  readonly notes: readonly string[];
}

const MAX_LISTED = 10;

/** Writes all the files, or none if something is in the way. */
export async function writeFiles(files: Output['files'], folder: string, force: boolean): Promise<void> {
  const targets = [...files].map(([name, text]) => ({ path: join(folder, name), text }));
  const parents = new Set([folder, ...targets.map(({ path }) => dirname(path))]);
  for (const parent of parents) {
    const found = await stat(parent).catch(() => undefined);
    if (found && !found.isDirectory()) throw new ConfigurationError(`Nothing was written: ${parent} is not a folder.`);
  }
  const existing: string[] = [];
  for (const { path } of targets) {
    const found = await lstat(path).catch(() => undefined);
    if (found?.isDirectory()) throw new ConfigurationError(`Nothing was written: ${path} is a folder.`);
    if (found) existing.push(path);
  }
  if (existing.length > 0 && !force) {
    const more = existing.splice(MAX_LISTED).length;
    const lines = [...existing, ...(more > 0 ? [`and ${more} more`] : [])];
    throw new ConfigurationError(
      `Nothing was written, because these files exist. Pass --force to overwrite them.\n  ${lines.join('\n  ')}`,
    );
  }
  for (const parent of parents) await mkdir(parent, { recursive: true });
  for (const { path, text } of targets) await writeFile(path, text, { flag: force ? 'w' : 'wx' });
}
