// Folds constant expressions as a compiler does: integers, floating values on their way to an integer, and
// addresses counted from a null pointer, as in `(size_t)&((struct s *)0)->member`.
import { wrapInteger } from './basic-types.js';
import { sizeOf } from './layout.js';
import type { Binary, ComparisonOperator, Expression, Logical, Unary, Variable } from './tree.js';
import type { CType } from './types.js';

/** An integer or address, or a floating value. */
type Folded = bigint | number;

/** The initializers of `constexpr` variables. A tree never changes, so nothing invalidates this. */
const initialValues = new WeakMap<Expression, Folded | undefined>();

/** The value of an integer constant expression, or of a constant cast to a pointer. Variables are not constants. */
export function constantValue(expression: Expression): bigint | undefined {
  const value = fold(expression);
  return typeof value === 'bigint' ? value : undefined;
}

export function isArithmeticConstant(expression: Expression): boolean {
  return fold(expression) !== undefined;
}

function fold(expression: Expression): Folded | undefined {
  switch (expression.kind) {
    case 'integer':
    case 'floating':
    case 'sizeof':
      return expression.value;
    case 'variable':
      return foldVariable(expression.variable);
    case 'conversion':
      return converted(fold(expression.operand), expression.type);
    case 'unary':
      return foldUnary(expression);
    case 'binary':
    case 'logical':
      return foldChain(expression);
    case 'conditional': {
      const condition = fold(expression.condition);
      if (condition === undefined) return undefined;
      if (!condition) return fold(expression.whenFalse);
      return expression.whenTrue ? fold(expression.whenTrue) : converted(condition, expression.type);
    }
    case 'address':
      return foldAddress(expression.operand);
    default:
      return undefined;
  }
}

function foldVariable(variable: Variable): Folded | undefined {
  if (!variable.attributes.constexpr) return undefined;
  const value = variable.initializer?.entries[0]?.value;
  if (value && !initialValues.has(value)) {
    // Set first, so that `constexpr int k = k` ends.
    initialValues.set(value, undefined);
    initialValues.set(value, foldOrForget(value));
  }
  return value && converted(initialValues.get(value), variable.type);
}

/** Reading a declaration that the value needs may abandon the fold, to try again later. */
function foldOrForget(value: Expression): Folded | undefined {
  try {
    return fold(value);
  } finally {
    initialValues.delete(value);
  }
}

function converted(value: Folded | undefined, type: CType): Folded | undefined {
  if (value === undefined) return undefined;
  if (type.kind === 'floating') return type.format === 'binary32' ? Math.fround(Number(value)) : Number(value);
  if (type.kind === 'pointer') return typeof value === 'bigint' ? BigInt.asUintN(type.size * 8, value) : undefined;
  if (type.kind !== 'integer') return undefined;
  if (typeof value === 'bigint') return wrapInteger(value, type);
  if (type.rank === 'bool') return BigInt(value !== 0);
  if (!Number.isFinite(value)) return undefined;
  const whole = BigInt(Math.trunc(value));
  return wrapInteger(whole, type) === whole ? whole : undefined;
}

function foldUnary({ operator, operand, type }: Unary): Folded | undefined {
  const value = fold(operand);
  if (value === undefined) return undefined;
  if (operator === '!') return BigInt(!value);
  return converted(operator === '-' ? -value : ~value, type);
}

/** Loops down the left operands, where `a + b + c + ...` is deep. */
function foldChain(outermost: Binary | Logical): Folded | undefined {
  const links: (Binary | Logical)[] = [];
  let innermost: Expression = outermost;
  for (; innermost.kind === 'binary' || innermost.kind === 'logical'; innermost = innermost.left) links.push(innermost);
  let value = fold(innermost);
  for (const link of links.reverse()) {
    if (value === undefined) return undefined;
    value = link.kind === 'logical' ? foldLogical(link, value) : foldBinary(link, value);
  }
  return value;
}

function foldLogical({ operator, right }: Logical, left: Folded): Folded | undefined {
  if (Boolean(left) === (operator === '||')) return BigInt(Boolean(left));
  const value = fold(right);
  return value === undefined ? undefined : BigInt(Boolean(value));
}

const COMPARISONS: Record<ComparisonOperator, (left: Folded, right: Folded) => boolean> = {
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
};

export function isComparison(operator: string): operator is ComparisonOperator {
  return Object.hasOwn(COMPARISONS, operator);
}

function foldBinary(binary: Binary, left: Folded): Folded | undefined {
  const { operator, type } = binary;
  const right = fold(binary.right);
  if (right === undefined) return undefined;
  if (isComparison(operator)) return BigInt(COMPARISONS[operator](left, right));
  if (typeof left === 'number' || typeof right === 'number') {
    return converted(floatingArithmetic(operator, Number(left), Number(right)), type);
  }
  if (binary.left.type.kind !== 'pointer') return converted(integerArithmetic(binary, left, right), type);
  const { to } = binary.left.type;
  const scale = to.kind === 'void' ? 1 : sizeOf(to);
  if (!scale) return undefined;
  if (type.kind !== 'pointer') return converted((left - right) / BigInt(scale), type);
  return converted(left + (operator === '+' ? right : -right) * BigInt(scale), type);
}

function integerArithmetic({ operator, type }: Binary, left: bigint, right: bigint): bigint | undefined {
  const isValidShift = type.kind === 'integer' && right >= 0n && right < type.bits;
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return right === 0n ? undefined : left / right;
    case '%':
      return right === 0n ? undefined : left % right;
    case '<<':
      return isValidShift ? left << right : undefined;
    case '>>':
      return isValidShift ? left >> right : undefined;
    case '&':
      return left & right;
    case '|':
      return left | right;
    default:
      return left ^ right;
  }
}

function floatingArithmetic(operator: Binary['operator'], left: number, right: number): number | undefined {
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  if (operator === '*') return left * right;
  return operator === '/' ? left / right : undefined;
}

function foldAddress(place: Expression): bigint | undefined {
  if (place.kind === 'dereference') return constantValue(place.pointer);
  if (place.kind !== 'member' || place.member.owner.size === undefined) return undefined;
  const base = foldAddress(place.record);
  return base === undefined ? undefined : base + BigInt(place.member.offset);
}
