import type { Grammar, Rule } from '../document/grammar.js';

const CONFIGURED: Rule = { required: 'type', children: 'property' };

/** MyBatis 3.5's mybatis-config.xml. */
export const CONFIG_GRAMMAR: Grammar = {
  configuration: {
    single:
      'properties settings typeAliases typeHandlers objectFactory objectWrapperFactory reflectorFactory plugins ' +
      'environments databaseIdProvider mappers',
  },
  properties: { optional: 'resource url', children: 'property' },
  property: { required: 'name value' },
  settings: { children: 'setting' },
  setting: { required: 'name value' },
  package: { required: 'name' },
  typeAliases: { children: 'typeAlias package' },
  typeAlias: { required: 'type', optional: 'alias' },
  typeHandlers: { children: 'typeHandler package' },
  typeHandler: { required: 'handler', optional: 'javaType jdbcType' },
  objectFactory: CONFIGURED,
  objectWrapperFactory: CONFIGURED,
  reflectorFactory: CONFIGURED,
  plugins: { children: 'plugin' },
  plugin: { required: 'interceptor', children: 'property' },
  environments: { required: 'default', children: 'environment' },
  environment: { required: 'id', single: 'transactionManager dataSource' },
  transactionManager: CONFIGURED,
  dataSource: CONFIGURED,
  databaseIdProvider: CONFIGURED,
  mappers: { children: 'mapper package' },
  mapper: { optional: 'resource url class' },
};
