import { BindingError, type BoundValue, type TimeZone } from '@typebatis/core';
import type { Mysql2 } from './native.js';

type Types = Mysql2['TypedParameter'];

export function encodeValues(values: readonly BoundValue[], zone: TimeZone, types: Types): unknown[] {
  const encoded: unknown[] = new Array(values.length);
  for (let i = 0; i < values.length; i++) encoded[i] = encode(values[i] as BoundValue, i, zone, types);
  return encoded;
}

function encode(value: BoundValue, index: number, zone: TimeZone, types: Types): unknown {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value;
    case 'number':
      // Left to itself mysql2 sends a DOUBLE, which LIMIT refuses and which compares big keys inexactly.
      if (Number.isSafeInteger(value)) return types.LONGLONG(value);
      if (Number.isFinite(value)) return value;
      throw new BindingError(`Value ${index + 1} is NaN or infinite, which MySQL cannot hold.`);
    case 'bigint':
      if (BigInt.asIntN(64, value) === value) return types.LONGLONG(value);
      return BigInt.asUintN(64, value) === value ? types.LONGLONG.unsigned(value) : types.NEWDECIMAL(String(value));
  }
  if (value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) throw new BindingError(`Value ${index + 1} is an array, which MySQL cannot bind.`);
  // mysql2 is told to send a Date's UTC fields.
  return zone.wallTime(value as Date);
}
