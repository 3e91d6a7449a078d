import type { Dialect } from '@typebatis/core';

export const dialect: Dialect = Object.freeze({
  name: 'mysql',
  maxValues: 65_535,
  placeholder: () => '?',
  quoteName: (name: string) => `\`${name.replaceAll('`', '``')}\``,
});
