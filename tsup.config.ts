import { defineConfig } from 'tsup';
import { commandEntry, publicEntries } from './scripts/workspace.mjs';

const sourcesOf = (entries: { output: string; source: string }[]): Record<string, string> =>
  Object.fromEntries(entries.map(({ output, source }) => [output, source]));

export default defineConfig({
  entry: sourcesOf([...publicEntries(), commandEntry()].filter(Boolean)),
  dts: { entry: sourcesOf(publicEntries()) },
  // One format with shared chunks, so that every class and the transaction context exist once. Node can `require` it.
  format: 'esm',
  splitting: true,
  target: 'node20.19',
  removeNodeProtocol: false,
  clean: true,
});
