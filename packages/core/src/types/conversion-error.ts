/**
 * A value does not fit. The message continues a sentence about the column or parameter, which the catcher knows,
 * and never holds the value.
 */
export class ConversionError extends Error {}

export function refuse(reason: string): never {
  throw new ConversionError(reason);
}
