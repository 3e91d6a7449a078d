export type { Script } from './read-script.js';
export { runScript, type ScriptOptions } from './run-script.js';
export { type RollbackOptions, withRollback } from './with-rollback.js';
