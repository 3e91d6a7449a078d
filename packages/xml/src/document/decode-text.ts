import { TextDecoder } from 'node:util';
import { refuse } from './xml-element.js';

const DECLARE_IT = 'name its real encoding in the XML declaration, such as <?xml version="1.0" encoding="GBK"?>';

/** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
export function markedEncoding(bytes: Uint8Array, source: string): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0))
    refuse('This file is UTF-32 or binary. Save it as UTF-8.', { source });
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be';
  return undefined;
}

/** Decodes strictly: a byte that the encoding does not have is an error with its line, never a replacement. */
export function decodeText(bytes: Uint8Array, encoding: string, source: string, advice = DECLARE_IT): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    refuse(`The encoding ${encoding} is not supported. Save the file as UTF-8 and declare that.`, { source, line: 1 });
  }
  try {
    // Streaming avoids a shortcut in some Node versions that reads windows-1252 as ISO-8859-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const [readable = ''] = new TextDecoder(encoding).decode(bytes).split('\uFFFD', 1);
    return refuse(`This line is not valid ${encoding.toUpperCase()}. Save the file as UTF-8, or ${advice}.`, {
      source,
      line: readable.split(/\r\n?|\n/).length,
    });
  }
}
