import { type BoundValue, formatOffset, type TimeZone } from '@typebatis/core';
import type { WireValue } from './native.js';

/** Values travel as text without a type, so the server reads each as its place in the statement demands. */
export function encodeValues(values: readonly BoundValue[], zone: TimeZone): WireValue[] {
  const encoded: WireValue[] = new Array(values.length);
  for (let i = 0; i < values.length; i++) encoded[i] = encode(values[i] as BoundValue, zone);
  return encoded;
}

/** `{}` is JSON too, so a JSON column would take it for an object. Arrays allow a form feed, and JSON does not. */
const EMPTY_ARRAY = '{\f}';

function encode(value: BoundValue, zone: TimeZone): WireValue {
  if (typeof value !== 'object') return String(value);
  if (value === null) return null;
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  if (Array.isArray(value) && value.length === 0) return EMPTY_ARRAY;
  if (Array.isArray(value)) return `{${Array.from(value, (item) => encodeElement(item ?? null, zone)).join()}}`;
  // timestamptz takes the offset, and timestamp drops it and keeps the wall time.
  const date = value as Date;
  return zone.format(date) + formatOffset(zone.offsetAt(date.getTime()));
}

function encodeElement(item: BoundValue, zone: TimeZone): string {
  const encoded = encode(item, zone);
  if (encoded === null) return 'NULL';
  if (typeof encoded !== 'string') return `"\\\\x${encoded.toString('hex')}"`;
  return Array.isArray(item) ? encoded : `"${encoded.replace(/["\\]/g, '\\$&')}"`;
}
