import { fileName, Names, propertyName, typeName } from './names.js';
import type { DatabaseSchema, Table, TableColumn } from './read-schema.js';
import { block, fileText, importLine, key, literal } from './source-text.js';
import { type BigintAs, declarationOfColumn, nullable, typeOfColumn } from './value-types.js';
import type { Output } from './write-files.js';

interface Entity extends Table {
  readonly name: string;
  readonly columns: readonly (TableColumn & { readonly property: string })[];
}

const OBJECT_MEMBERS = [...Object.getOwnPropertyNames(Object.prototype), 'prototype'];

/** An entity and a mapper for each table, and Kysely's types for all. */
export function generateFromSchema({ tables, notes }: DatabaseSchema, bigint: BigintAs): Output {
  const types = Names.ofTypes();
  const stems = new Names();
  const entities = tables.map((table) => entityOf(table, types));
  const files = new Map<string, string>();
  const skipped: string[] = [];
  for (const entity of entities) {
    const stem = stems.take(fileName(entity.name));
    files.set(`entities/${stem}.ts`, entityFile(entity, bigint));
    if (!isAddressable(entity)) {
      skipped.push(
        `${entity.path.join('.')} gets no mapper and no Kysely type: they cannot name it. Use your own SQL.`,
      );
    } else {
      files.set(`mappers/${stem}-mapper.ts`, mapperFile(entity, types.take(`${entity.name}Mapper`), stem));
    }
  }
  files.set('tables.ts', tablesFile(entities.filter(isAddressable), bigint));
  return { files, notes: [...notes, ...skipped] };
}

/** Kysely reads a dot as the end of a schema and ` as ` as the start of an alias, and trims the parts. */
function isAddressable({ path }: Table): boolean {
  return !path.some((name) => /\.| as /.test(name) || (path.length > 1 && name !== name.trim()));
}

function entityOf(table: Table, types: Names): Entity {
  // BaseMapper takes a property `id` for the key, and would then update every row that shares its value.
  const keyless = !table.isView && !table.columns.some(({ inKey }) => inKey);
  const properties = new Names([...OBJECT_MEMBERS, ...(keyless ? ['id'] : [])], 'Value');
  return {
    ...table,
    name: types.take(typeName(table.path.at(-1) ?? '')),
    columns: table.columns.map((column) => ({ ...column, property: properties.take(propertyName(column.name)) })),
  };
}

function typeOf(column: TableColumn, bigint: BigintAs): string {
  const type = typeOfColumn(column, bigint);
  return column.nullable ? nullable(type) : type;
}

/** No field has an initial value, so an insert leaves whatever is not set to the column's default. */
function entityFile({ name, path, columns }: Entity, bigint: BigintAs): string {
  const roleOf = ({ inKey, computed, alwaysIdentity }: TableColumn): string[] =>
    inKey ? ['Id'] : computed || alwaysIdentity ? ['Transient'] : [];
  const fields = columns.map((column) => {
    const options = [`name: ${literal(column.name)}`, ...declarationOfColumn(column, bigint)];
    const decorators = [...roleOf(column).map((role) => `@${role}()`), `@Column({ ${options.join(', ')} })`];
    return `${decorators.join(' ')} ${column.property}${roleOf(column).includes('Transient') ? '?' : '!'}: ${typeOf(column, bigint)};`;
  });
  return fileText(
    [...importLine(['Column'], 'typebatis'), ...importLine(['Table', ...columns.flatMap(roleOf)], 'typebatis/kysely')],
    block(`@Table(${literal(path.join('.'))})\nexport class ${name} `, fields),
  );
}

function mapperFile({ name, columns }: Entity, mapper: string, stem: string): string {
  const ids = columns.filter(({ inKey }) => inKey).map(({ property }) => property);
  const keys = ids.map(literal).join(' | ');
  const idType = ids.length > 1 ? `Pick<${name}, ${keys}>` : `${name}[${keys}]`;
  const byDefault = ids.length === 0 ? columns.some(({ property }) => property === 'id') : ids.join() === 'id';
  const typeArguments = byDefault ? '' : `<${name}, ${ids.length === 0 ? 'never' : idType}>`;
  return fileText(
    [
      ...importLine(['Mapper'], 'typebatis'),
      ...importLine(['BaseMapper'], 'typebatis/kysely'),
      ...importLine([name], `../entities/${stem}.js`),
    ],
    `@Mapper()\nexport class ${mapper} extends BaseMapper${typeArguments}(${name}) {}`,
  );
}

function tablesFile(entities: readonly Entity[], bigint: BigintAs): string {
  const used = new Set<string>();
  const use = (name: string): string => used.add(name) && name;
  const kyselyType = (column: TableColumn): string => {
    const type = typeOf(column, bigint);
    if (column.computed || column.alwaysIdentity) return `${use('GeneratedAlways')}<${type}>`;
    if (column.kind !== 'json') return column.hasDefault ? `${use('Generated')}<${type}>` : type;
    const written = column.nullable ? nullable(use('JsonValue')) : use('JsonValue');
    return `${use('ColumnType')}<unknown, ${written}${column.hasDefault ? ' | undefined' : ''}, ${written}>`;
  };
  const interfaces = entities.map(({ name, columns }) =>
    block(
      `export interface ${name}Table `,
      columns.map((column) => `${key(column.name)}: ${kyselyType(column)};`),
    ),
  );
  const own = used.delete('JsonValue') ? ['JsonValue'] : [];
  return fileText(
    [...importLine(used, 'kysely', true), ...importLine(own, 'typebatis', true)],
    block(
      'export interface Tables ',
      entities.map(({ name, path }) => `${key(path.join('.'))}: ${name}Table;`),
    ),
    ...interfaces,
  );
}
