import type { Place } from '@typebatis/core';
import { refuse } from '../document/xml-element.js';
import type { Product } from './database-id.js';

export interface JdbcUrl {
  readonly product: Product;
  readonly hosts: readonly { readonly host?: string; readonly port?: number }[];
  /** For SQLite, the file. */
  readonly database: string;
  readonly parameters: readonly (readonly [name: string, value: string])[];
}

const PRODUCTS = new Map<string, Product>([
  ['mysql', 'mysql'],
  ['mariadb', 'mariadb'],
  ['postgresql', 'postgres'],
  ['sqlite', 'sqlite'],
]);

/** Errors quote none of the URL, since any part of it may be a misplaced password. */
export function parseJdbcUrl(url: string, place: Place): JdbcUrl {
  const [, scheme = '', path = '', query = ''] = /^jdbc:(\w+):([^?]*)(?:\?(.*))?$/is.exec(url.trim()) ?? [];
  const product = PRODUCTS.get(scheme.toLowerCase());
  if (!product) {
    refuse(
      "The url must start with jdbc:mysql:, jdbc:mariadb:, jdbc:postgresql: or jdbc:sqlite:. For anything else, pass the factory's dataSource.",
      place,
    );
  }
  const malformed = (): never =>
    refuse(
      `The url must read jdbc:${scheme}://host:port/database?name=value, with the user and password in properties of their own.`,
      place,
    );
  const decode = (text: string): string => {
    try {
      return decodeURIComponent(text);
    } catch {
      return malformed();
    }
  };
  const parameters = query
    .split('&')
    .filter((pair) => pair.trim())
    .map((pair) => {
      const [, name = '', value = 'true'] = /^\s*([A-Za-z][\w.]*)(?:=(.*))?$/s.exec(pair) ?? malformed();
      // A stray word is more likely the tail of a password than a flag.
      if (!pair.includes('=') && name !== 'ssl') malformed();
      return [name, decode(value.replaceAll('+', ' '))] as const;
    });

  if (product === 'sqlite') return { product, hosts: [], database: path, parameters };
  if (product === 'postgres' && !path.startsWith('/'))
    return { product, hosts: [{}], database: decode(path), parameters };
  if (/^(replication|loadbalance|load-balance|aurora):/i.test(path)) {
    refuse(
      "A url that spreads reads over hosts is not supported. Pass replicated() as the factory's dataSource.",
      place,
    );
  }
  const [, authority = '', database = ''] = /^(?:sequential:)?\/\/([^/@]*)(?:\/([^/@;]*))?$/.exec(path) ?? malformed();
  const hosts = authority.split(',').map((address) => {
    const [, ipv6, name, port] = /^(?:\[([\da-f:.]+)\]|([\w.-]*))(?::(\d{1,5}))?$/i.exec(address.trim()) ?? malformed();
    const host = ipv6 ?? name;
    return { ...(host && { host }), ...(port && { port: Number(port) }) };
  });
  return { product, hosts, database: decode(database), parameters };
}
