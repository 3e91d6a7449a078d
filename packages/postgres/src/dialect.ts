import type { Dialect } from '@typebatis/core';

export const dialect: Dialect = Object.freeze({
  name: 'postgres',
  maxValues: 65_535,
  placeholder: (index: number) => `$${index + 1}`,
  quoteName: (name: string) => `"${name.replaceAll('"', '""')}"`,
});
