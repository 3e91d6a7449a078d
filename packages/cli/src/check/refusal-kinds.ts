import type { DatabaseError } from '@typebatis/core';

export type RefusalKind = 'syntax' | 'unknown-table' | 'unknown-column' | 'forbidden' | 'refused';

const BY_VENDOR_CODE: Readonly<Record<string, RefusalKind>> = {
  ER_PARSE_ERROR: 'syntax',
  ER_NO_SUCH_TABLE: 'unknown-table',
  ER_BAD_TABLE_ERROR: 'unknown-table',
  ER_UNKNOWN_TABLE: 'unknown-table',
  ER_BAD_FIELD_ERROR: 'unknown-column',
  ER_TABLEACCESS_DENIED_ERROR: 'forbidden',
  ER_COLUMNACCESS_DENIED_ERROR: 'forbidden',
  ER_PROCACCESS_DENIED_ERROR: 'forbidden',
  '42601': 'syntax',
  '42P01': 'unknown-table',
  '42703': 'unknown-column',
  '42501': 'forbidden',
};

/** SQLite has one code for all of these. */
const BY_MESSAGE: readonly (readonly [RegExp, RefusalKind])[] = [
  [/syntax error$|^incomplete input|^unrecognized token/, 'syntax'],
  [/^no such table/, 'unknown-table'],
  [/^no such column|^table .* has no column named/, 'unknown-column'],
];

export function kindOf({ vendorCode = '', message }: DatabaseError): RefusalKind {
  return BY_VENDOR_CODE[vendorCode] ?? BY_MESSAGE.find(([pattern]) => pattern.test(message))?.[1] ?? 'refused';
}

/** The table or column that a message says is unknown, without its qualifier. */
export function unknownName({ message }: DatabaseError): string | undefined {
  const [, name] = /(?:no such \w+: |column named |(?:column|table|relation) )["']?([^\s"']+)/i.exec(message) ?? [];
  return (/column named (\S+)/.exec(message)?.[1] ?? name)?.split('.').at(-1);
}
