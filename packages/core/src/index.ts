// What sibling packages may use. The public API is the shorter list in packages/main.
export { BoundedMap } from './cache/bounded-map.js';
export type { CacheControl } from './cache/cache-control.js';
export type { CacheDefinition, CacheReference } from './cache/cache-definition.js';
export { type CacheOptions, type FactoryCacheOptions, factoryCacheOptionsSchema } from './cache/cache-options.js';
export type { CacheLedger, CacheStore, LedgerReading } from './cache/cache-store.js';
export type { Caches } from './cache/create-caches.js';
export type { CacheWork } from './cache/level-two.js';
export { levelTwoOf } from './cache/level-two-of.js';
export type { CacheStats } from './cache/namespace-cache.js';
export { assertLegacyDecorators } from './config/legacy-decorators.js';
export { milliseconds, parseOptions } from './config/parse-options.js';
export { DEFAULT_SETTINGS, type Settings, settingsSchema } from './config/settings.js';
export type { AcquireRequest, DataSource, Lease, PoolStats } from './datasource/data-source.js';
export { failoverDriver } from './datasource/failover-driver.js';
export { createDataSource } from './datasource/pool.js';
export { type PoolOptions, poolOptionsSchema } from './datasource/pool-options.js';
export { type ReplicatedOptions, replicated } from './datasource/replicated.js';
export { usePrimary } from './datasource/use-primary.js';
export { parseConnectionUrl } from './driver/connection-url.js';
export { CLOSE_TIMEOUT, cancelUntilEnded, connectWithin, succeedsWithin } from './driver/deadlines.js';
export type { Dialect, DialectName } from './driver/dialect.js';
export type {
  BeginOptions,
  Connection,
  ConnectionFeatures,
  Driver,
  Isolation,
  Query,
  QueryResult,
  RowStream,
} from './driver/driver.js';
export { Pending } from './driver/pending.js';
export type { BoundValue, ColumnKind, RawRow, RawValue, ResultColumn, ResultSet } from './driver/raw-values.js';
export { hideQuoted, hideValues, redactedCopy } from './driver/redaction.js';
export { type ColumnType, RowLayout } from './driver/row-layout.js';
export {
  type DriverOptions,
  driverOptionsSchema,
  mergeDriverOptions,
  parseServerOptions,
  type ServerConfig,
  type ServerOptions,
  statementCacheSizeSchema,
  targetsOf,
} from './driver/server-options.js';
export { formatOffset, resolveTimeZone, type TimeZone, timeZoneSchema } from './driver/time-zone.js';
export {
  AbortError,
  BindingError,
  CacheError,
  CommitUnknownError,
  MappingError,
  NoResultError,
  PoolError,
  PoolTimeoutError,
  RolledBackError,
  TooManyResultsError,
  TransactionError,
  UsageError,
} from './errors/call-errors.js';
export {
  CheckViolationError,
  ConnectionError,
  ConnectionLostError,
  DatabaseError,
  type DatabaseErrorOptions,
  DeadlockError,
  ForeignKeyViolationError,
  NotNullViolationError,
  revealValues,
  SerializationError,
  TimeoutError,
  UniqueViolationError,
} from './errors/database-errors.js';
export { didYouMean } from './errors/nearest-name.js';
export { formatPlace, type Place } from './errors/place.js';
export { ConfigurationError, formatProblem, type Problem, Problems } from './errors/problems.js';
export { locateError, nameError, TypebatisError } from './errors/typebatis-error.js';
export { BATCHED, type BatchResult } from './executor/batch-queue.js';
export type { ExpressionNode } from './expression/expression-node.js';
export { parseExpression } from './expression/parse-expression.js';
export { findExports } from './loading/find-exports.js';
export { displayPath, findFiles, isLocation, type Location, pathOf } from './loading/find-files.js';
export { loadPeer } from './loading/load-peer.js';
export { exportsOf, scanModules } from './loading/scan-modules.js';
export { type Logger, loggerSchema, processWarnings } from './logging/logger.js';
export type { Page } from './paging/page.js';
export { type PageOptions, PageRequest, type SortOrder } from './paging/page-request.js';
export { RowBounds } from './paging/row-bounds.js';
export { sortedSegments } from './paging/sorted-segments.js';
export { type Call, newCall, type Route } from './pipeline/call.js';
export { type ResultHandler, selectCursor, selectWithHandler } from './pipeline/cursor.js';
export { findKeyColumns } from './pipeline/key-columns.js';
export { executeForOutcome } from './pipeline/outcome.js';
export { selectObjects, selectPage } from './pipeline/read.js';
export { executeWrite } from './pipeline/write.js';
export { composeHooks, pluginSchema } from './plugin/hooks.js';
export type { ExecutorCall, Plugin, Proceed, StatementCall, StatementInfo, StatementOutcome } from './plugin/plugin.js';
export { camelCase } from './results/labels.js';
export { loadAll } from './results/lazy-property.js';
export { definitionOf, resultMap } from './results/result-map.js';
export type {
  ColumnMapping,
  JoinedMapping,
  ResultDefinition,
  ResultMapDefinition,
  ResultMapping,
  ResultMapReference,
  SelectMapping,
} from './results/result-map-definition.js';
export type { ResultMap, ResultMapOptions } from './results/result-map-options.js';
export { createResultReaders } from './results/result-readers.js';
export type { ResultInspection } from './results/tree.js';
export { type CallExtras, extraKind, readExtras } from './session/call-extras.js';
export { type HeldConnection, holdConnection } from './session/held-connection.js';
export { asExactlyOne, asList, asMapBy, asOne } from './session/result-shapes.js';
export type { SessionOptions } from './session/session-channel.js';
export type { MapperMaker } from './session/sql-operations.js';
export { SqlSession } from './session/sql-session.js';
export { internalsOf, SqlSessionFactory } from './session/sql-session-factory.js';
export { SqlSessionTemplate } from './session/sql-session-template.js';
export { analyseSql } from './sql/analyse-sql.js';
export { withoutCallEscape } from './sql/call-escape.js';
export { insertShape } from './sql/insert-shape.js';
export { readToken, type Token, tokenize } from './sql/lexer.js';
export { type Sql, writePlaceholders } from './sql/sql.js';
export { nestTokens, type TokenNode } from './sql/token-tree.js';
export { isSignificant, keywordOf, nameOf, splitAtPlaceholders } from './sql/tokens.js';
export { type Compiled, compileDefinitions } from './statement/compile-definitions.js';
export { type CompileContext, compileStatement } from './statement/compile-statement.js';
export type { MappedStatement } from './statement/mapped-statement.js';
export { isPositionalName } from './statement/parameter-names.js';
export type {
  Definitions,
  SelectKeyDefinition,
  SqlSource,
  StatementDefinition,
  StatementKind,
  StatementOptions,
} from './statement/statement-definition.js';
export { statementOptionsSchema } from './statement/statement-options.js';
export { compileTemplate } from './template/compile-template.js';
export { parsePath, parsePlaceholder } from './template/parse-placeholder.js';
export { type RawSql, raw } from './template/raw.js';
export { scanText } from './template/scan-text.js';
export type { IfNode, SqlNode } from './template/sql-node.js';
export { sqlTextsOf } from './template/sql-node.js';
export type { ParameterDeclaration, ParameterSignature, TemplateContext } from './template/sql-template.js';
export { type Decision, type TemplateVariants, templateVariants } from './template/template-variants.js';
export { DEFAULT_SEPARATOR, substituteVariables } from './template/variables.js';
export { batch } from './transaction/batch.js';
export { currentFrame, detach, inFrame } from './transaction/frame.js';
export { localTransactions } from './transaction/local-transactions.js';
export { managedTransactions } from './transaction/managed-transactions.js';
export { afterCommit, afterRollback, propagate, transaction } from './transaction/transaction.js';
export type { Transaction, TransactionFactory, TransactionRequest } from './transaction/transaction-factory.js';
export { dataSourceSchema, type Propagation, type TransactionOptions } from './transaction/transaction-options.js';
export { type Method, replaceBody, Transactional } from './transaction/transactional.js';
export { enumHandler, javaTypeHandlers, jsonHandler } from './types/built-in-handlers.js';
export { Column, type ColumnOptions } from './types/column.js';
export { type Class, type DeclaredType, isSchema, type Schema } from './types/declared-type.js';
export { JSON_NULL, type JsonValue, json } from './types/json.js';
export { isTypeHandler, MappedJdbcTypes, MappedTypes } from './types/mapped-types.js';
export type { Binder, ParameterTypes } from './types/parameter-types.js';
export { columnsOf } from './types/properties.js';
export type { TypeHandler, TypeHandlerContext, TypeHandlerSource } from './types/type-handler.js';
export type { TypeNames } from './types/type-names.js';
export { createTypeSystem } from './types/type-system.js';
