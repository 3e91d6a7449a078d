import { BindingError } from '../errors/call-errors.js';
import type { Place } from '../errors/place.js';
import { type Branch, BranchExplorer } from './branch-explorer.js';
import { compileTemplate } from './compile-template.js';
import type { SqlNode } from './sql-node.js';
import type { TemplateContext } from './sql-template.js';

/** How a test came out, or which `oneOf` value a `${}` took. */
export interface Decision {
  /** Such as `test="id != null"`. */
  readonly label: string;
  readonly outcome: unknown;
  readonly place: Place;
}

/** One way through a statement: its SQL, or the reason why it has none. */
export type TemplateVariant = {
  readonly decisions: readonly Decision[];
} & (
  | { readonly segments: readonly string[]; readonly emptyWhere: boolean }
  /** `needsArguments`: only a call can fill a `${}`. Otherwise a call that goes this way is refused for this reason. */
  | { readonly reason: string; readonly needsArguments: boolean }
);

export interface TemplateVariants {
  readonly variants: readonly TemplateVariant[];
  /** All combinations were tried. Otherwise each branch was, at least once. */
  readonly exhaustive: boolean;
}

/** Renders a statement's distinct SQL without arguments: every combination of branches if there are `limit` at most. */
export function templateVariants(nodes: readonly SqlNode[], context: TemplateContext, limit: number): TemplateVariants {
  const explorer = new BranchExplorer(context);
  const template = compileTemplate(nodes, context, explorer);
  const found = new Map<string, TemplateVariant>();
  const covered = new Set<Branch>();

  const render = (): TemplateVariant => {
    try {
      const { segments, emptyWhere = false } = template.render({});
      return { decisions: decisionsOf(explorer.taken), segments, emptyWhere };
    } catch (error) {
      if (!(error instanceof BindingError)) throw error;
      return { decisions: decisionsOf(explorer.taken), reason: error.message, needsArguments: explorer.needsArguments };
    }
  };
  const run = (choose: (fork: number) => number, target?: Branch): boolean => {
    if (!explorer.begin(choose, target)) return false;
    const variant = render();
    const rendered = 'segments' in variant;
    const key = rendered ? JSON.stringify(variant.segments) : variant.reason;
    if (!found.has(key)) found.set(key, variant);
    if (rendered) for (const branch of explorer.taken) covered.add(branch);
    return rendered;
  };

  let path: number[] = [];
  for (let runs = 0; runs < limit; runs++) {
    run((fork) => path[fork] ?? 0);
    const last = explorer.forks.findLastIndex(({ taken, ways }) => taken + 1 < ways);
    if (last < 0) return { variants: [...found.values()], exhaustive: true };
    path = explorer.forks.slice(0, last + 1).map(({ taken }, i) => (i === last ? taken + 1 : taken));
  }

  // The first `limit` combinations differ in their last tests only. A few that cover everything tell more.
  found.clear();
  covered.clear();
  run(() => 0);
  run(() => 1);
  for (const target of explorer.branches) {
    if (!covered.has(target)) run(() => 0, target);
    // With the other tests false, a fault of this branch shows alone, and a `${}` elsewhere may be out of the way.
    run(() => 1, target);
  }
  return { variants: [...found.values()], exhaustive: false };
}

function decisionsOf(branches: ReadonlySet<Branch>): Decision[] {
  return [...branches].map(({ expression: { site }, outcome }) => ({ label: site.label, outcome, place: site.place }));
}
