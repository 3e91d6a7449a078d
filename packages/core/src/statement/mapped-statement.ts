import type { StatementCaching } from '../cache/level-two.js';
import type { Place } from '../errors/place.js';
import type { StatementInfo } from '../plugin/plugin.js';
import type { ResultReader } from '../results/result-reader.js';
import type { SqlTemplate } from '../template/sql-template.js';
import type { KeyProperties } from './key-properties.js';
import type { SqlTexts } from './sql-texts.js';
import type { StatementDefinition, StatementKind } from './statement-definition.js';

export interface SelectKey {
  readonly statement: MappedStatement;
  readonly order: 'before' | 'after';
  readonly keys: KeyProperties;
}

/** A statement with everything resolved that start-up can resolve. */
export interface MappedStatement {
  readonly id: string;
  readonly kind: StatementKind;
  readonly place: Place;
  readonly definition: StatementDefinition;
  readonly info: StatementInfo;
  readonly template: SqlTemplate;
  readonly texts: SqlTexts;
  readonly reader: ResultReader;
  readonly caching: StatementCaching;
  readonly timeout: number | undefined;
  readonly maxRows: number | undefined;
  readonly fetchSize: number;
  /** It clears level 1, and no cache answers it. */
  readonly flushCache: boolean;
  readonly refusesEmptyWhere: boolean;
  readonly callable: boolean;
  readonly keepsPrepared: boolean;
  readonly generatedKeys: KeyProperties | undefined;
  readonly selectKey: SelectKey | undefined;
}
