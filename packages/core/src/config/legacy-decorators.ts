import { ConfigurationError } from '../errors/problems.js';

/** A standard decorator gets a context object where an experimental one gets a key, or nothing. */
export function assertLegacyDecorators(decorator: string, secondArgument: unknown): void {
  if (typeof secondArgument !== 'object' || secondArgument === null) return;
  throw new ConfigurationError(
    `${decorator} needs "experimentalDecorators": true in the compilerOptions of tsconfig.json.`,
  );
}
