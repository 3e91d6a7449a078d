import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { decodeEntry, encodeEntry } from '../../packages/core/src/cache/entry-codec.js';
import { spellValues } from '../../packages/core/src/cache/entry-key.js';

const scalar = fc.oneof(
  fc.constantFrom(null, true, false, Number.NaN, -0, 0, Number.NEGATIVE_INFINITY, '\ud800', '1', 1, 1n, ''),
  fc.double(),
  fc.bigInt(),
  fc.string({ unit: 'binary' }),
  fc.uint8Array().map((bytes) => Buffer.from(bytes)),
);
const cell = fc.oneof(scalar, fc.array(fc.oneof(scalar, fc.array(scalar, { maxLength: 2 })), { maxLength: 3 }));
const set = fc.record({
  columns: fc.array(fc.record({ name: fc.string(), kind: fc.constant('text'), jdbcType: fc.constant('VARCHAR') })),
  rows: fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 4 }),
});

test('every raw result survives a store unchanged', () => {
  fc.assert(
    fc.property(set, fc.option(fc.array(set, { maxLength: 2 }), { nil: undefined }), (first, more) => {
      const entry = { epoch: 'e', clock: 7, result: { ...first, affected: 2, more }, expires: undefined };
      expect(decodeEntry(encodeEntry(entry as never))).toEqual(entry);
    }),
    { seed: 6, numRuns: 200 },
  );
});

test('different lists of values are spelt differently', () => {
  const values = [
    null,
    true,
    0,
    -0,
    1,
    1n,
    '1',
    '',
    'n1;',
    's0:',
    '_',
    ']',
    new Date(1),
    Buffer.from('1'),
    [],
    [1],
    [[]],
  ];
  const lists = [[], ...values.map((a) => [a]), ...values.flatMap((a) => values.map((b) => [a, b])), [[1, 1]]];
  expect(new Set(lists.map(spellValues)).size).toBe(lists.length);
});
