// Names the value that stands between a need and its room. It only explains a verdict, and never decides one.
import type { Knowledge } from '../../ranges/knowledge.js';
import { type Atom, type Linear, scale, subtract, type Term, ZERO } from '../../ranges/linear.js';
import { withoutAccidents } from '../../ranges/optimism.js';
import { isStrong } from '../../ranges/range.js';
import type { Obstacle, Verdict } from '../facts.js';

export function obstacleTo(knowledge: Knowledge, need: Linear, room: Linear, verdict: Verdict): Obstacle | undefined {
  const excess = subtract(need, room);
  if (verdict === 'fits' || excess.terms.length === 0) return undefined;
  const hopeful = withoutAccidents(knowledge, excess);
  if (verdict !== 'unknown') {
    const [only, ...others] = hopeful.resolve(scale(room, -1n)).terms;
    return only && others.length === 0 ? obstacleIn(hopeful, only) : undefined;
  }
  if (hopeful !== knowledge && hopeful.isOrdered(excess, ZERO)) {
    const accidents = hopeful.equalities.keys.filter((atom) => !knowledge.equalities.has(atom));
    return accidentAmong(knowledge, accidents);
  }
  const obstacles = hopeful.resolve(excess).terms.flatMap((term) => obstacleIn(hopeful, term) ?? []);
  return obstacles.find(({ reaches }) => reaches === undefined) ?? obstacles[0];
}

/** For a pointer that is not proven to be at or after the start of its array. */
export function obstacleAtStart(knowledge: Knowledge, offset: Linear): Obstacle {
  return { problem: 'before-start', subject: negativeIn(knowledge, offset)?.label?.() };
}

function obstacleIn(knowledge: Knowledge, { atom, factor }: Term): Obstacle | undefined {
  const subject = nameOf(atom);
  if (subject === undefined) return undefined;
  const end = knowledge.rangeOfAtom(atom)[factor > 0n ? 'high' : 'low'];
  return { problem: factor > 0n ? 'large' : 'small', subject, reaches: isStrong(end) ? end.value : undefined };
}

function accidentAmong(knowledge: Knowledge, accidents: readonly Atom[]): Obstacle {
  for (const atom of accidents) {
    if (atom.wraps === undefined) continue;
    const negative = atom.wraps.modulus === undefined ? atom : negativeIn(knowledge, atom.wraps.value);
    if (negative?.label) return { problem: 'negative', subject: negative.label() };
  }
  return { problem: 'wraps', subject: accidents.find(({ wraps, label }) => wraps && label)?.label?.() };
}

function negativeIn(knowledge: Knowledge, linear: Linear): Atom | undefined {
  return knowledge.resolve(linear).terms.find(({ atom, factor }) => factor > 0n && knowledge.rangeOfAtom(atom).min < 0n)
    ?.atom;
}

/** The label of an operation has parentheses for use in a formula, which it does not need on its own. */
function nameOf({ label, operands, wraps }: Atom): string | undefined {
  const text = label?.();
  return operands?.length === 2 && !wraps && text?.startsWith('(') && text.endsWith(')') ? text.slice(1, -1) : text;
}
