import { isUtf8 } from 'node:buffer';
import { displayPath } from '@typebatis/core';
import { getProperties } from 'properties-file';
import { decodeText, markedEncoding } from '../document/decode-text.js';
import { readBytes } from '../document/read-document.js';
import { refuse, type Variables } from '../document/xml-element.js';

/** Reads a `.properties` file as Java's resource bundles do: UTF-8 where it is valid, otherwise ISO-8859-1. */
export async function readProperties(path: string): Promise<Variables> {
  const source = displayPath(path);
  const bytes = await readBytes(path);
  const text = decodeText(bytes, markedEncoding(bytes, source) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252'), source);
  try {
    return getProperties(text);
  } catch {
    // The library's message quotes the value, which may be a password.
    const line =
      text.split(/\r\n?|\n/).findIndex((one) => /^\s*[^\s#!].*(?<!\\)(\\\\)*\\u(?![\da-fA-F]{4})/.test(one)) + 1;
    return refuse(
      'A \\u needs four hexadecimal digits. Write a backslash as \\\\.',
      line > 0 ? { source, line } : { source },
    );
  }
}
