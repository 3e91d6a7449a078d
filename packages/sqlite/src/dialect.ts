import type { Dialect } from '@typebatis/core';

export const dialect: Dialect = Object.freeze({
  name: 'sqlite',
  maxValues: 32_766,
  placeholder: () => '?',
  quoteName: (name: string) => `"${name.replaceAll('"', '""')}"`,
});
