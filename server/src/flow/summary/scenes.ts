// Picks from a state what bears on some values, and writes it as a scene.
import { type KnownConstraint, mentions } from '../../ranges/constraint.js';
import type { Knowledge } from '../../ranges/knowledge.js';
import { type Atom, atomsOf, type Condition, factorOf, ofAtom, subtract } from '../../ranges/linear.js';
import { contains } from '../../ranges/range.js';
import type { Reason } from '../../ranges/reason.js';
import type { Claim, Scene } from '../../summaries/summary.js';
import { type Contents, isWritten, type Run } from '../state/contents.js';
import type { MemoryObject } from '../state/objects.js';
import type { State } from '../state/state.js';
import type { Trail } from '../state/trail.js';
import { placesOf, type Value } from '../state/values.js';
import { type Exporter, isGuard } from './export.js';

const MAX_CLAIMS = 16;

export interface Subject {
  readonly values: readonly Value[];
  /** Objects whose contents are wanted, besides those that the values lead to. */
  readonly objects: readonly MemoryObject[];
  /** The caller's numbers on which getting there depends. */
  readonly guards: readonly Atom[];
  /** A call of the library reads no scalar through its arguments. */
  readonly needsCells: boolean;
  /** A test that only some paths to a place go through is no evidence there. */
  readonly trustsGuards: boolean;
}

export function sceneOf(exporter: Exporter, trail: Trail, state: State, subject: Subject): Scene {
  const { knowledge } = state;
  const included = new Set<number>();
  const include = <Result>(action: () => Result): Result => {
    const [result, mentioned] = exporter.gathering(action);
    for (const symbol of mentioned)
      if (!included.has(symbol) && included.add(symbol)) mentioned.push(...(exporter.needs[symbol] ?? []));
    return result;
  };
  const values = include(() => subject.values.map((value) => exporter.datum(value, state)));
  const memory = include(() => memoryOf(exporter, trail, state, subject));
  include(() => subject.guards.map((atom) => exporter.atom(atom)));

  const atoms = () => new Set([...included].flatMap((symbol) => exporter.atoms.get(symbol) ?? []));
  const facts: { readonly order: number; readonly fact: Scene['facts'][number] }[] = [];
  const addClaim = (condition: Condition, evidence?: Claim['evidence']): void => {
    const order = (condition.linear.terms.at(-1)?.atom.id ?? 0) + 0.5;
    facts.push({ order, fact: { ...include(() => exporter.claim(condition)), evidence } });
  };
  const isKept = (reason: Reason | undefined) => subject.trustsGuards && isGuard(reason);
  for (const { linear, reason, isEvidence } of constraintsNear(knowledge, atoms())) {
    const isTrusted =
      isEvidence && (subject.trustsGuards || !isGuard(reason) || !atomsOf(linear).every((atom) => trail.isInput(atom)));
    addClaim({ linear, is: 'nonnegative' }, isTrusted ? { reason: reason && exporter.ground(reason) } : undefined);
  }
  const near = atoms();
  for (const linear of knowledge.nonzero)
    if (atomsOf(linear).every((atom) => near.has(atom))) addClaim({ linear, is: 'nonzero' });
  for (const atom of near) {
    if (knowledge.equalities.has(atom))
      addClaim({ linear: subtract(ofAtom(atom), knowledge.resolve(ofAtom(atom))), is: 'zero' });
  }
  for (const atom of atoms()) {
    const [range, recipe] = [knowledge.rangeOfAtom(atom), trail.recipeOf(atom)];
    // The caller has evidence of its own for what it works out, but not the NUL that this function stored.
    const isOwn = (reason: Reason | undefined) =>
      isKept(reason) ||
      (recipe && 'step' in recipe && recipe.step.kind === 'length' && reason?.kind === 'write') === true;
    if (range === atom.range && !(recipe && isOwn(range.high?.reason))) continue;
    facts.push({
      order: atom.id,
      fact: {
        symbol: exporter.atom(atom),
        range: exporter.interval(range, recipe || trail.isBlurred(atom) ? isOwn : undefined),
      },
    });
  }
  return {
    touches: state.touches,
    facts: facts.sort((a, b) => a.order - b.order).map(({ fact }) => fact),
    doubted: [...near].filter((atom) => trail.doubted.has(atom)).map((atom) => exporter.atom(atom)),
    memory,
    values,
  };
}

/** Whether this path has learned something of it. */
export function isLimited(knowledge: Knowledge, atom: Atom): boolean {
  const range = knowledge.rangeOfAtom(atom);
  const isCut = atom.operands
    ? isGuard(range.low?.reason) || isGuard(range.high?.reason)
    : !contains(range, atom.range);
  return (
    isCut ||
    (!atom.operands && knowledge.isConstrained(atom)) ||
    knowledge.constraints.some((each) => isGuard(each.reason) && mentions(each, atom)) ||
    knowledge.nonzero.some((linear) => factorOf(linear, atom) !== 0n)
  );
}

/** Those that speak of the atoms, then those that speak of what these bring in. */
function constraintsNear({ constraints }: Knowledge, atoms: ReadonlySet<Atom>): KnownConstraint[] {
  const touching = (some: ReadonlySet<Atom>) =>
    constraints.filter(({ linear }) => linear.terms.some(({ atom }) => some.has(atom)));
  const nearest = touching(atoms);
  return [...new Set([...nearest, ...touching(new Set(nearest.flatMap(({ linear }) => atomsOf(linear))))])].slice(
    0,
    MAX_CLAIMS,
  );
}

function memoryOf(
  exporter: Exporter,
  trail: Trail,
  state: State,
  { values, objects, needsCells }: Subject,
): Scene['memory'] {
  const reached = new Set(objects);
  const reach = (value: Value | undefined): void => {
    if (value?.kind === 'list') for (const item of value.items ?? []) reach(item.value);
    else if (value) for (const { object } of placesOf(value)) reached.add(object);
  };
  values.forEach(reach);
  const memory: Scene['memory'][number][] = [];
  for (const object of reached) {
    const known = state.memory.get(object);
    if (known === undefined || object.isReadOnly || (object.isConstText && trail.isShared(object) && !isWritten(known)))
      continue;
    if (object.isConstText) trail.steady.add(object);
    const contents = needsCells
      ? withoutSafetyNul(known)
      : { ...known, cells: [], isBlank: known.isBlank && known.cells.length === 0 };
    for (const { value, wasRead } of contents.cells) if (!wasRead) reach(value);
    memory.push({
      ...exporter.holding(contents, state),
      object: exporter.object(object),
      isEscaped: state.escaped.includes(object),
    });
  }
  return memory;
}

/** `line[255] = 0` after text of unknown length is a precaution, and tells callers nothing of how long that text is. */
function withoutSafetyNul(contents: Contents): Contents {
  const isSafety = ({ kind, from, cause }: Run) =>
    kind === 'zero' && cause?.kind === 'store' && from.terms.length === 0 && from.constant > 0n;
  const isUnknownText = contents.runs.some(({ kind }) => kind === 'stale');
  return isUnknownText
    ? {
        ...contents,
        runs: contents.runs.filter((run) => !isSafety(run)),
        cells: contents.cells.filter(({ size, member }) => size > 1 || member),
      }
    : contents;
}
