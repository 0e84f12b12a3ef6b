// A call of a function that has a summary: judges what it requires, and goes on from what it ensures.
import type { Call } from '../../c/tree.js';
import { relativeReading } from '../../ranges/bounds.js';
import { type Atom, atomsOf, ONE, ZERO } from '../../ranges/linear.js';
import { hasStatedMax } from '../../ranges/range.js';
import { type Exit, type FunctionSummary, type Requirement, STORE } from '../../summaries/summary.js';
import { judgeStore } from '../evaluate/character-stores.js';
import { doubt } from '../evaluate/conditions.js';
import type { Verdict } from '../facts.js';
import { isFallback } from '../judge/fallback.js';
import { withVerdicts } from '../judge/merge-facts.js';
import { print } from '../library/print.js';
import { scan } from '../library/scan.js';
import { CallSite, type Outcome } from '../library/site.js';
import { type Contents, stringRuns } from '../state/contents.js';
import type { Deferred, Observation } from '../state/observations.js';
import { standInFunction } from '../state/stand-ins.js';
import { placesOf, UNKNOWN } from '../state/values.js';
import { Importer } from '../summary/import.js';
import { afterTouches } from '../summary/steps.js';
import { decidable } from './decidable.js';
import { callLibrary } from './library-call.js';

export function judgeRequirements(site: CallSite, summary: FunctionSummary, isSteady: boolean): void {
  const { observations, trail } = site.state.analysis;
  const wanted = decidable(site, summary);
  let isComplete = summary.isComplete && isSteady && wanted.length === summary.requires.length;
  const results: [Observation, Passage][] = [];
  for (const requirement of wanted) {
    const state = site.state.copy();
    const importer = new Importer(state, summary, site);
    const unsureOn = requirement.unsureOn.map((symbol) => importer.number(symbol));
    // A test that the scene has lost may well turn this very value away.
    const isUnsure = unsureOn.some((linear) => state.knowledge.valueOf(linear) !== undefined);
    const scene = isUnsure ? undefined : importer.scene(requirement);
    const isDoubted = scene !== undefined && state.doubts > site.state.doubts;
    if (isUnsure || isDoubted) isComplete = false;
    if (scene === undefined || isDoubted) continue;

    scene.enter();
    state.reading = relativeReading;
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
    const inputs = trail?.inputsOf(unsureOn) ?? [];
    const passage = {
      via: site.call,
      route,
      isCertain: requirement.isCertain && isSteady,
      guards: guardsOf(importer, requirement),
      unsureOn: inputs,
    };
    for (const seen of observations.rollBack(mark)) {
      // A scene does not hold a test that two pointers differ.
      const mayBeGuarded = seen.kind === 'hazard' && seen.hazard.kind === 'overlap' && !requirement.isCertain;
      if (!mayBeGuarded) results.push([seen, passage]);
    }
  }
  if (trail && !isComplete) trail.hasUnjudgedWrites = true;
  for (const [seen, passage] of results) observations.add(seenFromCaller(seen, passage, isComplete));
}

function guardsOf(importer: Importer, { facts }: Requirement): Atom[] {
  const { trail } = importer.state.analysis;
  if (trail === undefined) return [];
  const symbols = facts.flatMap((fact) => ('symbol' in fact ? fact.symbol : fact.sum.terms.map(([symbol]) => symbol)));
  return symbols
    .flatMap((symbol) => atomsOf(importer.number(symbol)))
    .filter((atom) => trail.isGiven(atom) || trail.isBlurred(atom));
}

interface Passage extends Pick<Deferred, 'route' | 'isCertain' | 'guards' | 'unsureOn'> {
  readonly via: Call;
}

function seenFromCaller(
  seen: Observation,
  { via, route, isCertain, guards, unsureOn }: Passage,
  isComplete: boolean,
): Observation {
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
      return { ...seen, route: [via, ...route], isCertain, guards, unsureOn };
    default:
      return seen;
  }
}

export function outcomesOf(site: CallSite, summary: FunctionSummary, exits: readonly Exit[]): Outcome[] {
  const outcomes = exits.flatMap((exit, index): Outcome[] => {
    const state = index === exits.length - 1 ? site.state : site.state.copy();
    const scene = new Importer(state, summary, site).scene(exit);
    if (scene === undefined) return [];
    scene.enter();
    state.doubts += exit.doubts;
    const [value = UNKNOWN] = scene.values;
    return [{ state, value: value.kind === site.call.type.kind ? value : site.anyResult() }];
  });
  // If a function can return any number, the narrow field that it reads on another path is no limit on its result.
  const isOpen = ({ state, value }: Outcome) =>
    value.kind === 'integer' && !hasStatedMax(state.knowledge.rangeOf(value.linear));
  for (const { state, value } of outcomes.length > 1 && outcomes.some(isOpen) ? outcomes : []) {
    doubt(state, value, 'type');
    doubt(state, value, 'operation');
  }
  for (const { state, value } of outcomes) {
    const others = outcomes.flatMap((other) => (other.value === value ? [] : placesOf(other.value)));
    if (placesOf(value).some((place) => isFallback(place, others))) state.doubts++;
  }
  return outcomes;
}

/** The format that a wrapper passes on is checked as that of `printf` or `scanf` is. */
export function checkForwarded(site: CallSite, { forwards, parameters }: FunctionSummary): void {
  if (forwards === undefined || site.format) return;
  const own = new CallSite(site.state.copy(), site.call, site.name, site.given, site.result);
  const use = { ...forwards.dialect, format: forwards.format, firstArgument: parameters.length };
  own.unit = forwards.unit;
  if (forwards.family === 'print') print(own, { kind: 'print', into: 'stream', ...use });
  else scan(own, { kind: 'scan', ...use });
  own.observe();
}

const SOME_TEXT: Contents = { cells: [], runs: stringRuns(ZERO, ONE, 1), isBlank: false };

/** Whether the strings that the function takes to stay as they are do so with these arguments. */
export function keepsTextSteady(site: CallSite, summary: FunctionSummary): boolean {
  if (summary.steady.length === 0) return true;
  const { state } = site;
  const importer = new Importer(state.copy(), summary, site);
  const texts = summary.steady.map((symbol) => importer.symbol(symbol));
  const touches = [...summary.requires, ...(summary.ensures ?? [])].reduce((all, scene) => all | scene.touches, 0);
  // Whatever could change a text makes the analysis forget it, so each is given one to forget.
  const objects = texts.flatMap(placesOf).map(({ object }) => object);
  for (const object of objects) importer.state.memory.set(object, SOME_TEXT);
  const { memory } = afterTouches(importer, touches);
  if (objects.some((object) => memory.get(object) !== SOME_TEXT)) return false;
  for (const object of objects) if (object.isConstText) state.analysis.trail?.steady.add(object);
  return true;
}
