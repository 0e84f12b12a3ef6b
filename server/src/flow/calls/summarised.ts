// A call of a function that has a summary: judges what it requires, and goes on from what it ensures.
import type { Call } from '../../c/tree.js';
import { LIBRARY } from '../../libc/functions.js';
import { nextAtomId } from '../../ranges/linear.js';
import { isStrong, unstated } from '../../ranges/range.js';
import { type Exit, type FunctionSummary, type Requirement, STORE } from '../../summaries/summary.js';
import { judgeStore } from '../evaluate/character-stores.js';
import type { Verdict } from '../facts.js';
import { withVerdicts } from '../judge/merge-facts.js';
import { print } from '../library/print.js';
import { scan } from '../library/scan.js';
import { CallSite, type Outcome } from '../library/site.js';
import type { Deferred, Observation } from '../state/observations.js';
import { standInFunction } from '../state/stand-ins.js';
import { UNKNOWN } from '../state/values.js';
import { Importer } from '../summary/import.js';
import { callLibrary } from './library-call.js';

export function judgeRequirements(site: CallSite, summary: FunctionSummary): void {
  const { observations, plan } = site.state.analysis;
  // What only goes to a stream is checked on the call itself, unless it must be passed further up.
  const isWanted = ({ name }: Requirement): boolean => plan.goal === 'summary' || !printsToStream(name);
  for (const requirement of summary.requires.filter(isWanted)) {
    const state = site.state.copy();
    const importer = new Importer(state, summary, site);
    const unsureOn = requirement.unsureOn.map((symbol) => importer.number(symbol));
    // A test that the scene has lost may well turn this very value away.
    if (unsureOn.some((linear) => state.knowledge.valueOf(linear) !== undefined)) continue;
    const scene = importer.scene(requirement);
    if (scene === undefined) continue;
    scene.enter();
    const call = importer.standIns.call(requirement);
    const given = call.arguments.map((expression, index) => ({ expression, value: scene.values[index] ?? UNKNOWN }));
    const mark = observations.mark();
    const [address] = given;
    if (requirement.name === STORE && address) judgeStore(state, call, address);
    else
      callLibrary(
        new CallSite(state, call, requirement.name, given, requirement.result),
        standInFunction(requirement.name, call.type),
      );
    const route = requirement.route.map((each) => importer.standIns.span(each));
    const inputs = state.analysis.trail?.inputsOf(unsureOn) ?? [];
    const passage = {
      via: site.call,
      route,
      isCertain: requirement.isCertain,
      isComplete: summary.isComplete,
      unsureOn: inputs,
    };
    for (const seen of observations.rollBack(mark)) observations.add(seenFromCaller(seen, passage));
  }
}

function printsToStream(name: string): boolean {
  const model = LIBRARY.get(name);
  return model?.kind === 'print' && model.into !== 'buffer';
}

interface Passage extends Pick<Deferred, 'route' | 'isCertain' | 'unsureOn'> {
  readonly via: Call;
  readonly isComplete: boolean;
}

function seenFromCaller(seen: Observation, { via, route, isCertain, isComplete, unsureOn }: Passage): Observation {
  switch (seen.kind) {
    case 'call': {
      const weakened = (verdict: Verdict): Verdict =>
        verdict === 'exceeds' && !isCertain ? 'may-exceed' : verdict === 'fits' && !isComplete ? 'unknown' : verdict;
      return { kind: 'call', fact: { ...withVerdicts(seen.fact, weakened), via, route } };
    }
    case 'hazard': {
      const { hazard } = seen;
      return {
        ...seen,
        hazard:
          hazard.kind === 'unterminated'
            ? { ...hazard, via, isCertain: hazard.isCertain && isCertain }
            : { ...hazard, via },
      };
    }
    case 'deferred':
      return { ...seen, route: [via, ...route], isCertain, unsureOn };
    default:
      return seen;
  }
}

export function outcomesOf(site: CallSite, summary: FunctionSummary, exits: readonly Exit[]): Outcome[] {
  const firstOwnAtom = nextAtomId();
  const outcomes = exits.flatMap((exit, index): Outcome[] => {
    const state = index === exits.length - 1 ? site.state : site.state.copy();
    const scene = new Importer(state, summary, site).scene(exit);
    if (scene === undefined) return [];
    scene.enter();
    state.doubts += exit.doubts;
    const [value = UNKNOWN] = scene.values;
    return [{ state, value: value.kind === site.call.type.kind ? value : site.anyResult() }];
  });
  return withoutPartialLimits(outcomes, firstOwnAtom);
}

/** If a function can return any number, the narrow field that it reads on another path is no limit on its result. */
function withoutPartialLimits(outcomes: Outcome[], firstOwnAtom: number): Outcome[] {
  const results = outcomes.flatMap(({ state: { knowledge }, value }) =>
    value.kind === 'integer' ? [{ knowledge, linear: knowledge.resolve(value.linear) }] : [],
  );
  if (results.length < 2 || results.every(({ knowledge, linear }) => isStrong(knowledge.rangeOf(linear).high)))
    return outcomes;
  for (const { knowledge, linear } of results) {
    for (const { atom } of linear.terms) {
      const range = knowledge.rangeOfAtom(atom);
      if (atom.id >= firstOwnAtom && !atom.isLength) knowledge.setRange(atom, unstated(range.min, range.max));
    }
  }
  return outcomes;
}

/** The format that a wrapper passes on is checked as that of `printf` or `scanf` is. */
export function checkForwarded(site: CallSite, { forwards, parameters }: FunctionSummary): void {
  if (forwards === undefined || site.format) return;
  const own = new CallSite(site.state.copy(), site.call, site.name, site.given, site.result);
  const use = { format: forwards.format, firstArgument: parameters.length };
  own.unit = forwards.unit;
  if (forwards.family === 'print') print(own, { kind: 'print', into: 'stream', ...use });
  else scan(own, { kind: 'scan', ...use });
  own.observe();
}
