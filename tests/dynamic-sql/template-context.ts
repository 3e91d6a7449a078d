import { createTypeSystem, DEFAULT_SETTINGS, type DialectName, Problems, type TemplateContext } from '@typebatis/core';
import { createTypeNames, parseScript } from '@typebatis/xml';
import { OFFLINE } from './scripts.js';

const typeNames = await createTypeNames({ typeAliases: undefined, unknownTypes: 'error', problems: new Problems() });

/** What the template compiler is given, for the tests that go below the public API. */
export function contextFor(name: DialectName, overrides: Partial<TemplateContext> = {}): TemplateContext {
  const problems = new Problems();
  const { dialect } = OFFLINE[name]();
  const settings = DEFAULT_SETTINGS;
  return {
    statementId: 'Books.find',
    parameters: { kind: 'single' },
    dialect,
    databaseId: name,
    variables: {},
    statics: {},
    settings,
    types: createTypeSystem({ dialect, timezone: 'UTC', settings, typeHandlers: [], problems }),
    typeNames,
    problems,
    ...overrides,
  };
}

export function nodesOf(script: string) {
  const problems = new Problems();
  const nodes = parseScript(
    `<script>${script}</script>`,
    { source: 'books.xml', line: 1 },
    { variables: {}, problems },
  );
  problems.throwIfAny();
  return nodes;
}
