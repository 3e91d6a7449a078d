import type { Grammar, Rule } from '../document/grammar.js';

const DYNAMIC = 'include trim where set foreach choose if bind';
const SQL: Rule = { text: true, children: DYNAMIC };
const MAPPINGS: Rule = { children: 'id result association collection', single: 'constructor discriminator' };

const COLUMN = 'column javaType jdbcType typeHandler';
const ARGUMENT: Rule = { optional: `${COLUMN} select resultMap name columnPrefix` };
const RELATION = `${COLUMN} select resultMap notNullColumn columnPrefix resultSet foreignColumn autoMapping fetchType`;

const STATEMENT =
  'parameterMap parameterType resultMap resultType resultSets statementType timeout flushCache databaseId lang tables tags maxRows';
const WRITE_WITH_KEYS: Rule = {
  text: true,
  children: `${DYNAMIC} selectKey`,
  required: 'id',
  optional: `${STATEMENT} allowEmptyWhere useGeneratedKeys keyProperty keyColumn`,
};

/** MyBatis 3.5's mapper files, with the statement options that only typebatis has. */
export const MAPPER_GRAMMAR: Grammar = {
  mapper: {
    required: 'namespace',
    children: 'resultMap parameterMap sql select insert update delete',
    single: 'cache cache-ref',
  },
  cache: { optional: 'type eviction flushInterval size readOnly blocking', children: 'property' },
  'cache-ref': { required: 'namespace' },
  property: { required: 'name value' },
  parameterMap: { required: 'id type', children: 'parameter' },
  parameter: { required: 'property', optional: 'javaType jdbcType mode resultMap scale typeHandler' },

  resultMap: { ...MAPPINGS, required: 'id type', optional: 'extends autoMapping' },
  constructor: { children: 'idArg arg' } as Rule,
  idArg: ARGUMENT,
  arg: ARGUMENT,
  id: { optional: `property ${COLUMN}` },
  result: { optional: `property ${COLUMN}` },
  association: { ...MAPPINGS, required: 'property', optional: RELATION },
  collection: { ...MAPPINGS, required: 'property', optional: `${RELATION} ofType` },
  discriminator: { required: 'column', optional: 'javaType jdbcType typeHandler', children: 'case' },
  case: { ...MAPPINGS, required: 'value', optional: 'resultMap resultType' },

  select: {
    ...SQL,
    required: 'id',
    optional: `${STATEMENT} resultSetType fetchSize useCache resultOrdered affectData count sortable`,
  },
  insert: WRITE_WITH_KEYS,
  update: WRITE_WITH_KEYS,
  delete: { ...SQL, required: 'id', optional: `${STATEMENT} allowEmptyWhere` },
  selectKey: { ...SQL, optional: 'resultType statementType keyProperty keyColumn order databaseId' },

  script: SQL,
  sql: { ...SQL, required: 'id', optional: 'lang databaseId' },
  include: { required: 'refid', children: 'property' },
  bind: { required: 'name value' },
  trim: { ...SQL, optional: 'prefix prefixOverrides suffix suffixOverrides' },
  where: SQL,
  set: SQL,
  foreach: { ...SQL, required: 'collection', optional: 'nullable item index open close separator' },
  choose: { children: 'when', single: 'otherwise' },
  when: { ...SQL, required: 'test' },
  otherwise: SQL,
  if: { ...SQL, required: 'test' },
};
