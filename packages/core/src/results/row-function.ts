import type { RawRow, RawValue } from '../driver/raw-values.js';
import { assignData, defineData } from '../types/properties.js';
import { hasValue } from './labels.js';
import { type Cell, indexesIn, type Layout } from './layout.js';

/** Makes one value from a row. `given` holds, by position, the constructor arguments that no column supplies. */
export type RowFunction = (row: RawRow, given?: readonly unknown[]) => unknown;

let canGenerate = true;

/** Generated code gives each layout its own inline caches; closures do the same work where that is forbidden. */
export function compileRowFunction(part: Cell | Layout): RowFunction {
  if (canGenerate && part.kind === 'object') {
    try {
      return generate(part);
    } catch (error) {
      if (Reflect.get(Object(error), 'name') !== 'EvalError') throw error;
      canGenerate = false;
    }
  }
  return compose(part);
}

function compose(part: Cell | Layout): RowFunction {
  if (part.kind === 'cell') return (row) => part.decode(row[part.index] as RawValue);
  const { construct } = part;
  const parameters = Array.from(part.arguments, (cell, position): RowFunction => {
    return cell ? compose(cell) : (_, given) => given?.[position];
  });
  const fields = [...part.fields].map(([name, field]) => ({ name, read: composeField(field) }));
  return (row, given) => {
    const object: object = construct
      ? Reflect.construct(
          construct,
          parameters.map((read) => read(row, given)),
        )
      : {};
    for (const { name, read } of fields) assignData(object, name, read(row));
    return object;
  };
}

function composeField(field: Cell | Layout): RowFunction {
  const read = compose(field);
  if (field.kind === 'cell') return read;
  const indexes = indexesIn(field);
  return (row) => (hasValue(row, indexes) ? read(row) : field.absent);
}

/** The only outside text in the source is property names, as JSON string literals. All else is passed by value. */
function generate(layout: Layout): RowFunction {
  const constants: unknown[] = [];
  const constant = (value: unknown): string => `k${constants.push(value) - 1}`;
  const expression = (part: Cell | Layout): string => {
    if (part.kind === 'object') {
      const present = indexesIn(part).map((index) => `row[${index}] !== null`);
      return `(${present.join(' || ') || 'false'} ? ${constant(generate(part))}(row) : ${part.absent})`;
    }
    const decoded = `${constant(part.decode)}(row[${part.index}])`;
    if (!part.unchanged) return decoded;
    return `(typeof (cell = row[${part.index}]) === ${JSON.stringify(part.unchanged)} ? cell : ${decoded})`;
  };

  const fields = [...layout.fields].map(([name, part]) => ({
    key: JSON.stringify(name),
    value: expression(part),
    special: name === '__proto__',
  }));
  let body: string;
  if (layout.construct) {
    const parameters = Array.from(layout.arguments, (cell, position) =>
      cell ? expression(cell) : `given[${position}]`,
    );
    const assignments = fields.map(({ key, value, special }) =>
      special ? `${constant(defineData)}(object, ${key}, ${value});` : `object[${key}] = ${value};`,
    );
    body = `const object = new ${constant(layout.construct)}(${parameters.join(', ')});\n${assignments.join('\n')}\nreturn object;`;
  } else {
    // Only as a computed key is __proto__ an ordinary property of a literal.
    body = `return { ${fields.map(({ key, value, special }) => `${special ? `[${key}]` : key}: ${value}`).join(',\n')} };`;
  }
  const declarations = constants.map((_, i) => `const k${i} = constants[${i}];`).join('\n');
  const source = `'use strict';\n${declarations}\nreturn function mapRow(row, given) {\nlet cell;\n${body}\n};`;
  return new Function('constants', source)(constants);
}
