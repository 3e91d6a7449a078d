import {
  AndNode,
  BinaryOperationNode,
  ColumnNode,
  type OperationNode,
  OperationNodeTransformer,
  OperatorNode,
  PrimitiveValueListNode,
  ReferenceNode,
  type SelectQueryNode,
  TupleNode,
  ValueListNode,
  ValueNode,
} from 'kysely';
import type { ColumnMap } from './column-map.js';

/** Operators whose other side is a value of the property's own type. A `like` pattern is not. */
const COMPARISONS = new Set([
  '=',
  '==',
  '!=',
  '<>',
  '<',
  '<=',
  '>',
  '>=',
  '<=>',
  'in',
  'not in',
  'between',
  'between symmetric',
  'is',
  'is not',
  'is distinct from',
  'is not distinct from',
]);

/** Rewrites an expression over properties as one over columns, with each value bound as its property is. */
export class FilterTransformer extends OperationNodeTransformer {
  readonly #columns: ColumnMap;
  #subqueries = 0;

  constructor(columns: ColumnMap) {
    super();
    this.#columns = columns;
  }

  protected override transformSelectQuery(node: SelectQueryNode): SelectQueryNode {
    this.#subqueries++;
    const transformed = super.transformSelectQuery(node);
    this.#subqueries--;
    return transformed;
  }

  protected override transformReference(node: ReferenceNode): ReferenceNode {
    const property = this.#propertyOf(node);
    return property === undefined ? node : ReferenceNode.create(ColumnNode.create(this.#columns.nameOf(property)));
  }

  protected override transformValue(node: ValueNode): ValueNode {
    return node.immediate ? node : ValueNode.create(this.#columns.bind(undefined, node.value));
  }

  protected override transformPrimitiveValueList(node: PrimitiveValueListNode): PrimitiveValueListNode {
    return PrimitiveValueListNode.create(node.values.map((value) => this.#columns.bind(undefined, value)));
  }

  protected override transformBinaryOperation(node: BinaryOperationNode): BinaryOperationNode {
    const { leftOperand: left, operator, rightOperand: right } = node;
    const name = OperatorNode.is(operator) ? operator.operator : '';
    if (!COMPARISONS.has(name)) return super.transformBinaryOperation(node);
    const comparedLeft = this.#compared(left, right);
    if ((name === 'in' || name === 'not in') && PrimitiveValueListNode.is(right) && right.values.length === 0) {
      const one = ValueNode.createImmediate(1);
      return BinaryOperationNode.create(one, OperatorNode.create(name === 'in' ? '<>' : '='), one);
    }
    return BinaryOperationNode.create(comparedLeft, operator, this.#compared(right, left));
  }

  /** One side of a comparison, given the other. */
  #compared(node: OperationNode, other: OperationNode): OperationNode {
    const property = this.#propertyOf(other);
    if (ValueListNode.is(node)) return ValueListNode.create(node.values.map((item) => this.#compared(item, other)));
    if (TupleNode.is(node) && TupleNode.is(other)) {
      return TupleNode.create(node.values.map((item, i) => this.#compared(item, other.values[i] ?? item)));
    }
    if (property === undefined) return this.transformNode(node);
    if (ValueNode.is(node) && !node.immediate)
      return ValueNode.create(this.#columns.bindCompared(property, node.value));
    if (PrimitiveValueListNode.is(node)) {
      return PrimitiveValueListNode.create(node.values.map((value) => this.#columns.bindCompared(property, value)));
    }
    // The bounds of `between`.
    if (AndNode.is(node)) return AndNode.create(this.#compared(node.left, other), this.#compared(node.right, other));
    return this.transformNode(node);
  }

  /** A subquery speaks of other tables, by their columns. */
  #propertyOf(node: OperationNode): string | undefined {
    if (this.#subqueries > 0 || !ReferenceNode.is(node) || !ColumnNode.is(node.column)) return undefined;
    return !node.table || node.table.table.identifier.name === 'entity' ? node.column.column.name : undefined;
  }
}
