import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { resolveTimeZone } from '@typebatis/core';
import fc from 'fast-check';
import mysql2 from 'mysql2';
import { executePacket } from '../../packages/mysql/src/execute-packet.js';
import { Executions } from '../../packages/mysql/src/executions.js';
import { encodeValues } from '../../packages/mysql/src/values.js';

const require = createRequire(import.meta.url);
const Execute = require(join(dirname(require.resolve('mysql2')), 'lib/packets/execute.js'));
const [UTF8MB4, LATIN1, QUERY_ATTRIBUTES] = [224, 8, 0x8000000];
const zone = resolveTimeZone('Asia/Shanghai');

const theirPacket = (id, encoded, flags = 0) => new Execute(id, encoded, UTF8MB4, 'Z', undefined, flags).toPacket();

function expectSameBytes(id, values, named) {
  const theirs = theirPacket(id, encodeValues(values, zone, mysql2.TypedParameter), named ? QUERY_ATTRIBUTES : 0);
  expect(executePacket(id, values, zone, named)?.subarray(4).equals(theirs.buffer.subarray(4))).toBe(true);
}

const value = fc.oneof(
  fc.constantFrom(null, true, false, -0, 2 ** 53, 'lone \ud800', '€'.repeat(83), '€'.repeat(84)),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  fc.string({ unit: 'binary', maxLength: 120, size: 'max' }),
  fc.uint8Array({ maxLength: 300, size: 'max' }).map((bytes) => bytes.subarray(1)),
  fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true }),
);

test("our execute packet equals mysql2's, with and without query attributes", () => {
  const values = fc.array(value, { minLength: 1, maxLength: 40, size: 'max' });
  fc.assert(fc.property(fc.nat(), values, fc.boolean(), expectSameBytes), { seed: 8, numRuns: 500 });
});

test.each([250, 251, 0xfffe, 0xffff, 0xfffffe, 0xffffff])('a length of %d is encoded as mysql2 does', (length) => {
  expectSameBytes(1, ['x'.repeat(length), 7], false);
  expectSameBytes(1, new Array(Math.min(length, 0xffff)).fill(null), true);
});

test.each([[Number.NaN], [2n ** 63n], [[1]]])('%p is left to mysql2', (rare) => {
  expect(executePacket(1, [1, rare], zone, false)).toBeUndefined();
});

/** A connection that records what it is given and sends. `alter` stands for a mysql2 that encodes otherwise. */
function recording(alter = (_bytes) => {}) {
  const [given, sent] = [[], []];
  const writePacket = (packet) => sent.push(packet.buffer.subarray(4, packet.end));
  const native = { config: { charsetNumber: UTF8MB4, clientFlags: 0 }, clientEncoding: 'utf8', writePacket };
  const execute = (encoded) => {
    const packet = theirPacket(1, encoded);
    alter(packet.buffer);
    given.push(encoded.length);
    native.writePacket(packet);
  };
  const executions = new Executions(mysql2, native, zone);
  const run = () => executions.start({ id: 1, execute }, [5, 'é'], undefined);
  return { native, writePacket, executions, given, sent, run };
}

test('our packets go out only once mysql2 has sent the same bytes, and only while the character set is UTF-8', () => {
  const { native, given, sent, run } = recording();
  run();
  run();
  native.config.charsetNumber = LATIN1;
  run();
  expect(given).toEqual([2, 0, 2]);
  expect(sent[1]).toEqual(sent[0]);
});

test('a mysql2 that writes other bytes keeps writing its own', () => {
  const { given, sent, run } = recording((bytes) => bytes.writeUInt8(64, 9));
  run();
  run();
  expect(given).toEqual([2, 2]);
  expect(sent[1][5]).toBe(64);
});

test('a connection is given back with its own way of writing', () => {
  const { native, writePacket, executions } = recording();
  executions.detach();
  expect(native.writePacket).toBe(writePacket);
});
