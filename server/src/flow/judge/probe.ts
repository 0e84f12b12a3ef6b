import { sizeOf } from '../../c/layout.js';
import type { Expression } from '../../c/tree.js';
import { sourceText } from '../../preprocess/locate.js';
import type { StringFact } from '../facts.js';
import { readText, type Text } from '../memory/strings.js';
import type { State } from '../state/state.js';
import type { Value } from '../state/values.js';
import { bufferAt, quantityOf, unknownBuffer } from './quantities.js';

/** Notes the string that an expression points to, if it is the one that a hover asks about. */
export function observeProbe(state: State, expression: Expression, value: Value): void {
  const { probe, observations } = state.analysis;
  const isProbed = expression === probe || (expression.kind === 'address' && expression.operand === probe);
  if (!isProbed || probe === undefined || value.kind !== 'pointer' || expression.type.kind !== 'pointer') return;
  const copy = state.copy();
  const { to } = expression.type;
  const text = readText({ state: copy, unit: (to.kind === 'integer' && sizeOf(to)) || 1, at: probe }, value);
  observations.add({ kind: 'string', fact: stringFact(copy, probe, value, text) });
}

export function stringFact(state: State, expression: Expression, value: Value, text: Text): StringFact {
  const place = value.kind === 'pointer' ? value.places[0] : undefined;
  const isOneArray = value.kind === 'pointer' && value.places.length === 1;
  return {
    expression,
    buffer: place && isOneArray ? bufferAt(state, place, expression) : unknownBuffer(sourceText(expression)),
    length: quantityOf(state, text.length, { expect: 'most', reasons: [text.origin] }),
    termination: text.termination,
  };
}
