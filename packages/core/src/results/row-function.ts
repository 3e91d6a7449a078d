import type { Settings } from '../config/settings.js';
import type { RawRow, RawValue } from '../driver/raw-values.js';
import { MappingError } from '../errors/call-errors.js';
import { type Constant, generateFunction } from '../loading/generate-function.js';
import { assignData, defineData } from '../types/properties.js';
import { hasValue } from './labels.js';
import { type Cell, indexesIn, type Layout } from './layout.js';
import { nullRefusalOf } from './null-columns.js';
import { siteAt } from './property-paths.js';

/** Makes one value from a row. `given` holds, by position, the constructor arguments that no column supplies. */
export type RowFunction = (row: RawRow, given?: readonly unknown[]) => unknown;

/** Generated code gives each layout its own inline caches; closures do the same work where that is forbidden. */
export function compileRowFunction(part: Cell | Layout, settings: Settings): RowFunction {
  const generated =
    part.kind === 'object' && generateFunction<RowFunction>((constant) => sourceOf(part, settings, constant));
  return generated || compose(part, settings);
}

/**
 * Whether a null is left unassigned. A map then lacks the key and a class keeps its initial value. A property with no
 * value at all still gets the null, which is what it would start as in Java.
 */
function skipsNulls({ type, construct }: Layout, { callSettersOnNulls }: Settings): boolean {
  return !callSettersOnNulls && (type === 'map' || construct !== undefined);
}

function assignUnlessNull(object: object, name: string, value: unknown, isMap: boolean): void {
  if (value !== null || (!isMap && Reflect.get(object, name) === undefined)) assignData(object, name, value);
}

/** What a nested object is when all its columns are NULL. */
function absenceOf(owner: Layout, name: string, { absent }: Layout, settings: Settings): () => unknown {
  const refusal = owner.construct && nullRefusalOf(siteAt(owner.construct, [name]), settings);
  return () => {
    if (refusal) throw new MappingError(`Every column is NULL for ${refusal}`);
    return absent;
  };
}

function compose(part: Cell | Layout, settings: Settings): RowFunction {
  if (part.kind === 'cell') {
    const earlier = part.earlier && compose(part.earlier, settings);
    return (row) => (earlier && row[part.index] === null ? earlier(row) : part.decode(row[part.index] as RawValue));
  }
  const { construct } = part;
  const parameters = Array.from(part.arguments, (cell, position): RowFunction => {
    return cell ? compose(cell, settings) : (_, given) => given?.[position];
  });
  const fields = [...part.fields].map(([name, field]) => ({ name, read: composeField(part, name, field, settings) }));
  const assign = skipsNulls(part, settings) ? assignUnlessNull : assignData;
  return (row, given) => {
    const object: object = construct
      ? Reflect.construct(
          construct,
          parameters.map((read) => read(row, given)),
        )
      : {};
    for (const { name, read } of fields) assign(object, name, read(row), !construct);
    return object;
  };
}

function composeField(owner: Layout, name: string, field: Cell | Layout, settings: Settings): RowFunction {
  const read = compose(field, settings);
  if (field.kind === 'cell') return read;
  const indexes = indexesIn(field);
  const absence = absenceOf(owner, name, field, settings);
  return (row) => (hasValue(row, indexes) ? read(row) : absence());
}

/** The only outside text in the source is property names, as JSON string literals. All else is passed by value. */
function sourceOf(layout: Layout, settings: Settings, constant: Constant): string {
  const expression = (part: Cell | Layout, name = ''): string => {
    if (part.kind === 'object') {
      const present = indexesIn(part).map((index) => `row[${index}] !== null`);
      const absence = constant(absenceOf(layout, name, part, settings));
      return `(${present.join(' || ') || 'false'} ? ${constant(compileRowFunction(part, settings))}(row) : ${absence}())`;
    }
    if (part.earlier) return `${constant(compose(part, settings))}(row)`;
    const decoded = `${constant(part.decode)}(row[${part.index}])`;
    if (!part.unchanged) return decoded;
    return `(typeof (cell = row[${part.index}]) === ${JSON.stringify(part.unchanged)} ? cell : ${decoded})`;
  };

  const fields = [...layout.fields].map(([name, part]) => ({
    key: JSON.stringify(name),
    value: expression(part, name),
    special: name === '__proto__',
  }));
  let body: string;
  const skips = skipsNulls(layout, settings);
  if (layout.construct || skips) {
    const parameters = Array.from(layout.arguments, (cell, position) =>
      cell ? expression(cell) : `given[${position}]`,
    );
    const assignments = fields.map(({ key, value, special }) => {
      if (special) return `${constant(defineData)}(object, ${key}, ${value});`;
      if (!skips) return `object[${key}] = ${value};`;
      const isUnset = layout.construct ? `object[${key}] === undefined` : 'false';
      return `if ((cell = ${value}) !== null || ${isUnset}) object[${key}] = cell;`;
    });
    const created = layout.construct ? `new ${constant(layout.construct)}(${parameters.join(', ')})` : '{}';
    body = `const object = ${created};\n${assignments.join('\n')}\nreturn object;`;
  } else {
    // Only as a computed key is __proto__ an ordinary property of a literal.
    body = `return { ${fields.map(({ key, value, special }) => `${special ? `[${key}]` : key}: ${value}`).join(',\n')} };`;
  }
  return `function mapRow(row, given) {\nlet cell;\n${body}\n}`;
}
