import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { commandEntry, publicEntries } from './scripts/workspace.mjs';

const entries: { output: string; source: string }[] = publicEntries();
const paths: Record<string, string[]> = JSON.parse(readFileSync('tsconfig.base.json', 'utf8')).compilerOptions.paths;

// tsup bundles what `tsc -p tsconfig.build.json` emitted. Given the sources, it compiles them again for each entry.
const declarationOf = (source: string): string => `./.declarations/${source.replace(/\.ts$/, '.d.ts')}`;

export default defineConfig({
  entry: Object.fromEntries([...entries, commandEntry()].filter(Boolean).map(({ output, source }) => [output, source])),
  dts: {
    // `tsc --init` writes `"types": []`, which hides Buffer.
    banner: '/// <reference types="node" />',
    entry: Object.fromEntries(entries.map(({ output, source }) => [output, declarationOf(source)])),
    compilerOptions: {
      paths: Object.fromEntries(Object.entries(paths).map(([name, sources]) => [name, sources.map(declarationOf)])),
    },
  },
  // One format with shared chunks, so that every class and the transaction context exist once. Node can `require` it.
  format: 'esm',
  splitting: true,
  target: 'node20.19',
  removeNodeProtocol: false,
  clean: true,
});
