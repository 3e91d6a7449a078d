/** Gives the name by which generated code can use a value. */
export type Constant = (value: unknown) => string;

let allowed = true;

/** Compiles the function whose source `write` gives. It is `undefined` where the runtime forbids generating code. */
export function generateFunction<F>(write: (constant: Constant) => string): F | undefined {
  if (!allowed) return undefined;
  const constants: unknown[] = [];
  const source = write((value) => `k${constants.push(value) - 1}`);
  const declarations = constants.map((_, i) => `const k${i} = constants[${i}];`).join('\n');
  try {
    return new Function('constants', `'use strict';\n${declarations}\nreturn ${source};`)(constants);
  } catch (error) {
    if (Reflect.get(Object(error), 'name') !== 'EvalError') throw error;
    allowed = false;
    return undefined;
  }
}
