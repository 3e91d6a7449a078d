import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { afterCommit, type TransactionOptions, transaction } from 'typebatis';
import { eachDatabase } from '../support/databases.js';
import { Boom, failureOf, type Notes, swallow, useNotes } from './notes.js';

type Propagation = NonNullable<TransactionOptions['propagation']>;
type Step = 'write' | 'hook' | 'throw' | Block | { siblings: Step[][] };
interface Block {
  propagation: Propagation;
  caught: boolean;
  lenient: boolean;
  steps: Step[];
}

const PROPAGATIONS = ['required', 'requires_new', 'nested', 'supports', 'not_supported', 'mandatory', 'never'] as const;

function stepsOf(depth: number): fc.Arbitrary<Step[]> {
  const leaf = fc.constantFrom<Step>('write', 'write', 'write', 'write', 'hook', 'throw');
  if (depth === 0) return fc.array(leaf, { maxLength: 3 });
  const siblings = fc.record({ siblings: fc.array(stepsOf(0), { minLength: 2, maxLength: 3 }) });
  const step = fc.oneof({ weight: 3, arbitrary: leaf }, { weight: 3, arbitrary: blockOf(depth - 1) }, siblings);
  return fc.array(step, { minLength: 1, maxLength: 4 });
}

function blockOf(depth: number): fc.Arbitrary<Block> {
  return fc.record({
    propagation: fc.constantFrom(...PROPAGATIONS, 'required', 'nested', 'nested'),
    caught: fc.constantFrom(true, true, false),
    lenient: fc.constantFrom(false, false, false, true),
    steps: stepsOf(depth),
  });
}

const canBeLenient = ({ propagation, lenient }: Block) => lenient && !['never', 'not_supported'].includes(propagation);

/** A step's id is its path in the tree, so it does not depend on the order in which siblings run. */
const idOf = (parent: number, position: number) => parent * 5 + position + 1;

interface Effects {
  rows: number[];
  hooks: number[];
}

/** Spring's rules over lists. Each function returns the code of the error that it ends with, if any. */
function model(root: Block, connections: number) {
  type Pending = Effects & { doomed: boolean; link: { held: boolean } };
  const committed: Effects = { rows: [], hooks: [] };

  function runSteps(steps: Step[], id: number, pending: Pending | undefined, busy: number): string | undefined {
    for (const [position, step] of steps.entries()) {
      const own = idOf(id, position);
      if (step === 'throw') return 'BOOM';
      if (step === 'hook') {
        if (!pending) return 'TRANSACTION';
        pending.hooks.push(own);
      } else if (step === 'write') {
        if (busy >= connections) return 'POOL';
        if (pending) pending.link.held = true;
        (pending ?? committed).rows.push(own);
      } else if ('siblings' in step) {
        step.siblings.forEach((inner, i) => {
          runBlock({ propagation: 'nested', caught: true, lenient: false, steps: inner }, idOf(own, i), pending, busy);
        });
      } else {
        const error = runBlock(step, own, pending, busy);
        if (error && !step.caught) return error;
      }
    }
    return undefined;
  }

  function runBlock(block: Block, id: number, outer: Pending | undefined, busy: number): string | undefined {
    const { propagation, steps } = block;
    const fatal = (error: string | undefined) => error !== undefined && !(error === 'BOOM' && canBeLenient(block));
    if (propagation === (outer ? 'never' : 'mandatory')) return 'TRANSACTION';
    if (outer && ['required', 'supports', 'mandatory'].includes(propagation)) {
      const error = runSteps(steps, id, outer, busy);
      outer.doomed ||= fatal(error);
      return error;
    }
    const parent = propagation === 'nested' ? outer : undefined;
    const taken = busy + Number(!parent && outer?.link.held === true);
    if (['supports', 'not_supported', 'never'].includes(propagation)) return runSteps(steps, id, undefined, taken);
    const pending: Pending = { rows: [], hooks: [], doomed: false, link: parent?.link ?? { held: false } };
    const error = runSteps(steps, id, pending, taken);
    if (fatal(error)) return error;
    if (pending.doomed) return 'ROLLED_BACK';
    (parent ?? committed).rows.push(...pending.rows);
    (parent ?? committed).hooks.push(...pending.hooks);
    return error;
  }

  const error = runBlock(root, 0, undefined, 0);
  return { error, ...committed };
}

async function execute(root: Block, notes: Notes) {
  const hooks: number[] = [];
  async function runSteps(steps: Step[], id: number) {
    for (const [position, step] of steps.entries()) {
      const own = idOf(id, position);
      if (step === 'throw') throw Object.assign(new Boom(), { code: 'BOOM' });
      if (step === 'hook') afterCommit(() => hooks.push(own));
      else if (step === 'write') await notes.add(own);
      else if ('siblings' in step) {
        const nested = { propagation: 'nested' } as const;
        await Promise.allSettled(
          step.siblings.map((inner, i) => transaction(() => runSteps(inner, idOf(own, i)), nested)),
        );
      } else await (step.caught ? runBlock(step, own).catch(swallow) : runBlock(step, own));
    }
  }
  function runBlock(block: Block, id: number): Promise<void> {
    const noRollbackFor = canBeLenient(block) ? [Boom] : undefined;
    return transaction(() => runSteps(block.steps, id), { propagation: block.propagation, noRollbackFor });
  }
  return { error: Reflect.get(await failureOf(runBlock(root, 0)), 'code'), hooks };
}

eachDatabase((db) => {
  const { open, stored } = useNotes(db);
  const sorted = (ids: number[]) => ids.toSorted((a, b) => a - b);

  test('any tree of scopes stores the rows, runs the hooks and ends as the model says', async () => {
    const max = db.name === 'sqlite' ? 1 : 2;
    const { notes, dataSource } = await open({ pool: { max } });
    const endings = new Set<unknown>();
    const property = fc.asyncProperty(blockOf(3), async (tree) => {
      await db.run('delete from note');
      const expected = model(tree, max);
      const { error, hooks } = await execute(tree, notes);
      endings.add(error);
      expect([error, await stored(), sorted(hooks)]).toEqual([
        expected.error,
        sorted(expected.rows),
        sorted(expected.hooks),
      ]);
      expect(dataSource.stats().active).toBe(0);
    });
    await fc.assert(property, { seed: 20_261_220, numRuns: 150 });
    expect([...endings]).toEqual(expect.arrayContaining([undefined, 'BOOM', 'TRANSACTION', 'ROLLED_BACK']));
  });
});
