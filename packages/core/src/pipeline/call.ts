import type { Channel, Environment } from '../executor/channel.js';
import type { MappedStatement } from '../statement/mapped-statement.js';
import type { StatementRegistry } from '../statement/statement-registry.js';
import type { TypeSystem } from '../types/type-system.js';

/** What the stages of one factory share. */
export interface Pipeline extends Environment {
  readonly statements: StatementRegistry;
  readonly types: TypeSystem;
}

/** Decides where a session's, or the template's, statements run. */
export interface Route {
  readonly pipeline: Pipeline;
  /** The channel for a call that is made now. */
  channel(): Channel;
  /** The route for a lazy property that is read now. */
  later(): Route;
}

/** One call of a statement. */
export interface Call {
  readonly route: Route;
  readonly channel: Channel;
  readonly statement: MappedStatement;
  /** A plugin may replace it. */
  parameter: unknown;
  readonly signal: AbortSignal | undefined;
  /** The SQL last made for it, for error messages. */
  text: string | undefined;
}

export function newCall(route: Route, statement: MappedStatement, parameter: unknown, signal?: AbortSignal): Call {
  return { route, channel: route.channel(), statement, parameter, signal, text: undefined };
}
