import { tokenize } from 'typebatis';
import { ADDED, type Edited, Editor, type Part } from '../sql/editor.js';
import { readStructure } from '../sql/read-structure.js';
import type { Clause, Structure, TableReference } from '../sql/structure.js';
import { foldName, type Node } from '../sql/tree.js';
import { giveUp } from '../sql/unreadable.js';
import { type TenantRules, written } from './tenant-rules.js';
import { TenantWrites } from './tenant-writes.js';

/** A text with the tenant's conditions and columns in it, for any tenant. */
export interface TenantPlan extends Edited {
  /** False when the text changed although it touches no tenant's table. */
  readonly needsTenant: boolean;
  readonly claimedValues: readonly number[];
  readonly claimedLiterals: readonly string[];
}

/** Built-in functions that make rows of their arguments alone. */
const PURE_TABLE_FUNCTIONS =
  /^(unnest|generate_(series|subscripts)|regexp_(matches|split_to_table)|string_to_table|(json_|xml)table|jsonb_path_query|jsonb?_(tree|object_keys|(each|array_elements)(_text)?|(to|populate)_record(set)?))$/;

/** PostgreSQL's functions that run SQL, or read a table, that is given as text. */
const READING_FUNCTIONS =
  /^((query|table|cursor|schema|database)_to_xml|dblink|crosstab|connectby$|ts_stat$|ts_rewrite$)/;

/** `false` for a statement that can run as it is. Throws Unreadable. */
export function planForTenants(segments: readonly string[], rules: TenantRules): TenantPlan | false {
  const tokens = tokenize(segments, rules.dialect.name);
  const structure = readStructure(tokens, rules.dialect.name);
  rejectOpaqueFunctions(structure, rules);
  const tables = structure.tables.filter((table) => rules.owns(table));
  const renamesCtes = rules.dialect.name === 'mysql' && structure.ctes.size > 0;
  if (tables.length === 0 && !renamesCtes) return false;

  // Edits that end at the same token are made from the inside out.
  const editor = new Editor(tokens);
  if (renamesCtes) renameCtes(structure, editor);
  const writes = new TenantWrites(rules, editor);
  for (const update of structure.updates) writes.update(update);
  for (const insert of structure.inserts) writes.insert(insert);

  const clauses = new Map<Clause, Part[]>();
  const filter = (clause: Clause, table: TableReference): void => {
    const earlier = clauses.get(clause);
    clauses.set(clause, [...(earlier ? [...earlier, ' and '] : []), ...conditionOn(table, rules)]);
  };
  for (const table of tables) {
    if (table.renamesColumns) giveUp(`it gives the columns of ${written(table.name)} other names`);
    if (table.filterIn === 'subquery') replaceWithSubquery(table, rules, editor);
    else if (table.filterIn !== 'nowhere') filter(table.filterIn, table);
  }
  for (const { table, conflictClauses } of structure.inserts) {
    if (rules.owns(table)) for (const clause of conflictClauses) filter(clause, table);
  }
  for (const [{ condition, end }, parts] of clauses) {
    if (!condition[0]) continue;
    editor.before(condition[0].first, '(');
    editor.after(end, ') and ', ...parts);
  }
  for (const [{ condition, end }, parts] of clauses) {
    if (!condition[0]) editor.after(end, ' where ', ...parts);
  }
  writes.finish();
  return {
    ...editor.finish(segments),
    needsTenant: tables.length > 0,
    claimedValues: writes.claimedValues,
    claimedLiterals: writes.claimedLiterals,
  };
}

/**
 * In some nestings MariaDB overlooks a CTE and reads the table of the same name, which would go unfiltered. Under a
 * name that no table has, that is an error.
 */
function renameCtes({ ctes }: Structure, editor: Editor): void {
  for (const [definition, mentions] of ctes) {
    const unique = `typebatis_cte_${definition.first}`;
    editor.replace(definition.first, definition.last, spaced(unique, definition));
    for (const { name, aliased } of mentions) {
      editor.replace(name.first, name.last, spaced(aliased ? unique : `${unique} as ${name.token.text}`, name));
    }
  }
}

/** A quoted name may touch the words around it. */
function spaced(text: string, replaced: Node): string {
  return replaced.token.kind === 'quoted' ? ` ${text} ` : text;
}

function conditionOn({ name, alias }: TableReference, rules: TenantRules): Part[] {
  return [`${written(alias ? [alias] : name)}.${rules.column} = `, ADDED];
}

function replaceWithSubquery(table: TableReference, rules: TenantRules, editor: Editor): void {
  const exposed = written(table.alias ? [table.alias] : table.name.slice(-1));
  editor.before(table.first, '(select * from ');
  editor.after(table.last, ' where ', ...conditionOn(table, rules), `) as ${exposed}`);
}

function rejectOpaqueFunctions({ tableFunctions, calls }: Structure, rules: TenantRules): void {
  const dialect = rules.dialect.name;
  for (const name of tableFunctions) {
    const path = name.map(({ token }) => foldName(token, dialect)).join('.');
    if (!PURE_TABLE_FUNCTIONS.test(path.replace(/^pg_catalog\./, '')) && !rules.isShared(name)) {
      giveUp(
        `the rows of ${written(name)}() may be any tenant's. If they are no tenant's, list the function in shared`,
      );
    }
  }
  const reading = dialect === 'postgres' && calls.find(({ token }) => READING_FUNCTIONS.test(foldName(token, dialect)));
  if (reading) giveUp(`${reading.token.text}() reads tables that the SQL does not show`);
}
