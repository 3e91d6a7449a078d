export { type CheckOptions, check } from './check/check.js';
export type { CheckReport, Finding, FindingCode } from './check/report.js';
