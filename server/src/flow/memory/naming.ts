import type { Expression } from '../../c/tree.js';
import { withoutConversions } from '../../c/walk.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Span } from '../../preprocess/token.js';
import { because, type Reason } from '../../ranges/reason.js';
import type { BufferOrigin } from '../facts.js';
import type { Place } from '../state/values.js';
import type { Run } from '../state/contents.js';

/** What the source calls the array that a place is in. */
export function arrayName({ window, object }: Place): string {
  if (window === undefined) return object.name();
  return isInsideMacro(window.expression)
    ? (window.member?.name ?? `${object.name()}[...]`)
    : sourceText(window.expression);
}

/** What the source calls the allocation that a pointer points into. */
export function pointerName(pointer: Expression): string {
  const inner = withoutConversions(pointer);
  if (inner.kind === 'address' && inner.operand.kind === 'dereference') return pointerName(inner.operand.pointer);
  if (inner.kind === 'binary') return pointerName(inner.left);
  const own = inner.kind === 'variable' ? inner.variable.name : inner.kind === 'member' ? inner.member.name : undefined;
  return (isInsideMacro(inner) ? own : undefined) ?? sourceText(inner);
}

/** A variable, member or row that reads like a call is inside a macro's use, such as `FILL("text")`. */
const isInsideMacro = (span: Span): boolean => /^\w+ ?\(.*\)$/.test(sourceText(span));

export function originOf({ window, object }: Place): BufferOrigin {
  if (window === undefined || (window.size === undefined && object.size !== undefined)) return object.origin;
  return window.member ? { kind: 'member', member: window.member } : { kind: 'row', at: window.expression };
}

/** Where the array that a place is in gets its size. */
export function declarationOf(place: Place): Span | undefined {
  const origin = originOf(place);
  return (origin.kind === 'row' ? spanOfOrigin(place.object.origin) : undefined) ?? spanOfOrigin(origin);
}

export function spanOfOrigin(origin: BufferOrigin): Span | undefined {
  switch (origin.kind) {
    case 'variable':
    case 'parameter':
      return origin.variable.nameSpan;
    case 'member':
      return origin.member.nameSpan;
    case 'row':
      return origin.at;
    case 'allocation':
      return origin.call;
    case 'literal':
      return origin.literal;
    case 'unknown':
      return undefined;
  }
}

/** What put a run there. */
export function writerOf(run: Run | undefined): Reason | undefined {
  const cause = run?.cause;
  if (cause === undefined) return undefined;
  if (cause.kind === 'call') return because('write', cause.call, () => `'${cause.name}' wrote it`);
  const verb = cause.kind === 'store' ? 'it was stored by' : 'it can be';
  return because('constant', cause.at, () => `${verb} ${sourceText(cause.at)}`);
}
