import { BoundedMap, type ColumnKind, type ColumnType, type Query, type RawValue } from '@typebatis/core';
import { parseArray } from './arrays.js';
import { Exchange } from './exchange.js';
import type { Link } from './link.js';
import type { Field } from './native.js';
import { ParameterTypes } from './parameter-types.js';

type Convert = (cell: string) => RawValue;

const type = (kind: ColumnKind, jdbcType: string, convert?: Convert): ColumnType => ({ kind, jdbcType, convert });

const BIT = 1560;
const ONE_BIT = type('boolean', 'BIT', Number);
const UNKNOWN = type('unknown', 'OTHER');
const VARCHAR = type('text', 'VARCHAR');

/** The OIDs of a type and of its array. */
const BUILT_IN: readonly (readonly [number, number, ColumnType])[] = [
  [16, 1000, type('boolean', 'BOOLEAN', (cell) => cell === 't')],
  [17, 1001, type('binary', 'BINARY', (cell) => Buffer.from(cell.slice(2), 'hex'))],
  [19, 1003, VARCHAR],
  [20, 1016, type('bigint', 'BIGINT', parseInteger)],
  [21, 1005, type('integer', 'SMALLINT', parseInteger)],
  [23, 1007, type('integer', 'INTEGER', parseInteger)],
  [25, 1009, VARCHAR],
  [26, 1028, type('integer', 'BIGINT', Number)],
  [114, 199, type('json', 'OTHER')],
  [700, 1021, type('float', 'REAL', Number)],
  [701, 1022, type('float', 'DOUBLE', Number)],
  [1042, 1014, type('text', 'CHAR')],
  [1043, 1015, VARCHAR],
  [1082, 1182, type('date', 'DATE')],
  [1083, 1183, type('time', 'TIME')],
  [1114, 1115, type('datetime', 'TIMESTAMP')],
  [1184, 1185, type('datetime', 'TIMESTAMP')],
  [1186, 1187, UNKNOWN],
  [1266, 1270, type('time', 'TIME')],
  [1700, 1231, type('decimal', 'NUMERIC')],
  [2950, 2951, type('uuid', 'OTHER')],
  [3802, 3807, type('json', 'OTHER')],
];

/** The given types, and those that they are arrays of or domains over. */
const LOOK_UP = `
  WITH RECURSIVE wanted(oid) AS (
    SELECT unnest($1::oid[])
    UNION SELECT unnest(ARRAY[typelem, typbasetype]) FROM pg_catalog.pg_type JOIN wanted USING (oid)
  )
  SELECT oid, typcategory, typbasetype,
    CASE WHEN typinput = 'pg_catalog.array_in'::regproc AND typdelim = ',' THEN typelem ELSE 0 END
  FROM pg_catalog.pg_type JOIN wanted USING (oid)`;

const [TEXTS_KEPT, LONGEST_KEPT] = [1000, 16 * 1024];

/** The types of one database. Enums, domains and the types of extensions are looked up when they are first met. */
export class ColumnTypes {
  readonly #byOid = new Map<number, ColumnType>(
    BUILT_IN.flatMap(([oid, arrayOid, element]) => [[oid, element] as const, [arrayOid, arrayOf(element)] as const]),
  );

  readonly #parameters = new BoundedMap<string, ParameterTypes>(TEXTS_KEPT);

  readonly typeOf = ({ dataTypeID, dataTypeModifier }: Field): ColumnType =>
    dataTypeID === BIT && dataTypeModifier === 1 ? ONE_BIT : (this.#byOid.get(dataTypeID) ?? UNKNOWN);

  /** Shared by the connections, so that the server is asked about a text only once. */
  parametersOf(text: string, oneCall?: Query['oneCall']): ParameterTypes {
    const ofOneCall = oneCall === undefined ? undefined : this.parametersOf(oneCall);
    if (ofOneCall?.areAllInferred) return ofOneCall;
    if (text.length > LONGEST_KEPT) return new ParameterTypes(text);
    return this.#parameters.get(text) ?? this.#parameters.set(text, new ParameterTypes(text));
  }

  knows(fields: readonly Field[]): boolean {
    return fields.every((field) => this.#byOid.has(field.dataTypeID));
  }

  async learn(fields: readonly Field[], link: Link): Promise<void> {
    if (this.knows(fields)) return;
    const oids = fields.map((field) => field.dataTypeID);
    const lookUp = (): Promise<Exchange> => link.ask(Exchange.statement(LOOK_UP, [`{${oids.join()}}`]));
    // The statement has committed, so a cancel request that arrives late must not make it look failed.
    const { rows } = await lookUp().catch((error) => (link.status === 'none' ? lookUp() : Promise.reject(error)));
    const catalogue = new Map(rows.map((row) => [Number(row[0]), row]));
    const resolve = (oid: number): ColumnType => {
      const known = this.#byOid.get(oid);
      if (known) return known;
      const [, category, base = '0', element = '0'] = catalogue.get(oid) ?? [];
      if (base !== '0') return resolve(Number(base));
      if (element !== '0') return arrayOf(resolve(Number(element)));
      return category === 'E' || category === 'S' ? VARCHAR : UNKNOWN;
    };
    for (const oid of oids) this.#byOid.set(oid, resolve(oid));
  }
}

function arrayOf({ kind, element, convert }: ColumnType): ColumnType {
  const parse = (cell: string): RawValue => parseArray(cell, convert as Convert | undefined);
  return { kind: 'array', element: element ?? kind, jdbcType: 'ARRAY', convert: parse };
}

const ZERO = 48;

/** A number while it is safe, else a bigint. Adding up a few digits is faster than `Number`, which calls into C++. */
function parseInteger(cell: string): number | bigint {
  if (cell.length <= 9 && cell.charCodeAt(0) >= ZERO) {
    let sum = 0;
    for (let at = 0; at < cell.length; at++) sum = sum * 10 + cell.charCodeAt(at) - ZERO;
    return sum;
  }
  const number = Number(cell);
  return Number.isSafeInteger(number) ? number : BigInt(cell);
}
