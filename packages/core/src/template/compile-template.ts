import { syntaxOf } from '@typebatis/sql';
import { BindingError } from '../errors/call-errors.js';
import { assemble, createAssembler } from './assemble.js';
import { Compilation, type Sampler } from './compilation.js';
import { compileNodes } from './compile-nodes.js';
import { type Fragment, stepOf } from './compile-text.js';
import { renderingStarter } from './parameter-names.js';
import { type Piece, VALUE } from './piece.js';
import { Scope } from './scope.js';
import type { SqlNode } from './sql-node.js';
import type { SqlTemplate, TemplateContext } from './sql-template.js';
import { compileStaticValues, type StaticPlaceholder } from './static-values.js';

/** Compiles a statement's SQL to closures. Faults go to `context.problems`. */
export function compileTemplate(nodes: readonly SqlNode[], context: TemplateContext, sampler?: Sampler): SqlTemplate {
  const names = new Set<string>();
  const compilation = new Compilation(context, new Scope(context, names), sampler);
  const fragments = compileNodes(nodes, compilation);
  return { names, render: staticRenderer(fragments, context, names) ?? dynamicRenderer(fragments, compilation, names) };
}

function staticRenderer(
  fragments: readonly Fragment[],
  context: TemplateContext,
  names: ReadonlySet<string>,
): SqlTemplate['render'] | undefined {
  const pieces: Piece[] = [];
  const placeholders: StaticPlaceholder[] = [];
  for (const fragment of fragments) {
    if (!('step' in fragment)) {
      pieces.push(fragment);
    } else if (fragment.read) {
      pieces.push(VALUE);
      placeholders.push({ read: fragment.read, field: fragment.field });
    } else {
      return undefined;
    }
  }
  if (!pieces.some((piece) => piece.significant)) return undefined;
  const segments = assemble(pieces, syntaxOf(context.dialect));
  if (placeholders.length === 0) return () => ({ segments, values: [] });
  const valuesOf = compileStaticValues(placeholders, renderingStarter(context, names));
  return (parameter, lendsDates = false) => ({ segments, values: valuesOf(parameter, lendsDates) });
}

function dynamicRenderer(
  fragments: readonly Fragment[],
  { context, hasOptionalWhere }: Compilation,
  names: ReadonlySet<string>,
): SqlTemplate['render'] {
  const step = stepOf(fragments);
  const start = renderingStarter(context, names);
  const segmentsOf = createAssembler(syntaxOf(context.dialect));
  return (parameter) => {
    const rendering = start(parameter);
    step(rendering);
    if (!rendering.hasContent(0)) throw new BindingError(`${context.statementId} renders no SQL for these arguments.`);
    const { pieces, values, outputs } = rendering;
    const emptyWhere = rendering.emptyWhere || (hasOptionalWhere && lacksWhere(pieces));
    return { segments: segmentsOf(pieces), values, emptyWhere, outputs };
  };
}

/** Whether there is no WHERE at all, or none in an UPDATE or DELETE that stands among other statements. */
function lacksWhere(pieces: readonly Piece[]): boolean {
  let any = false;
  let verb: string | undefined;
  let unfiltered = false;
  for (const { atoms } of pieces) {
    for (const { word, significant } of atoms) {
      if (word === ';') {
        if (unfiltered) return true;
        verb = undefined;
      } else if (word === 'where') {
        any = true;
        unfiltered = false;
      } else if (significant && verb === undefined) {
        verb = word;
        unfiltered = word === 'update' || word === 'delete' || word === 'with';
      }
    }
  }
  return unfiltered || !any;
}
