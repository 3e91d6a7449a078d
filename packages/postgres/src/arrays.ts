import type { RawValue } from '@typebatis/core';

/** Reads the server's text for an array, such as `{{1,NULL},{"a\"b",c}}`. Bounds written before it are dropped. */
export function parseArray(text: string, convert: ((cell: string) => RawValue) | undefined): RawValue[] {
  let at = text.indexOf('{');

  function list(): RawValue[] {
    const items: RawValue[] = [];
    if (text[at + 1] === '}') at++;
    while (at < text.length && text[at] !== '}') {
      at++;
      const item = text[at] === '{' ? list() : text[at] === '"' ? quoted() : bare();
      items.push(convert && typeof item === 'string' ? convert(item) : item);
    }
    at++;
    return items;
  }

  function quoted(): string {
    const start = ++at;
    while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
    return text.slice(start, at++).replace(/\\(.)/gs, '$1');
  }

  function bare(): string | null {
    const start = at;
    while (at < text.length && text[at] !== ',' && text[at] !== '}') at++;
    const item = text.slice(start, at);
    return item === 'NULL' ? null : item;
  }

  return list();
}
