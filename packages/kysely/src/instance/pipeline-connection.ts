import {
  type Call,
  compileStatement,
  executeForOutcome,
  internalsOf,
  isSignificant,
  keywordOf,
  type MappedStatement,
  newCall,
  type Route,
  type Sql,
  type SqlSessionFactory,
  type StatementKind,
  selectCursor,
  splitAtPlaceholders,
  tokenize,
  UsageError,
} from '@typebatis/core';
import type { CompiledQuery, DatabaseConnection, QueryResult } from 'kysely';

const KINDS: Readonly<Record<string, StatementKind>> = {
  SelectQueryNode: 'select',
  InsertQueryNode: 'insert',
  UpdateQueryNode: 'update',
  DeleteQueryNode: 'delete',
};
const READING_VERBS = new Set(['select', 'with', 'values', 'table', 'show', 'explain', 'describe', '(']);

/** What Kysely takes for a connection: each query goes the whole way through the factory's pipeline. */
export class PipelineConnection implements DatabaseConnection {
  readonly #factory: SqlSessionFactory;
  readonly #route: Route;
  readonly #statements = new Map<StatementKind, MappedStatement>();
  readonly #toSql: (query: CompiledQuery) => Sql;

  constructor(factory: SqlSessionFactory) {
    const { route, pipeline } = internalsOf(factory);
    const bind = pipeline.types.binder({ label: 'a value of the query' });
    const { name } = factory.dataSource.dialect;
    this.#factory = factory;
    this.#route = route;
    this.#toSql = ({ sql, parameters }) =>
      splitAtPlaceholders(
        sql,
        parameters.map((value) => bind(value, undefined)),
        name,
      );
  }

  async executeQuery<R>(
    query: CompiledQuery,
    options?: { readonly signal?: AbortSignal | undefined },
  ): Promise<QueryResult<R>> {
    const { objects, affected, insertId } = await executeForOutcome(this.#call(query, options?.signal));
    return {
      rows: objects as R[],
      ...(affected !== undefined && { numAffectedRows: BigInt(affected) }),
      ...(insertId !== undefined && { insertId: BigInt(insertId) }),
    };
  }

  async *streamQuery<R>(query: CompiledQuery, chunkSize = 100): AsyncIterableIterator<QueryResult<R>> {
    const call = this.#call(query, undefined);
    const statement = { ...call.statement, fetchSize: chunkSize };
    for await (const row of selectCursor({ ...call, statement })) yield { rows: [row as R] };
  }

  #call(query: CompiledQuery, signal: AbortSignal | undefined): Call {
    const kind = KINDS[query.query.kind] ?? this.#kindOfText(query.sql);
    return newCall(this.#route, this.#statements.get(kind) ?? this.#compile(kind), query, signal);
  }

  #kindOfText(text: string): StatementKind {
    const verb = keywordOf(tokenize(text, this.#factory.dataSource.dialect.name).find(isSignificant));
    if (verb === 'insert' || verb === 'delete') return verb;
    return READING_VERBS.has(verb) ? 'select' : 'update';
  }

  #compile(kind: StatementKind): MappedStatement {
    const id = `Kysely.${kind}`;
    const statement = compileStatement(
      {
        id,
        namespace: 'Kysely',
        kind,
        source: { kind: 'built', build: (query) => this.#toSql(query as CompiledQuery) },
        parameters: { kind: 'single' },
        results: [{ kind: 'type', type: 'map' }],
        options: {},
        place: { source: id },
      },
      internalsOf(this.#factory).compileContext,
    );
    if (!statement) throw new UsageError(`${id} could not be compiled for this factory.`);
    this.#statements.set(kind, statement);
    return statement;
  }
}
