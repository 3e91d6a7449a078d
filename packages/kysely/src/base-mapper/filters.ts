import { BindingError } from '@typebatis/core';
import {
  type Expression,
  type ExpressionBuilder,
  ExpressionWrapper,
  expressionBuilder,
  isExpression,
  ParensNode,
  type SqlBool,
} from 'kysely';
import type { Values } from '../entity/entity.js';
import type { ColumnMap } from './column-map.js';
import { FilterTransformer } from './filter-transformer.js';

export type AnyTables = Record<string, Values>;
export type Builder = ExpressionBuilder<AnyTables, string>;
export type Condition = Expression<SqlBool>;

const plain: Builder = expressionBuilder();

function conditionsOf(filter: readonly Condition[] | Values): readonly Condition[] {
  if (Array.isArray(filter)) return filter;
  return Object.entries(filter).map(([name, value]) =>
    plain(name, value === null ? 'is' : '=', value === null ? null : plain.val(value)),
  );
}

/** Kysely's builder, except that `and` and `or` neither drop an `undefined` value nor read "no conditions" as true. */
const strict: Builder = Object.assign((...args: Parameters<Builder>) => plain(...args), plain, {
  or: (filter: readonly Condition[] | Values) => plain.or(conditionsOf(filter)),
  and(filter: readonly Condition[] | Values) {
    const conditions = conditionsOf(filter);
    if (conditions.length === 0) throw new BindingError("The filter has no conditions. To mean every row, pass 'all'.");
    return plain.and(conditions);
  },
});
Object.assign(strict, { eb: strict });

/** A user's filter as a condition over columns, in parentheses; none for `'all'`. */
export function conditionOf(filter: unknown, columns: ColumnMap): Condition | undefined {
  if (filter === 'all') return undefined;
  const isObject = typeof filter === 'object' && filter !== null && !Array.isArray(filter);
  const expression: unknown = typeof filter === 'function' ? filter(strict) : isObject && strict.and(filter as Values);
  if (!isExpression(expression)) {
    throw new BindingError(
      "A filter is an object of properties, a function that returns a Kysely expression, or 'all'.",
    );
  }
  const node = new FilterTransformer(columns).transformNode(expression.toOperationNode());
  return new ExpressionWrapper(ParensNode.is(node) ? node : ParensNode.create(node));
}
