// Makes an array or an allocation large enough. It is offered only where the most that the call needs is known,
// and does not itself grow with the buffer.
import { constantValue } from '../../c/constant.js';
import { sizeOf } from '../../c/layout.js';
import type { Call, Expression, SizeOf, Variable } from '../../c/tree.js';
import type { Member } from '../../c/types.js';
import type { Access, Buffer, CallFact, Fit } from '../../flow/facts.js';
import { locate } from '../../preprocess/locate.js';
import { appends, countUnitOf } from '../call-kinds.js';
import { findAll } from '../checked-function.js';
import { asWritten, calleeName } from '../expressions.js';
import { counted, isWrapped, quote } from '../wording.js';
import type { Editor, Proposal } from './editor.js';
import { maySizeBeReliedOn } from './fixed-size.js';
import { growArray, growExpression } from './grow.js';

/** Beyond this much more than the finding expects, the guaranteed need is only a type's limit and no guide. */
const MOST_SPARE_BYTES = 512n;

/** A need that is this much larger is more likely a count that lacks a test than a buffer that is too small. */
const MOST_PREFERRED_BYTES = 4096n;

type Declared = Variable | Member;

export function enlarge(editor: Editor, fact: CallFact, { buffer, fit }: Access): Proposal | undefined {
  const missing = missingBytes(fit);
  if (missing === undefined || needFollowsSize(editor, fact, buffer, fit, undefined)) return undefined;
  return enlargeBy(editor, fact, buffer, missing);
}

/** For truncation, where the bound has to grow with the buffer. */
export function enlargeWithBound(editor: Editor, fact: CallFact, truncation: Fit): Proposal | undefined {
  const { bound } = fact;
  const missing = missingBytes(truncation);
  if (!bound?.count || missing === undefined || bound.fit.verdict !== 'fits') return undefined;
  const { buffer, count } = bound;
  if (needFollowsSize(editor, fact, buffer, truncation, count)) return undefined;
  const declared = declarationOf(buffer);
  if (declared && startsWithSizeOf(count, declared)) return enlargeBy(editor, fact, buffer, missing);
  const isWholeSize = constantValue(count) !== undefined && constantValue(count) === buffer.size?.max;
  const location = isWholeSize && countUnitOf(fact, editor.checked.target) === 1n ? editor.locate(count) : undefined;
  const proposal = location && enlargeBy(editor, fact, buffer, missing);
  const edit = location && growExpression(editor, count, location, missing);
  return proposal && edit && { ...proposal, edits: [...proposal.edits, edit] };
}

function missingBytes({ need, room, shortfall, verdict }: Fit): bigint | undefined {
  if (!room || isWrapped(need)) return undefined;
  if (room.formula !== undefined && room.min !== room.max) {
    const growsInStep =
      need.formula === undefined
        ? verdict === 'exceeds' &&
          room.max !== null &&
          need.min === room.min + shortfall &&
          need.max === room.max + shortfall
        : variableTerms(need.formula) === variableTerms(room.formula);
    return growsInStep ? shortfall : undefined;
  }
  if (need.max === null || need.max - need.expected > MOST_SPARE_BYTES || room.min !== room.expected) return undefined;
  return need.max - need.expected + shortfall;
}

function variableTerms(formula: string): string {
  return formula
    .split(/ (?=[-+] )/)
    .filter((term) => !/^([-+] )?\d+$/.test(term))
    .map((term) => term.replace(/^\+ /, ''))
    .sort()
    .join();
}

function enlargeBy(editor: Editor, fact: CallFact, buffer: Buffer, missing: bigint): Proposal | undefined {
  const { origin } = buffer;
  if (missing <= 0n) return undefined;
  if (origin.kind === 'allocation') return enlargeAllocation(editor, origin.call, origin.sizeArguments, missing);
  const declared = declarationOf(buffer);
  if (declared?.type.kind !== 'array' || locate(declared.nameSpan).path !== locate(fact.via ?? fact.call).path)
    return undefined;
  const elementSize = BigInt(sizeOf(declared.type.element) ?? 0);
  if (elementSize === 0n || declared.type.element.kind !== 'integer') return undefined;
  const extra = (missing + elementSize - 1n) / elementSize;
  const grown = growArray(editor, declared.nameSpan, declared.type, extra);
  if (!grown) return undefined;
  const { length } = declared.type;
  const amount = length === undefined ? `by ${extra}` : `to ${(BigInt(length) + extra) * elementSize} bytes`;
  return {
    title: `Enlarge ${quote(declared.name ?? buffer.name)} ${amount}${grown.remark}`,
    isPreferred: missing <= MOST_PREFERRED_BYTES && !maySizeBeReliedOn(editor, declared),
    edits: [grown.edit],
  };
}

function enlargeAllocation(
  editor: Editor,
  call: Call,
  factors: readonly Expression[],
  missing: bigint,
): Proposal | undefined {
  // In `calloc(n, size)`, grow whichever is not the size of an element.
  const isElementSize = (factor: Expression) => asWritten(factor).kind === 'sizeof' || constantValue(factor) === 1n;
  const count = factors.find((factor) => !isElementSize(factor)) ?? factors[0];
  const unit = factors
    .filter((factor) => factor !== count)
    .reduce((product, factor) => product * (constantValue(factor) ?? 0n), 1n);
  const location = count && editor.locate(count);
  if (!count || !location || unit <= 0n) return undefined;
  const extra = (missing + unit - 1n) / unit;
  const edit = growExpression(editor, count, location, extra);
  const addsOne = extra === 1n && edit?.text.endsWith(' + 1');
  const title = addsOne
    ? `Add the missing '+ 1' to the ${calleeName(call)}`
    : `Allocate ${counted(extra * unit, 'more byte')}`;
  return edit && { title, isPreferred: missing <= MOST_PREFERRED_BYTES, edits: [edit] };
}

/** As after `if (strlen(s) > sizeof buf) return;`, where a larger buffer would be just as short. */
function needFollowsSize(
  editor: Editor,
  fact: CallFact,
  buffer: Buffer,
  fit: Fit,
  bound: Expression | undefined,
): boolean {
  const declared = declarationOf(buffer);
  if (!declared) return false;
  const { checked } = editor;
  const call = fact.via ?? fact.call;
  const sizesIn = (expression: Expression) => findAll(expression, 'sizeof').filter((size) => isSizeOf(size, declared));
  const others = call.arguments.filter((argument) => argument !== bound);
  const mentions = others
    .flatMap((argument) => findAll(argument, 'member'))
    .filter(({ member }) => member === declared);
  if (others.some((argument) => sizesIn(argument).length > 0) || mentions.length > 1) return true;
  const count = bound ? undefined : (fact.bound ?? fact.write)?.count;
  const dependsOnPast =
    (count !== undefined && constantValue(count) === undefined) ||
    !buffer.atStart ||
    fit.need.reasons.some(({ kind }) => kind === 'guard' || kind === 'write') ||
    appends(fact);
  const clearing = checked
    .expressionsOf('call')
    .filter((each) => /^(memset|bzero)$/.test(calleeName(each) ?? ''))
    .flatMap(sizesIn);
  const isEarlier = (size: SizeOf) =>
    isSizeOf(size, declared) && checked.precedes(size, call) && !clearing.includes(size);
  return dependsOnPast && checked.expressionsOf('sizeof').some(isEarlier);
}

function startsWithSizeOf(count: Expression, declared: Declared): boolean {
  const written = asWritten(count);
  if (written.kind === 'binary' && written.operator === '-') return startsWithSizeOf(written.left, declared);
  return written.kind === 'sizeof' && isSizeOf(written, declared);
}

function isSizeOf({ operand }: SizeOf, declared: Declared): boolean {
  return (
    (operand?.kind === 'variable' && operand.variable === declared) ||
    (operand?.kind === 'member' && operand.member === declared)
  );
}

function declarationOf({ origin }: Buffer): Declared | undefined {
  if (origin.kind === 'member') return origin.member;
  return origin.kind === 'variable' ? origin.variable : undefined;
}
