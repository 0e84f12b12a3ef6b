import fc from 'fast-check';
import { Analysis } from '../../server/src/flow/state/context.js';
import { routineOf } from '../../server/src/flow/graph/routine.js';
import { stringRuns, UNKNOWN_CONTENTS } from '../../server/src/flow/state/contents.js';
import { join, matchHead } from '../../server/src/flow/merge/join.js';
import { planFor } from '../../server/src/flow/plan/plan.js';
import { newObject } from '../../server/src/flow/state/objects.js';
import { State } from '../../server/src/flow/state/state.js';
import { integer, NULL_POINTER, pointerTo } from '../../server/src/flow/state/values.js';
import { floatConstant, floatContains, floatHull, widenFloat } from '../../server/src/ranges/floating.js';
import { constant, ZERO } from '../../server/src/ranges/linear.js';
import { contains, hull, narrow, widen } from '../../server/src/ranges/range.js';
import { bodyOf, parseC } from '../support/parse.js';
import { rangesWithin } from './arbitraries.js';
import { latticeLaws } from './lattice-laws.js';

latticeLaws('integer ranges', {
  values: rangesWithin(1000),
  covers: contains,
  join: hull,
  widen: (a, b) => widen(a, b, { min: -32768n, max: 32767n }),
  meet: narrow,
});

const float = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, Infinity)).map(floatConstant);

latticeLaws('floating ranges', {
  values: fc.tuple(float, float, fc.boolean()).map(([a, b, mayBeNaN]) => ({ ...floatHull(a, b), mayBeNaN })),
  covers: floatContains,
  join: floatHull,
  widen: widenFloat,
});

// The other domains live in states, where a join makes the atoms that stand for more than one value.
const unit = parseC('void f(int a, int b, char *p) {}');
const body = bodyOf(unit, 'f');
const [a, b, p] = body.parameters;
const plan = planFor(
  routineOf(body),
  { head: a.nameSpan, length: 1e5 },
  { path: 'f.c', unit, options: { level: 1, wrappers: new Map() }, traitsOf: () => undefined },
  'detail',
);
const arrays = ['one', 'other'].map((name) =>
  newObject('local', { kind: 'unknown' }, () => name, { size: constant(64) }),
);

function stateLaws(name, settings, set) {
  const build = (setting) => {
    const state = new State(
      new Analysis(plan, { functions: new Map(), variables: new Map(), locate: () => undefined }),
    );
    set(state, setting);
    return { state, atoms: new Set(), general: new Set() };
  };
  const combine = (widens) => (left, right) => {
    const loop = { widens, tests: widens ? undefined : [], firstLocalAtom: Infinity, headAtoms: left.atoms };
    const joined = join(left.state.copy(), right.state.copy(), { loop });
    const all = (pick) => new Set([left, right, joined].flatMap((each) => [...pick(each)]));
    return { state: joined.state, atoms: all((each) => each.atoms), general: all((each) => each.general) };
  };
  latticeLaws(name, {
    values: settings.map(build),
    covers: (head, other) => {
      const { match, isComplete } = matchHead(head, other.state, Infinity);
      return isComplete && match.holds();
    },
    join: combine(false),
    widen: combine(true),
  });
}

const small = fc.integer({ min: 0, max: 40 });

stateLaws('related numbers', fc.tuple(small, small), (state, [x, y]) => {
  state.values.set(a, integer(BigInt(x)));
  state.values.set(b, integer(BigInt(y)));
});

stateLaws('pointers', fc.option(fc.tuple(fc.constantFrom(...arrays), small)), (state, target) => {
  state.values.set(p, target ? pointerTo({ object: target[0], offset: constant(target[1]) }) : NULL_POINTER);
});

stateLaws('strings', fc.integer({ min: 1, max: 60 }), (state, length) => {
  state.memory.set(arrays[0], { ...UNKNOWN_CONTENTS, runs: stringRuns(ZERO, constant(length), 1) });
});
