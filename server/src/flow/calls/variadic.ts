// `va_start`, `va_copy` and `va_end`.
import { withoutConversions } from '../../c/walk.js';
import type { Span } from '../../preprocess/token.js';
import { reference } from '../evaluate/expression.js';
import type { CallSite } from '../library/site.js';
import type { State } from '../state/state.js';
import { UNKNOWN, type Value } from '../state/values.js';

const LIST_MACRO = /^(?:__builtin_)?(?:c23_)?va_(start|copy|end)$/;

/** Gives false if the call is none of them. */
export function runListMacro({ state, name, given, call }: CallSite): boolean {
  const action = name.includes('va_') ? LIST_MACRO.exec(name)?.[1] : undefined;
  const [list, source] = given;
  const target = list && withoutConversions(list.expression);
  if (action === undefined || target?.kind !== 'variable') return false;
  const value = action === 'start' ? restOf(state, call) : action === 'copy' ? source?.value : undefined;
  reference(state, target).write(value?.kind === 'list' ? value : UNKNOWN);
  return true;
}

function restOf({ analysis }: State, at: Span): Value {
  analysis.trail?.note(analysis.rest, { kind: 'rest' }, [], at);
  return analysis.rest;
}
