// Builds dist/ for `npm pack`, `npm publish` and installs from a git URL.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspace.mjs';

// npm builds a git dependency by `prepare` alone. pnpm runs `prepare` on every install of the workspace, where
// nothing needs dist/, and `prepack` whenever it packs.
const buildingEvent = process.env.npm_config_user_agent?.startsWith('pnpm/') ? 'prepack' : 'prepare';

if (process.env.npm_lifecycle_event === buildingEvent) {
  if (!existsSync(join(root, 'node_modules', 'tsup'))) await import('./install.mjs');
  // Stdout stays clean for callers that read the tarball's name from `npm pack`.
  execSync('tsc -p tsconfig.build.json && tsup', { cwd: root, stdio: ['ignore', 2, 2] });
}
