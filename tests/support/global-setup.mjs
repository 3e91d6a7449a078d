import { tsImport } from 'tsx/esm/api';

// Jest loads this file outside its own module system, so TypeScript needs a loader here.
export default async function globalSetup() {
  const { startSharedServers } = await tsImport('./shared-servers.ts', import.meta.url);
  globalThis.stopSharedServers = await startSharedServers();
}
