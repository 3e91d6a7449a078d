import { readFile } from 'node:fs/promises';
import { displayPath, isLocation, pathOf, UsageError } from '@typebatis/core';
import { decodeText, markedEncoding } from '@typebatis/xml';

/** A file, as a `file:` URL or a path from the working directory, or the text itself as `{ sql }`. */
export type Script = string | URL | { readonly sql: string };

export interface ScriptText {
  /** What errors call it. */
  readonly source: string;
  readonly text: string;
}

export async function readScript(script: Script, encoding: string): Promise<ScriptText> {
  if (!isLocation(script)) {
    if (typeof script?.sql === 'string') return { source: 'script', text: tidy(script.sql) };
    throw new UsageError('runScript() takes the path or URL of a file, or { sql }.');
  }
  const path = pathOf(script);
  const source = displayPath(path);
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    // What looks like SQL is not repeated, since it may hold a password.
    const name = /[;\n]/.test(source) ? 'a file by that name' : source;
    throw new UsageError(`runScript() cannot read ${name} (${error.code}). To run text, pass { sql }.`);
  });
  const advice = "give runScript() its real encoding, such as { encoding: 'gbk' }";
  return { source, text: tidy(decodeText(bytes, markedEncoding(bytes, source) ?? encoding, source, advice)) };
}

/** MySQL and SQLite end a line comment at LF only, so one comment would swallow a file whose lines end in CR. */
function tidy(text: string): string {
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return body.trimEnd().includes('\n') ? body : body.replaceAll('\r', '\n');
}
