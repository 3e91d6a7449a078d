import type { Place, SqlNode } from '@typebatis/core';

/** Every node, nested ones included, in the order of the text. */
function flatten(nodes: readonly SqlNode[]): SqlNode[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'choose') return [node, ...flatten([...node.whens, ...(node.otherwise ?? [])])];
    return 'body' in node ? [node, ...flatten(node.body)] : [node];
  });
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().split(/[^\p{L}\p{N}_$]+/u);
}

/** The first line that holds a name, from the line of `start` on. */
export function placeOfName(name: string, nodes: readonly SqlNode[], start: Place | undefined): Place | undefined {
  const all = flatten(nodes);
  const first = all.findIndex(({ place }) => place.source === start?.source && place.line === start.line);
  for (const node of [...all.slice(Math.max(first, 0)), ...all]) {
    if (node.kind !== 'text' || node.place.line === undefined) continue;
    const lines = node.text.split('\n').map((line) => wordsOf(line.replace(/#\{[^}]*\}/g, ' ')));
    const offset = lines.findIndex((words) => words.includes(name.toLowerCase()));
    if (offset >= 0) return { source: node.place.source, line: node.place.line + offset };
  }
  return undefined;
}

/** Whether a loop tests its index, as in `<if test="i > 0">,</if>`. Sampled items all go the same way. */
export function testsLoopIndex(nodes: readonly SqlNode[]): boolean {
  return flatten(nodes).some(
    (loop) =>
      loop.kind === 'foreach' &&
      flatten(loop.body).some(
        (node) => node.kind === 'if' && wordsOf(node.test).includes(loop.index?.toLowerCase() ?? ' '),
      ),
  );
}
