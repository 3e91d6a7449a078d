import { didYouMean, type Problems } from '@typebatis/core';
import type { XmlElement, XmlText } from './xml-element.js';

/** What one element may hold. Lists are names separated by spaces; order is never enforced. */
export interface Rule {
  readonly required?: string;
  readonly optional?: string;
  readonly children?: string;
  /** Children that may appear at most once. */
  readonly single?: string;
  readonly text?: boolean;
}

export type Grammar = Readonly<Record<string, Rule>>;

const lists = new Map<string, readonly string[]>();

function namesIn(list = ''): readonly string[] {
  const names = lists.get(list) ?? list.split(' ').filter(Boolean);
  lists.set(list, names);
  return names;
}

/** Reports all that the grammar does not allow, and returns the tree without it, so that reading can go on. */
export function conform(element: XmlElement, grammar: Grammar, problems: Problems): XmlElement | undefined {
  const rule = grammar[element.name] ?? {};
  const complete = checkAttributes(element, rule, problems);
  const single = namesIn(rule.single);
  const allowed = [...namesIn(rule.children), ...single];
  const seen = new Set<string>();
  const children = element.children.flatMap((child): XmlElement | XmlText | [] => {
    if (child.kind === 'text') {
      if (rule.text) return child;
      if (child.text.trim() !== '') problems.add(`<${element.name}> cannot hold text.`, firstLetterOf(child));
    } else if (!allowed.includes(child.name)) {
      const hint = didYouMean(child.name, allowed) || ` It takes ${allowed.join(', ') || 'no elements'}.`;
      problems.add(`<${element.name}> cannot hold <${child.name}>.${hint}`, child.place);
    } else if (single.includes(child.name) && seen.has(child.name)) {
      problems.add(`<${element.name}> can hold only one <${child.name}>.`, child.place);
    } else {
      seen.add(child.name);
      return conform(child, grammar, problems) ?? [];
    }
    return [];
  });
  return complete ? { ...element, children } : undefined;
}

function checkAttributes({ name, attributes, place }: XmlElement, rule: Rule, problems: Problems): boolean {
  const required = namesIn(rule.required);
  const known = [...required, ...namesIn(rule.optional)];
  for (const attribute of Object.keys(attributes)) {
    if (known.includes(attribute) || /^(xmlns($|:)|xsi:|xml:)/.test(attribute)) continue;
    const hint = didYouMean(attribute, known) || ` It takes ${known.join(', ') || 'none'}.`;
    problems.add(`<${name}> has no attribute ${attribute}.${hint}`, place);
  }
  // An empty `value` is a value; any other empty attribute names nothing.
  const missing = required.filter((key) =>
    key === 'value' ? attributes[key] === undefined : !attributes[key]?.trim(),
  );
  for (const attribute of missing) problems.add(`<${name}> needs the attribute ${attribute}.`, place);
  return missing.length === 0;
}

function firstLetterOf({ text, place }: XmlText): XmlText['place'] {
  if (place.line === undefined) return place;
  return { ...place, line: place.line + text.slice(0, text.search(/\S/)).split('\n').length - 1 };
}
