export { observePool, type PoolMetricsOptions } from './observe-pool.js';
export { openTelemetry, type TelemetryOptions } from './open-telemetry.js';
