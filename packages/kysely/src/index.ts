export { BaseMapper } from './base-mapper/base-mapper.js';
export { OptimisticLockError } from './base-mapper/optimistic-lock-error.js';
export type { EntityMapper, Filter, FindOptions, Sort } from './base-mapper/types.js';
export { Created, Id, type IdOptions, SoftDelete, Table, Transient, Updated, Version } from './entity/decorators.js';
export { bindKysely } from './instance/bind-kysely.js';
export { createKysely, type KyselyOptions } from './instance/create-kysely.js';
