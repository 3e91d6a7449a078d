import type { BoundValue, TimeZone } from '@typebatis/core';

const COM_STMT_EXECUTE = 0x17;
const PARAMETER_COUNT_AVAILABLE = 8;
const [TINY, DOUBLE, NULL, LONGLONG, DATETIME, BLOB, VAR_STRING] = [1, 5, 6, 8, 12, 252, 253];
/** The packet's header, then the command, the statement's id, the flags and the iteration count. */
const FIXED_SIZE = 14;
/** In UTF-16 units, of three bytes at most. */
const SHORT_TEXT = 83;

export const isExecute = (packet: Buffer): boolean => packet[4] === COM_STMT_EXECUTE;

/**
 * The COM_STMT_EXECUTE packet that mysql2 makes of `encodeValues(values)`, with its header left blank. Undefined
 * when a value is of a rare kind or cannot be bound. `named` is for a server with query attributes, such as MySQL 8.
 */
export function executePacket(
  id: number,
  values: readonly BoundValue[],
  zone: TimeZone,
  named: boolean,
): Buffer | undefined {
  const count = values.length;
  const nullsAt = FIXED_SIZE + (named ? lengthSize(count) : 0);
  const typesAt = nullsAt + ((count + 7) >> 3) + 1;
  const typeSize = named ? 3 : 2;
  const valuesAt = typesAt + count * typeSize;
  let size = valuesAt;
  for (const value of values) size += sizeOf(value);
  if (Number.isNaN(size)) return undefined;

  const packet = Buffer.allocUnsafe(size).fill(0, 0, valuesAt);
  packet[4] = COM_STMT_EXECUTE;
  packet.writeUInt32LE(id, 5);
  packet[10] = 1;
  if (named) {
    packet[9] = PARAMETER_COUNT_AVAILABLE;
    writeLength(packet, FIXED_SIZE, count);
  }
  // Says that the types follow.
  packet[typesAt - 1] = 1;
  for (let i = 0, at = valuesAt; i < count; i++) {
    const value = values[i] as BoundValue;
    const type = typeOf(value);
    const nulls = nullsAt + (i >> 3);
    packet[typesAt + i * typeSize] = type;
    if (type === NULL) packet[nulls] = (packet[nulls] as number) | (1 << (i & 7));
    else at = writeValue(packet, at, type, value, zone);
  }
  return packet;
}

/** NaN for a value that is left to mysql2. */
function sizeOf(value: BoundValue): number {
  if (typeof value === 'number') return Number.isFinite(value) ? 8 : Number.NaN;
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? 8 : Number.NaN;
  if (typeof value === 'boolean') return 1;
  if (value === null) return 0;
  if (typeof value !== 'string' && !ArrayBuffer.isView(value)) return Array.isArray(value) ? Number.NaN : 12;
  const bytes = Buffer.byteLength(value);
  return lengthSize(bytes) + bytes;
}

function typeOf(value: BoundValue): number {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? LONGLONG : DOUBLE;
  if (typeof value === 'string') return VAR_STRING;
  if (typeof value === 'bigint') return LONGLONG;
  if (typeof value === 'boolean') return TINY;
  if (value === null) return NULL;
  return ArrayBuffer.isView(value) ? BLOB : DATETIME;
}

/** Gives the offset behind what it wrote, as all the writers here do. */
function writeValue(packet: Buffer, at: number, type: number, value: BoundValue, zone: TimeZone): number {
  if (typeof value === 'number') {
    if (type === DOUBLE) return packet.writeDoubleLE(value, at);
    return packet.writeInt32LE(Math.floor(value / 2 ** 32), packet.writeUInt32LE(value >>> 0, at));
  }
  if (typeof value === 'string') {
    // Short text has a length of one byte whatever it holds, so it need not be measured again.
    const start = at + lengthSize(value.length <= SHORT_TEXT ? 0 : Buffer.byteLength(value));
    const bytes = packet.write(value, start);
    return writeLength(packet, at, bytes) + bytes;
  }
  if (typeof value === 'bigint') return packet.writeBigInt64LE(value, at);
  if (typeof value === 'boolean') return packet.writeUInt8(value ? 1 : 0, at);
  if (!ArrayBuffer.isView(value)) return writeDateTime(packet, at, zone.wallTime(value as Date));
  const start = writeLength(packet, at, value.byteLength);
  packet.set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), start);
  return start + value.byteLength;
}

function writeDateTime(packet: Buffer, at: number, wall: Date): number {
  packet[at] = 11;
  packet.writeUInt16LE(wall.getUTCFullYear(), at + 1);
  packet[at + 3] = wall.getUTCMonth() + 1;
  packet[at + 4] = wall.getUTCDate();
  packet[at + 5] = wall.getUTCHours();
  packet[at + 6] = wall.getUTCMinutes();
  packet[at + 7] = wall.getUTCSeconds();
  return packet.writeUInt32LE(wall.getUTCMilliseconds() * 1000, at + 8);
}

function lengthSize(length: number): number {
  if (length < 0xfb) return 1;
  if (length < 0xffff) return 3;
  return length < 0xffffff ? 4 : 9;
}

/** The protocol's length-encoded integer: a byte, or a marker and two, three or eight bytes. */
function writeLength(packet: Buffer, at: number, length: number): number {
  const size = lengthSize(length);
  if (size === 1) return packet.writeUInt8(length, at);
  if (size === 9) return packet.writeBigUInt64LE(BigInt(length), packet.writeUInt8(0xfe, at));
  return packet.writeUIntLE(length, packet.writeUInt8(size === 3 ? 0xfc : 0xfd, at), size - 1);
}
