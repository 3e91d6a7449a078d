import * as z from 'zod';
import { BindingError } from '../errors/call-errors.js';
import { ConfigurationError } from '../errors/problems.js';
import { DAY, parseDateTime } from './date-time-text.js';
import { finerDigits } from './fine-dates.js';
import { namedOffsets } from './zone-offsets.js';

/** Converts between instants and the wall time of a data source, whatever the time zone of the process. */
export interface TimeZone {
  /** `UTC`, an offset such as `+08:00`, or an IANA name. */
  readonly name: string;
  /** Milliseconds east of UTC, unless the zone is an IANA one. */
  readonly fixedOffset: number | undefined;
  /** Milliseconds east of UTC at an instant. */
  offsetAt(time: number): number;
  /** A Date, maybe the same, whose UTC fields are the wall time. Throws BindingError for an invalid Date or a year outside 1 to 9999. */
  wallTime(date: Date): Date;
  /** The wall time as `YYYY-MM-DD HH:MM:SS.fff`, with any finer digits that it was read with. Throws as `wallTime` does. */
  format(date: Date): string;
  /**
   * Reads `YYYY-MM-DD[( |T)HH:MM[:SS[.f…]][Z|±HH[:MM[:SS]]]]`, dropping digits below the millisecond; `undefined`
   * for other text and for impossible dates. A wall time that occurs twice is the earlier instant; one that the
   * clocks skipped moves forward by the length of the gap.
   */
  parse(text: string): Date | undefined;
}

const YEAR_1 = -62_135_596_800_000;
const YEAR_10000 = 253_402_300_800_000;
const EXPECTED = "expected 'UTC', an offset such as '+08:00', or an IANA name such as 'Europe/Paris'";
const zones = new Map<string, TimeZone>();

/** Throws ConfigurationError for a name that is no time zone. */
export function resolveTimeZone(name: string): TimeZone {
  const zone = findZone(name);
  if (!zone) throw new ConfigurationError(`${JSON.stringify(name)} is no time zone: ${EXPECTED}.`);
  return zone;
}

/** The `timezone` option of a data source. */
export const timeZoneSchema: z.ZodType<TimeZone, string | undefined> = z
  .string()
  .refine((name) => findZone(name) !== undefined, EXPECTED)
  .default('UTC')
  .transform(resolveTimeZone);

/** Writes milliseconds east of UTC as `±HH:MM`, with `:SS` where a historical offset has seconds. */
export function formatOffset(offset: number): string {
  const seconds = Math.abs(offset) / 1000;
  const clock = `${offset < 0 ? '-' : '+'}${PAIRS[(seconds / 3600) | 0]}:${PAIRS[((seconds / 60) | 0) % 60]}`;
  return seconds % 60 === 0 ? clock : `${clock}:${PAIRS[(seconds | 0) % 60]}`;
}

function findZone(name: string): TimeZone | undefined {
  const zone = zones.get(name) ?? createZone(name);
  if (zone) zones.set(name, zone);
  return zone;
}

function createZone(name: string): TimeZone | undefined {
  if (/^(?:utc|z)$/i.test(name)) return fixedZone(0);
  const [, sign, hours, minutes] = /^([+-])(0\d|1[0-4]):([0-5]\d)$/.exec(name) ?? [];
  if (sign) return fixedZone((Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60_000 : 60_000));
  // Abbreviations such as CST and BST mean different zones to Intl and to the databases.
  const offsetAt = name.includes('/') ? namedOffsets(name) : undefined;
  return offsetAt && zoneOf(name, offsetAt);
}

function fixedZone(offset: number): TimeZone {
  return zoneOf(offset === 0 ? 'UTC' : formatOffset(offset), () => offset, offset);
}

function zoneOf(name: string, offsetAt: (time: number) => number, fixedOffset?: number): TimeZone {
  function instantOf(wall: number): number {
    if (fixedOffset !== undefined) return wall - fixedOffset;
    const before = offsetAt(wall - DAY);
    const after = offsetAt(wall + DAY);
    if (before === after || offsetAt(wall - before) === before) return wall - before;
    return offsetAt(wall - after) === after ? wall - after : wall - before;
  }
  function wallTime(date: Date): Date {
    const time = date.getTime();
    if (Number.isNaN(time)) throw new BindingError('An invalid Date cannot be bound.');
    const wall = time > YEAR_1 - DAY && time < YEAR_10000 + DAY ? time + offsetAt(time) : time;
    if (wall < YEAR_1 || wall >= YEAR_10000) {
      throw new BindingError('A Date outside the years 1 to 9999 cannot be bound. Pass it as text.');
    }
    return wall === time ? date : new Date(wall);
  }
  return {
    name,
    fixedOffset,
    offsetAt,
    wallTime,
    format: (date) => formatUtc(wallTime(date)) + finerDigits(date),
    parse: (text) => parseDateTime(text, instantOf),
  };
}

const PAIRS = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, '0'));

function formatUtc(date: Date): string {
  const year = date.getUTCFullYear();
  const ms = date.getUTCMilliseconds();
  const day = `${PAIRS[(year / 100) | 0]}${PAIRS[year % 100]}-${PAIRS[date.getUTCMonth() + 1]}-${PAIRS[date.getUTCDate()]}`;
  const clock = `${PAIRS[date.getUTCHours()]}:${PAIRS[date.getUTCMinutes()]}:${PAIRS[date.getUTCSeconds()]}`;
  return `${day} ${clock}.${(ms / 100) | 0}${PAIRS[ms % 100]}`;
}
