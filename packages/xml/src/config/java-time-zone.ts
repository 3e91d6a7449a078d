import { ConfigurationError, resolveTimeZone } from '@typebatis/core';

/** A JDBC driver's time zone parameter as a data source's `timezone`. */
export function javaTimeZone(name: string): string {
  // A + that was not percent-encoded has become a space.
  const [, sign, hours = '', minutes = '00'] = /^(?:GMT|UTC|UT)?([+ -]|^)(\d\d?)(?::?(\d\d))?$/i.exec(name) ?? [];
  if (sign !== undefined)
    return resolveTimeZone(`${sign === '-' ? '-' : '+'}${hours.padStart(2, '0')}:${minutes}`).name;
  if (/^(UTC|GMT|UT|Z)$/i.test(name)) return 'UTC';
  if (/^(server|disabled?)$/i.test(name)) {
    throw new ConfigurationError(
      `The time zone ${name} is not supported. Name the server's zone, such as UTC or Europe/Paris.`,
    );
  }
  if (/^(local|auto)$/i.test(name)) return new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return resolveTimeZone(name.includes('/') ? name.replace(' ', '+') : regionOf(name)).name;
}

/** Old names such as PRC and Hongkong. Abbreviations such as CST mean several zones, so they stay refused. */
function regionOf(name: string): string {
  if (/^(?!CTT|JST)[A-Z]{2,3}T$/i.test(name)) return name;
  try {
    return new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    return name;
  }
}
