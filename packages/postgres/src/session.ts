import { formatOffset, type TimeZone } from '@typebatis/core';
import { Exchange } from './exchange.js';
import type { Link } from './link.js';

type Settings = readonly (readonly [name: string, value: string])[];

/** What the cells, and the lexer's idea of a string, depend on. */
export function sessionSettings({ name, fixedOffset }: TimeZone): Settings {
  return [
    // A bare offset is read by POSIX rules, which count hours to the west.
    ['TimeZone', fixedOffset ? `<${name.replace(':', '')}>${formatOffset(-fixedOffset)}` : name],
    ['DateStyle', 'ISO'],
    ['client_encoding', 'UTF8'],
    ['standard_conforming_strings', 'on'],
    ['extra_float_digits', '3'],
    ['bytea_output', 'hex'],
  ];
}

/** Changes the settings of a session in one round trip, and returns what they were. */
export async function applySettings(link: Link, settings: Settings): Promise<Settings> {
  const reads = settings.map(([name]) => `current_setting('${name}')`);
  const writes = settings.map(([name], i) => `set_config('${name}', $${i + 1}, false)`);
  const values = settings.map(([, value]) => value);
  const { rows } = await link.ask(Exchange.statement(`SELECT ${[...reads, ...writes].join(', ')}`, values));
  return settings.map(([name], i) => [name, String(rows[0]?.[i])]);
}

export async function isStandby(link: Link): Promise<boolean> {
  const { rows } = await link.ask(Exchange.statement('SELECT 1 WHERE pg_is_in_recovery()', []));
  return rows.length > 0;
}
