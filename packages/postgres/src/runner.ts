import type { Progress, Query, QueryResult, ServerConfig, TimeZone } from '@typebatis/core';
import type { ColumnTypes } from './columns.js';
import { connectionLost } from './errors.js';
import { Exchange } from './exchange.js';
import type { Link } from './link.js';
import type { Wire, WireValue } from './native.js';
import type { ParameterTypes, Types } from './parameter-types.js';
import { type Prepared, Statements, UNPARSED } from './statements.js';
import { trialOf, WRONG_TYPES } from './trial.js';
import { encodeValues } from './values.js';

/** Hears how a statement ended. The error is not yet translated. */
export interface Outcome {
  succeeded(result: QueryResult): void;
  failed(error: unknown, query: Query): void;
}

/** A statement on its way. */
interface Run {
  readonly query: Query;
  readonly values: readonly WireValue[];
  readonly prepared: Prepared;
  types: Types;
  /** Its number among the times that the statement was parsed, or 0 if it uses an earlier parse. */
  parse: number;
}

const NONE: readonly never[] = Object.freeze([]);
/** How a statement fails that was prepared for another schema: changed result or parameter types, or deallocated. */
const MAY_BE_STALE = /^(?:0A000|26000|22|42)/;
const CANCELLED = '57014';

/** Runs statements on a link, several at a time if asked, and keeps them prepared. */
export class Runner {
  readonly statements: Statements;
  /**
   * Goes up with each command that is no plain read or write. A stale statement would abort a transaction, so there
   * each is parsed again once per epoch, in the same round trip; its locks then keep the tables as they are.
   */
  epoch = 0;
  /** Set while a cancel request is under way, so that nothing more is sent. */
  cancelled = false;
  readonly #link: Link;
  readonly #types: ColumnTypes;
  readonly #zone: TimeZone;

  constructor(link: Link, types: ColumnTypes, config: ServerConfig) {
    this.statements = new Statements(link, types, config.statementCacheSize);
    this.#link = link;
    this.#types = types;
    this.#zone = config.zone;
  }

  run(query: Query, outcome: Outcome): void {
    let run: Run;
    try {
      run = this.#newRun(query);
    } catch (error) {
      outcome.failed(error, query);
      return;
    }
    const types = run.prepared.parameters.known(query);
    if (types) this.#start(run, types, outcome);
    else {
      this.negotiate(run.prepared.parameters, query).then(
        (found) => this.#start(run, found, outcome),
        (error) => outcome.failed(error, query),
      );
    }
  }

  /** Needs an open transaction: there the server refuses whatever follows a failed statement. */
  async runAll(queries: readonly Query[], progress: Progress): Promise<void> {
    const answers: Promise<Exchange>[] = [];
    const runs: Run[] = [];
    let unsent: { error: unknown } | undefined;
    try {
      for (const query of queries) {
        const run = this.#newRun(query);
        const { prepared } = run;
        const known = prepared.parameters.known(query);
        // The trials must not be mistaken for the cause of an earlier statement's failure, nor wait under its timeout.
        if (!known && (await Promise.all(answers)).some(({ error }) => error)) break;
        run.types = known ?? (await this.negotiate(prepared.parameters, query));
        if (!this.#link.alive) throw connectionLost(this.#link.lostTo);
        const exchange = this.#exchangeFor(run, false);
        // Later calls may count on this parse, since they do not run if it fails.
        prepared.epoch = this.epoch;
        runs.push(run);
        answers.push(new Promise((resolve) => this.#link.send(exchange, resolve)));
        void answers.at(-1)?.then(progress.advanced);
        // If a deferred BEGIN failed, the others would run outside any transaction.
        if (this.#link.beginPending && (await answers[0])?.error) break;
      }
    } catch (error) {
      unsent = { error };
    }
    try {
      await this.#collect(runs, await Promise.all(answers), progress.results);
      if (unsent) throw unsent.error;
    } catch (error) {
      for (const { prepared } of runs) prepared.epoch = UNPARSED;
      throw error;
    }
  }

  async negotiate(parameters: ParameterTypes, query: Query): Promise<Types> {
    const trial = trialOf(this.#link, query.text, encodeValues(query.values, this.#zone));
    const types = await parameters.negotiate(query, trial);
    // A cancel request that fell between two trials has stopped nothing.
    if (this.cancelled) throw Object.assign(new Error('canceling statement due to user request'), { code: CANCELLED });
    return types;
  }

  async #collect(runs: readonly Run[], exchanges: readonly Exchange[], results: QueryResult[]): Promise<void> {
    const link = this.#link;
    for (const [i, exchange] of exchanges.entries()) {
      const run = runs[i] as Run;
      if (!link.alive && (exchange.error || exchange.tag === '')) throw connectionLost(link.lostTo);
      if (exchange.error) throw this.#noteFailure(run, exchange);
      // After a failure the server answers no question, and the rows will be rolled back in any case.
      if (exchange.fields && link.status === 'open') await this.#types.learn(exchange.fields, link);
      results.push(this.#resultOf(run, exchange));
    }
  }

  #newRun(query: Query): Run {
    const values = encodeValues(query.values, this.#zone);
    return { query, values, prepared: this.statements.entryFor(query), types: NONE, parse: 0 };
  }

  #start(run: Run, types: Types, outcome: Outcome): void {
    run.types = types;
    if (this.#link.alive) this.#send(run, this.#exchangeFor(run, false), outcome);
    else outcome.failed(connectionLost(this.#link.lostTo), run.query);
  }

  #exchangeFor(run: Run, mustParse: boolean): Exchange {
    const { prepared, query, types, values } = run;
    const { name, epoch } = prepared;
    const parses =
      mustParse ||
      name === '' ||
      epoch === UNPARSED ||
      (this.#link.status !== 'none' && epoch !== this.epoch) ||
      (types !== prepared.types && types.join() !== prepared.types.join());
    if (parses) {
      run.parse = ++prepared.parses;
      prepared.types = types;
      prepared.epoch = UNPARSED;
    }
    const write = (wire: Wire): void => {
      if (parses && name) wire.close('S', name);
      if (parses) wire.parse(name, query.text, types);
      wire.bind(name, values);
      // The server refuses a reused statement whose columns have changed, so they need describing only once.
      if (parses) wire.describe('P');
      wire.execute();
      wire.sync();
    };
    return new Exchange(query.text, write, values);
  }

  #send(run: Run, sent: Exchange, outcome: Outcome): void {
    this.#link.send(sent, (exchange) => {
      const { error, fields } = exchange;
      if (!this.#link.alive) outcome.failed(connectionLost(this.#link.lostTo), run.query);
      else if (error) this.#recover(run, exchange, outcome);
      else if (!fields || this.#types.knows(fields)) this.#succeed(run, exchange, outcome);
      else {
        this.#types.learn(fields, this.#link).then(
          () => this.#succeed(run, exchange, outcome),
          (failure) => outcome.failed(failure, run.query),
        );
      }
    });
  }

  #noteFailure({ prepared }: Run, { error, bound }: Exchange): unknown {
    if (!bound && WRONG_TYPES.test(error?.code ?? '')) prepared.parameters.forget();
    return error;
  }

  #recover(run: Run, exchange: Exchange, outcome: Outcome): void {
    const error = this.#noteFailure(run, exchange);
    const stale = run.parse === 0 && !exchange.bound && MAY_BE_STALE.test(exchange.error?.code ?? '');
    const alone = this.#link.pooler?.mayRunAlone(exchange) ?? false;
    if ((stale || alone) && this.#link.status === 'none' && !exchange.begins && !this.cancelled) {
      // Nothing has taken effect yet.
      const again = this.#exchangeFor(run, true);
      again.withoutSettings = alone;
      this.#send(run, again, outcome);
    } else outcome.failed(error, run.query);
  }

  #succeed(run: Run, exchange: Exchange, outcome: Outcome): void {
    let result: QueryResult;
    try {
      result = this.#resultOf(run, exchange);
    } catch (error) {
      outcome.failed(error, run.query);
      return;
    }
    outcome.succeeded(result);
  }

  #resultOf({ prepared, parse }: Run, { fields = NONE, rows, tag }: Exchange): QueryResult {
    const count = Number.parseInt(tag.slice(tag.lastIndexOf(' ') + 1), 10);
    // Only reads and writes report a count. The columns of the others, and of FETCH, may change without notice.
    const plain = count >= 0 && !tag.startsWith('FETCH');
    if (!plain) this.epoch++;
    const layout = parse === 0 ? prepared.layout : prepared.layout.updated(fields, this.#types.typeOf);
    // With several in flight, a later parse may have replaced this one on the server.
    if (parse > prepared.described) Object.assign(prepared, { layout, described: parse });
    if (parse === prepared.parses) prepared.epoch = plain ? this.epoch : UNPARSED;
    if (rows.length > 0 && rows[0]?.length !== layout.columns.length) {
      this.#link.unexpected('a row of another statement');
      throw connectionLost(this.#link.lostTo);
    }
    return { columns: layout.columns, rows: layout.convert(rows), affected: count || rows.length };
  }
}
