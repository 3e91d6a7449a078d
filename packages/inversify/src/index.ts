export { bindMappers } from './bind-mappers.js';
export { MapperScan } from './mapper-scan.js';
export type { BindOptions } from './read-configuration.js';
