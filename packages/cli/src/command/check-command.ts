import { ConfigurationError, internalsOf, type SqlSessionFactory, UsageError } from '@typebatis/core';
import { type CheckOptions, check, startUpVerdicts } from '../check/check.js';
import { type CheckReport, formatReport, reportOf } from '../check/report.js';
import { isModule, openFactory, type SourceFlags, withDefaultSource } from './open-factory.js';
import { print, progressPrinter, withoutPasswords } from './output.js';

export interface CheckFlags extends SourceFlags, Pick<CheckOptions, 'combinations' | 'skip'> {
  readonly json?: boolean | undefined;
  readonly strict?: boolean | undefined;
}

/** Gives the exit code. */
export async function checkCommand(sources: readonly string[], flags: CheckFlags): Promise<number> {
  const [config, ...others] = [flags.config ?? [], sources.filter(isModule)].flat();
  if (others.length > 0) throw new UsageError('check takes one config module or file.');
  const xml = sources.filter((source) => !isModule(source));
  const report = await openFactory(withDefaultSource({ ...flags, config }), xml).then(
    (factory) => checkAndClose(factory, flags),
    startUpReport,
  );
  const mask = (_key: string, value: unknown): unknown => (typeof value === 'string' ? withoutPasswords(value) : value);
  print(flags.json ? JSON.stringify(report, mask, 2) : withoutPasswords(formatReport(report)));
  return report.errors.length > 0 || (flags.strict && report.warnings.length > 0) ? 1 : 0;
}

async function checkAndClose(factory: SqlSessionFactory, { combinations, skip }: CheckFlags): Promise<CheckReport> {
  try {
    if (internalsOf(factory).pipeline.statements.all.length === 0) {
      throw new UsageError('There is no statement to check. Name XML files, or a config module with mappers.');
    }
    return await check(factory, { combinations, skip, onProgress: progressPrinter() });
  } finally {
    await factory.close();
  }
}

/** What would stop the application from starting is a finding too. A mistake in the command is not. */
function startUpReport(error: unknown): CheckReport {
  if (!(error instanceof ConfigurationError)) throw error;
  return reportOf(startUpVerdicts(error.problems, 'errors'), 0, 0);
}
