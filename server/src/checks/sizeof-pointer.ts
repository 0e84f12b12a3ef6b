import { constantValue } from '../c/constant.js';
import { sizeOf } from '../c/layout.js';
import type { Call, Expression, SizeOf } from '../c/tree.js';
import { typeName } from '../c/type-name.js';
import type { CType } from '../c/types.js';
import { withoutConversions } from '../c/walk.js';
import type { CallFact } from '../flow/facts.js';
import { isFromMacroBody, sourceText } from '../preprocess/locate.js';
import type { CheckedFunction } from './checked-function.js';
import { calleeName, holdsCharacters, isSameExpression, splitPointer } from './expressions.js';
import type { Finding, Note } from './finding.js';
import { type Editor, offer, type Proposal } from './fixes/editor.js';
import { quoteCallee, quoteSource } from './wording.js';

const ALLOCATOR = /(malloc|calloc|realloc|reallocarray|alloca|aligned_alloc)$/;

interface Misuse {
  readonly size: SizeOf;
  /** The argument that holds it, or that names the variable that does. */
  readonly argument: Expression;
  readonly pointer: Expression;
}

/** `memset(p, 0, sizeof p)`: one argument is a pointer, and another gives the size of that pointer. */
export function checkSizeofPointer({ call, format }: CallFact, checked: CheckedFunction): Finding[] {
  return checkArguments(call, call.arguments.slice(0, format?.firstArgument), checked);
}

/** The calls that have no facts of their own: allocations, and calls to helpers. */
export function checkOtherSizeofPointers(checked: CheckedFunction): Finding[] {
  if (!checked.tokens.some(({ text }) => text === 'sizeof')) return [];
  return checked
    .expressionsOf('call')
    .flatMap((call) => (isAllocation(call) ? checkAllocation(call, checked) : checkHelperCall(call, checked)));
}

function checkArguments(call: Call, fixed: readonly Expression[], checked: CheckedFunction): Finding[] {
  const pointers = fixed.filter(({ type }) => type.kind === 'pointer').map(withoutConversions);
  for (const argument of fixed.filter(({ type }) => type.kind === 'integer')) {
    for (const size of pointerSizesIn(argument, checked)) {
      const pointer = pointers.find((candidate) => measures(size, candidate));
      // In `memcpy(&next, p, sizeof p)` a pointer really is what is copied.
      const movesPointer = pointers.some((other) => pointsToPointerSized(other, size));
      if (pointer && !movesPointer) return [report(call, { size, argument, pointer }, checked)];
    }
  }
  return [];
}

/**
 * `fill(p, sizeof p)` and `copy(p, s, sizeof p)`. Only a character pointer with a number after it, and nothing but
 * other strings between them, is surely a buffer and its size.
 */
function checkHelperCall(call: Call, checked: CheckedFunction): Finding[] {
  if (!checked.facts.visibleHelpers.has(calleeName(call) ?? '') || checked.factOf(call)) return [];
  const isText = ({ type }: Expression) => holdsCharacters(type);
  for (const [index, argument] of call.arguments.entries()) {
    const end = isText(argument) ? call.arguments.findIndex((other, at) => at > index && !isText(other)) : -1;
    const findings = end < 0 ? [] : checkArguments(call, call.arguments.slice(index, end + 1), checked);
    if (findings.length > 0) return findings;
  }
  return [];
}

/** `p = malloc(sizeof p)` */
function checkAllocation(call: Call, checked: CheckedFunction): Finding[] {
  return call.arguments.flatMap((argument) =>
    pointerSizesIn(argument, checked).flatMap((size) => {
      const pointer = size.operand;
      if (pointer?.type.kind !== 'pointer' || pointer.type.to.kind === 'void') return [];
      if (pointsToPointerSized(pointer, size) || !isStoredIn(call, pointer, checked)) return [];
      return [report(call, { size, argument, pointer }, checked)];
    }),
  );
}

function isAllocation(call: Call): boolean {
  const hasAttribute = call.callee.kind === 'function' && call.callee.symbol.attributes.allocSize !== undefined;
  return hasAttribute || ALLOCATOR.test(calleeName(call) ?? '');
}

function isStoredIn(call: Call, pointer: Expression, checked: CheckedFunction): boolean {
  const values = checked
    .expressionsOf('assignment')
    .flatMap(({ target, value }) => (isSameExpression(target, pointer) ? value : []));
  const initial = pointer.kind === 'variable' ? pointer.variable.initializer?.entries[0]?.value : undefined;
  return [...values, ...(initial ? [initial] : [])].some((value) => withoutConversions(value) === call);
}

/** Each `sizeof` of a pointer that a count is made from, as in `sizeof p - 1` or `n * sizeof p`. */
function pointerSizesIn(count: Expression, checked: CheckedFunction, followsVariables = true): SizeOf[] {
  const bare = withoutConversions(count);
  const inside = (...parts: (Expression | undefined)[]) =>
    parts.flatMap((part) => (part ? pointerSizesIn(part, checked, followsVariables) : []));
  switch (bare.kind) {
    case 'sizeof':
      return bare.operandType.kind === 'pointer' ? [bare] : [];
    case 'conditional':
      return inside(bare.whenTrue, bare.whenFalse);
    case 'binary':
      if (bare.operator === '*') return inside(bare.left, bare.right);
      if (bare.operator === '+') return constantValue(bare.right) === undefined ? [] : inside(bare.left);
      return bare.operator === '-' || bare.operator === '/' ? inside(bare.left) : [];
    case 'variable': {
      const initial =
        followsVariables && bare.variable.storage === 'automatic' && bare.variable.initializer?.entries[0]?.value;
      const sizes = initial ? pointerSizesIn(initial, checked, false) : [];
      return sizes.length > 0 && checked.isNeverChanged(bare.variable) ? sizes : [];
    }
    default:
      return [];
  }
}

function measures({ operand, operandType }: SizeOf, pointer: Expression): boolean {
  if (!operand) {
    const [named, actual] = [pointeeOf(operandType), pointeeOf(pointer.type)];
    return named?.kind === 'record' && actual?.kind === 'record' && named.record === actual.record;
  }
  const { base } = splitPointer(pointer);
  const isAddressOfArray =
    operand.kind === 'address' && base.type.kind === 'array' && isSameExpression(operand.operand, base);
  return isSameExpression(operand, pointer) || isSameExpression(operand, base) || isAddressOfArray;
}

/** Where the target's size is hidden by an unknown type, it may well be a pointer's. */
function pointsToPointerSized(pointer: Expression, size: SizeOf): boolean {
  const to = pointeeOf(pointer.type);
  return !to || to.kind === 'unknown' || to.kind === 'pointer' || sizeOf(to) === sizeOf(size.operandType);
}

function pointeeOf(type: CType): CType | undefined {
  return type.kind === 'pointer' ? type.to : undefined;
}

function report(call: Call, misuse: Misuse, checked: CheckedFunction): Finding {
  const { size, argument, pointer } = misuse;
  const isInCall = !checked.precedes(size, call);
  const subject = isFromMacroBody(size.first) ? `the 'sizeof' in ${quoteSource(size)}` : quoteSource(size);
  const what = `${subject} is ${sizeOf(size.operandType) ?? 0}, the size of a pointer`;
  return {
    code: 'sizeof-pointer',
    severity: 'warning',
    message: `${what}, but ${quoteCallee(call)} needs the size of what ${quoteSource(splitPointer(pointer).base)} points to`,
    within: call,
    place: isInCall ? size : argument,
    marks: pointer === size.operand ? [] : [pointer],
    notes: [
      ...(isInCall ? [] : [{ place: size, message: `${quoteSource(argument)} is set here` }]),
      ...declarationNotes(size),
    ],
    fixes: offer(checked, (editor) => [measureTarget(editor, size)]),
  };
}

function declarationNotes({ operand }: SizeOf): Note[] {
  if (operand?.kind !== 'variable' && operand?.kind !== 'member') return [];
  const declared = operand.kind === 'variable' ? operand.variable : operand.member;
  const isArrayParameter = operand.kind === 'variable' && operand.variable.parameter?.declaredArray !== undefined;
  const remark = isArrayParameter ? 'is written as an array, but as a parameter it' : '';
  const message = [quoteSource(operand), remark, `has type '${typeName(declared.type)}'`].filter(Boolean).join(' ');
  return [{ place: declared.nameSpan, message }];
}

/** Only a record is sure to be one object: other pointers are as likely to point to an array. */
function measureTarget(editor: Editor, { operand }: SizeOf): Proposal | undefined {
  if (operand?.kind !== 'variable' && operand?.kind !== 'member') return undefined;
  if (operand.kind === 'variable' && operand.variable.parameter?.declaredArray) return undefined;
  const to = pointeeOf(operand.type);
  const location = to?.kind === 'record' && to.record.members ? editor.locate(operand) : undefined;
  const text = `*${sourceText(operand)}`;
  return location && { title: `Use the size of '${text}'`, edits: [{ location, text }] };
}
