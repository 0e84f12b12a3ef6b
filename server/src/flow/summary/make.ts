// Makes a summary from a finished run.
import type { Call, Expression, Variable } from '../../c/tree.js';
import { dialectOf } from '../../format/dialect.js';
import { libraryFunction } from '../../libc/lookup.js';
import type { Span } from '../../preprocess/token.js';
import { constantOf, equal, onlyTerm, ZERO } from '../../ranges/linear.js';
import { isStrong } from '../../ranges/range.js';
import { innermost } from '../../summaries/compare.js';
import { plainType } from '../../summaries/plain.js';
import type { Exit, FunctionSummary, Requirement, Step, VariableSummary } from '../../summaries/summary.js';
import { ALLOCATES, NAMES } from '../../summaries/traits.js';
import { variableObject } from '../evaluate/declare.js';
import type { CallFact } from '../facts.js';
import { approachTo } from '../graph/approach.js';
import type { Block } from '../graph/graph.js';
import { isExcess } from '../judge/fit.js';
import { callsAmong, hazardsAmong } from '../judge/gather.js';
import { fitsOf } from '../judge/merge-facts.js';
import { partition } from '../merge/partition.js';
import { type Cell, isWritten, UNKNOWN_CONTENTS } from '../state/contents.js';
import type { Analysis } from '../state/context.js';
import type { Deferred } from '../state/observations.js';
import { RESULT, State } from '../state/state.js';
import { Trail } from '../state/trail.js';
import { onlyPlace, placesOf, UNKNOWN } from '../state/values.js';
import { Exporter } from './export.js';
import { isLimited, sceneOf } from './scenes.js';

const MAX_EXITS = 3;
/** The last trips of a loop and the last of many appends reach furthest, so those are the ones kept. */
const MAX_SCENES_AT_ONE_SITE = 3;
const MAX_REQUIREMENTS = 12;
const MAX_GUARDS = 10;
const MAX_REQUIREMENT_SYMBOLS = 40;
/** Every call that is followed works these out, so exits that need more say only what they touch. */
const MAX_EXIT_SYMBOLS = { text: 40, other: 14 };

export interface Made<Kind> {
  readonly summary: Kind;
  readonly sites: readonly Span[];
}

export function summaryOfRun(
  analysis: Analysis,
  trail: Trail,
  returned: readonly State[],
  owner: string,
): Made<FunctionSummary> {
  const { plan, routine } = analysis;
  const { parameters, symbol } = routine.function;
  const exporter = new Exporter(analysis, trail, owner);
  const touches = trail.contacts.map(({ touch, object }) =>
    object ? { ...touch, object: exporter.object(object) } : touch,
  );
  const ensures = plan.needsExits ? exitsOf(exporter, trail, returned) : undefined;
  const { kept, isComplete } = deferredOf(analysis);
  const requires = kept.flatMap(
    (each) => exporter.within(MAX_REQUIREMENT_SYMBOLS, () => requirementOf(exporter, trail, each)) ?? [],
  );
  const steady = [...trail.steady].filter(({ isParameter }) => isParameter).map((object) => exporter.object(object));
  const summary: FunctionSummary = {
    kind: 'function',
    parameters: parameters.map(({ name, type }) => ({ name, type: plainType(type) })),
    isVariadic: symbol.type.isVariadic,
    returns: plainType(symbol.type.returns),
    symbols: exporter.symbols,
    touches,
    requires,
    isComplete: isComplete && !trail.hasUnjudgedWrites && judgesAllWriters(analysis) && requires.length === kept.length,
    ensures,
    steady,
    forwards: kept.flatMap(({ deferred }) => forwardedBy(trail, deferred) ?? [])[0],
  };
  return { summary, sites: exporter.sites };
}

/** Every function that it calls, and that may write text, has had all its writes judged. Traits are only a guess. */
function judgesAllWriters({ plan, known }: Analysis): boolean {
  const isWritable = ({ type }: Expression): boolean => type.kind === 'pointer' && !type.to.isConst;
  return plan.projectCalls.every(
    ({ call, symbol, traits }) =>
      ((traits.written | traits.filled) === 0 && !call.arguments.some(isWritable)) ||
      (plan.isJudged(call) && known.functions.get(symbol.name)?.isComplete),
  );
}

export function summaryOfVariable(
  analysis: Analysis,
  variable: Variable,
  owner: string,
): Made<VariableSummary> | undefined {
  const object = variableObject(analysis, variable);
  const size = object.size && constantOf(object.size);
  if (size === undefined) return undefined;
  const exporter = new Exporter(analysis, new Trail(), owner);
  const contents = (object.initial ?? object.suggested)?.() ?? UNKNOWN_CONTENTS;
  const isConstant = ({ value }: Cell): boolean =>
    value?.kind === 'integer'
      ? value.linear.terms.length === 0
      : value?.kind === 'pointer' && value.places.every((place) => place.object.kind === 'literal');
  const initial = exporter.within(0, () =>
    exporter.holding({ ...contents, cells: contents.cells.filter(isConstant) }, new State(analysis)),
  );
  const [element, symbols] = [plainType(innermost(variable.type)), initial ? exporter.symbols : []];
  const summary = {
    kind: 'variable',
    size: Number(size),
    element,
    isConstant: object.isReadOnly === true,
    initial,
    symbols,
    touches: [],
  } as const;
  return { summary, sites: exporter.sites };
}

function exitsOf(exporter: Exporter, trail: Trail, returned: readonly State[]): Exit[] {
  const [first] = returned;
  if (first === undefined) return [];
  const { plan, routine } = first.analysis;
  const { written = 0, filled = 0, flags = 0 } = plan.setting.traitsOf(routine.function.symbol.name) ?? {};
  const handsBackText = (written | filled | (flags & (ALLOCATES | NAMES))) !== 0;
  const tested = [...new Set([...trail.tested.values()].flatMap((atoms) => [...atoms]))].filter((atom) =>
    trail.isInput(atom),
  );
  const states = partition(returned, true, { limit: MAX_EXITS });
  const fewestDoubts = Math.min(...states.map(({ doubts }) => doubts));
  const exitOf = (state: State, needsMemory: boolean): Exit => {
    const result = state.values.get(RESULT) ?? UNKNOWN;
    const isDangling = placesOf(result).some(({ object }) => object.kind === 'local');
    const objects = needsMemory
      ? state.memory.keys.filter((object) => trail.isShared(object) && isWritten(state.contentsOf(object)))
      : [];
    const guards = tested.filter((atom) => isLimited(state.knowledge, atom)).slice(0, MAX_GUARDS);
    const subject = { values: [isDangling ? UNKNOWN : result], objects, guards, needsCells: true, trustsGuards: true };
    return { ...sceneOf(exporter, trail, state, subject), doubts: state.doubts - fewestDoubts };
  };
  const attempt = (needsMemory: boolean) =>
    exporter.within(MAX_EXIT_SYMBOLS[handsBackText ? 'text' : 'other'], () =>
      states.map((state) => exitOf(state, needsMemory)),
    );
  const touches = states.reduce((all, state) => all | state.touches, 0);
  const detailed =
    first.analysis.budget.isSpent || returnsStoredNumber(trail, returned)
      ? undefined
      : (attempt(true) ?? attempt(false));
  // It has tested these in ways that the caller is not told of.
  const doubted = () =>
    exporter.within(MAX_GUARDS, () =>
      tested
        .filter(({ isLength }) => isLength)
        .slice(0, 3)
        .map((atom) => exporter.atom(atom)),
    ) ?? [];
  return detailed ?? [{ touches, facts: [], doubted: doubted(), memory: [], values: [UNKNOWN], doubts: 0 }];
}

/**
 * It returns one of several fields, of which one can be anything, as a string's header has its length in a field of any
 * width. The narrow ones are then no limit on the result, and to tell which it is would only split the caller's paths.
 */
function returnsStoredNumber(trail: Trail, returned: readonly State[]): boolean {
  const isOpenField = ({ values, knowledge }: State): boolean => {
    const result = values.get(RESULT);
    const atom = result?.kind === 'integer' ? onlyTerm(result.linear)?.atom : undefined;
    const recipe = atom && trail.recipeOf(atom);
    return (
      recipe !== undefined &&
      atom !== undefined &&
      'step' in recipe &&
      recipe.step.kind === 'load' &&
      !isStrong(knowledge.rangeOfAtom(atom).high)
    );
  };
  return returned.length > 2 && returned.some(isOpenField);
}

interface Kept {
  readonly deferred: Deferred;
  /** No other scene has its site. */
  readonly isOnly: boolean;
}

/** A call that is at fault whatever the function is passed is reported where it stands, and at no caller. */
function deferredOf({ observations: { all }, budget }: Analysis): { kept: Kept[]; isComplete: boolean } {
  const faulty = new Set<Span | undefined>(
    callsAmong(all).flatMap((fact) => (isAtFault(fact) ? [fact.call, fact.via] : [])),
  );
  for (const hazard of hazardsAmong(all)) {
    if (hazard.kind === 'overlap' || hazard.kind === 'result-used') faulty.add(hazard.call);
    else if (hazard.kind === 'unterminated') faulty.add(hazard.use?.call);
  }
  faulty.delete(undefined);
  const bySite = new Map<Call, Deferred[]>();
  for (const each of all) if (each.kind === 'deferred') bySite.set(each.call, [...(bySite.get(each.call) ?? []), each]);
  const sound = [...bySite.values()].filter(
    ([first]) => first && !faulty.has(first.call) && !faulty.has(first.route[0]),
  );
  const kept = sound
    .flatMap((scenes) =>
      scenes.slice(-MAX_SCENES_AT_ONE_SITE).map((deferred) => ({ deferred, isOnly: scenes.length === 1 })),
    )
    .slice(-MAX_REQUIREMENTS);
  const isAccountedFor = ({ call, write }: CallFact): boolean =>
    !write || write.fit.verdict === 'fits' || bySite.has(call);
  const isAllKept = kept.length === [...bySite.values()].flat().length;
  return { kept, isComplete: !budget.isSpent && isAllKept && callsAmong(all).every(isAccountedFor) };
}

/** Output that may be cut does not hide that the bound may be too large. */
const isAtFault = (fact: CallFact): boolean =>
  fitsOf({ ...fact, truncation: undefined }).some(isExcess) || fact.truncation?.verdict === 'exceeds';

function requirementOf(exporter: Exporter, trail: Trail, { deferred, isOnly }: Kept): Requirement | undefined {
  const { state, call, name, given, result, route } = deferred;
  const { plan, routine } = state.analysis;
  const block = plan.blockOf(route[0] ?? call) ?? routine.entry;
  const { isStraight, bypassed, branches } = approachTo(routine, block);
  const testedAt = (blocks: readonly Block[]) => [
    ...new Set(blocks.flatMap((branch) => [...(trail.tested.get(branch) ?? [])])),
  ];
  const unsureOn = new Set([...deferred.unsureOn, ...testedAt(bypassed).filter((atom) => trail.isInput(atom))]);
  const guards = [...new Set([...testedAt(branches), ...deferred.guards])].filter((atom) =>
    isLimited(state.knowledge, atom),
  );
  // Without all the tests that lead to it, it would accuse the callers that they turn away.
  if (guards.length > MAX_GUARDS || guards.some((atom) => trail.isBlurred(atom))) return undefined;
  const origin = onlyPlace(given[0]?.value ?? UNKNOWN)?.object.origin;
  const subject = {
    guards,
    values: given.map(({ value }) => value),
    objects: [],
    needsCells: false,
    trustsGuards: isOnly || routine.loopOf(block) !== undefined,
  };
  return {
    ...sceneOf(exporter, trail, state, subject),
    name,
    site: exporter.site(call),
    callee: exporter.site(call.callee),
    type: plainType(call.type),
    result,
    arguments: given.map(({ expression }) => exporter.written(expression)),
    route: route.map((each) => exporter.site(each)),
    hasSizeBeside:
      origin?.kind === 'parameter' && origin.isPresumed && origin.variable.parameter?.declaredArray === undefined,
    isCertain: deferred.isCertain && isOnly && isStraight,
    unsureOn: [...unsureOn].map((atom) => exporter.atom(atom)),
  };
}

function forwardedBy(trail: Trail, { state, name, given }: Deferred): FunctionSummary['forwards'] {
  const model = libraryFunction(name, state.analysis.options.wrappers)?.model;
  if (model?.kind !== 'print' && model?.kind !== 'scan') return undefined;
  const stepOf = (thing: object | undefined): Step | undefined => {
    const recipe = thing && trail.recipeOf(thing);
    return recipe && 'step' in recipe ? recipe.step : undefined;
  };
  const listAt = given.findIndex(({ value }) => value.kind === 'list');
  const place = onlyPlace(given[listAt - 1]?.value ?? UNKNOWN);
  const format = place && equal(place.offset, ZERO) ? stepOf(place.object) : undefined;
  if (format?.kind !== 'argument' || stepOf(given[listAt]?.value)?.kind !== 'rest') return undefined;
  const unit = model.isWide ? state.analysis.target.wcharSize : 1;
  return { family: model.kind, format: format.index, unit, dialect: dialectOf(model) };
}
