import { readFileSync } from 'node:fs';
import type { Config } from 'jest';

const paths: Record<string, [string]> = JSON.parse(readFileSync('tsconfig.base.json', 'utf8')).compilerOptions.paths;

const packageSources = Object.fromEntries(
  Object.entries(paths).map(([name, [source]]) => [
    `^${name.replace('*', '([^/]+)')}$`,
    `<rootDir>/${source.replace('*', '$1')}`,
  ]),
);

const config: Config = {
  testEnvironment: 'node',
  roots: ['<rootDir>/tests', '<rootDir>/packages'],
  testMatch: ['<rootDir>/tests/**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  // `isolatedModules` in the tsconfig makes ts-jest transpile only; `npm run typecheck` checks the types.
  transform: { '\\.ts$': ['ts-jest', { useESM: true, tsconfig: '<rootDir>/tsconfig.base.json' }] },
  moduleNameMapper: { ...packageSources, '^(\\.{1,2}/.*)\\.js$': '$1' },
  globalSetup: '<rootDir>/tests/support/global-setup.mjs',
  globalTeardown: '<rootDir>/tests/support/global-teardown.mjs',
  testTimeout: 30_000,
};

export default config;
