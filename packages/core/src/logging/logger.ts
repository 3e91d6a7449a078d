import * as z from 'zod';

/** Where typebatis writes. Both `console` and a pino logger fit. */
export interface Logger {
  debug(fields: Record<string, unknown>, message: string): void;
  warn(fields: Record<string, unknown>, message: string): void;
}

export const loggerSchema: z.ZodType<Logger> = z.custom<Logger>(
  (value) => ['debug', 'warn'].every((level) => typeof Reflect.get(Object(value), level) === 'function'),
  'expected an object with debug and warn methods, such as console',
);

/** Stands in when no logger is given: statements are not logged, but no warning is lost. */
export const processWarnings: Logger = {
  debug(): void {},
  warn(fields, message): void {
    const detail = fields.err instanceof Error ? fields.err.stack : fields.stack;
    process.emitWarning(message, { type: 'TypebatisWarning', ...(typeof detail === 'string' && { detail }) });
  },
};
