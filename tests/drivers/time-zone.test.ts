import { expect, test } from '@jest/globals';
import { BindingError, ConfigurationError, resolveTimeZone } from '@typebatis/core';
import fc from 'fast-check';

const utc = resolveTimeZone('UTC');
const iso = (zone, text) => resolveTimeZone(zone).parse(text)?.toISOString();
const dates = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });

test('UTC agrees with toISOString in both directions', () => {
  fc.assert(
    fc.property(fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }), (date) => {
      expect(utc.format(date)).toBe(date.toISOString().replace('T', ' ').slice(0, -1));
      expect(utc.parse(utc.format(date))).toEqual(date);
      expect(utc.parse(date.toISOString())).toEqual(date);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each(['+05:45', '-09:30', 'America/Los_Angeles', 'Australia/Lord_Howe'])('%s reads what it wrote', (name) => {
  const zone = resolveTimeZone(name);
  fc.assert(
    fc.property(dates, (date) => {
      const text = zone.format(date);
      expect(zone.format(zone.parse(text))).toBe(text);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test.each([
  ['+08:00', '2024-03-01 08:00:00', '2024-03-01T00:00:00.000Z'],
  ['+08:00', '2024-03-01', '2024-02-29T16:00:00.000Z'],
  ['+08:00', '2024-03-01T08:00Z', '2024-03-01T08:00:00.000Z'],
  ['UTC', '2024-03-01 08:00:00.5-03', '2024-03-01T11:00:00.500Z'],
  ['UTC', '2024-03-01 08:00:00.123999+05:30', '2024-03-01T02:30:00.123Z'],
  ['UTC', '1900-01-01 08:05:43+08:05:43', '1900-01-01T00:00:00.000Z'],
  ['UTC', '0099-12-31 00:00:00', '0099-12-31T00:00:00.000Z'],
  ['Asia/Shanghai', '1900-01-01 08:05:43', '1900-01-01T00:00:00.000Z'],
  ['America/New_York', '2024-07-01 12:00:00', '2024-07-01T16:00:00.000Z'],
])('in %s, %s is %s', (zone, text, expected) => {
  expect(iso(zone, text)).toBe(expected);
});

test('a skipped wall time moves forward and a repeated one is the earlier instant', () => {
  expect(iso('America/New_York', '2024-03-10 02:30:00')).toBe('2024-03-10T07:30:00.000Z');
  expect(iso('America/New_York', '2024-03-10 03:00:00')).toBe('2024-03-10T07:00:00.000Z');
  expect(iso('America/New_York', '2024-11-03 01:30:00')).toBe('2024-11-03T05:30:00.000Z');
  expect(iso('America/New_York', '2024-11-03 02:00:00')).toBe('2024-11-03T07:00:00.000Z');
});

test.each([
  '',
  'infinity',
  '0000-00-00 00:00:00',
  '2023-02-29',
  '1900-02-29',
  '2024-13-01',
  '2024-01-01 24:00:00',
  '2024-01-01 00:00:0',
  '2024-01-01 00:00:00.',
  '2024-01-01 00:00:00+1',
  '0044-03-15 00:00:00 BC',
])('%j is no date', (text) => {
  expect(utc.parse(text)).toBeUndefined();
  expect(iso('Europe/Paris', text)).toBeUndefined();
});

test('unknown zones, ambiguous abbreviations and unwritable dates are refused', () => {
  for (const name of ['Mars/Olympus', 'CST', '+8', 'local']) {
    expect(() => resolveTimeZone(name)).toThrow(ConfigurationError);
  }
  expect(() => utc.format(new Date(Number.NaN))).toThrow(BindingError);
  expect(() => resolveTimeZone('Europe/Paris').format(new Date(8.64e15))).toThrow(BindingError);
});
