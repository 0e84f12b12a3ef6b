// What the tests that end a loop tell of how long it lasts.
import { constantValue } from '../../c/constant.js';
import { pointsToText } from '../../c/pointer-types.js';
import type { Call, Expression, Variable } from '../../c/tree.js';
import { childrenOf, withoutConversions } from '../../c/walk.js';
import type { Setting } from '../facts.js';
import { type Block, isHoisted, successorsOf } from '../graph/graph.js';
import type { LoopStep } from '../graph/order.js';
import { modelAt } from './identify.js';
import { dividedBy, variablesIn } from './shapes.js';
import { streamEnding } from './streams.js';

export interface Walks {
  /** The strings whose characters those tests read: `s` in `s[i]`, `*s` and `*s++`. */
  readonly strings: readonly Expression[];
  /** Nothing else can end it, so each of them must have a NUL. */
  readonly endsOnlyAtText: boolean;
  /** It tests no number that it changes, or only one that ends it and goes in single steps. */
  readonly isCounted: boolean;
  /** The variables that it changes only by one `++`. */
  readonly counters: ReadonlySet<Variable>;
  /** The counters that each trip tests first or that no test limits, if none is tested against a constant. */
  readonly openCounters: readonly Variable[];
  /** It ends when a number that it divides by a constant runs out, as one that prints digits does. */
  readonly divides: boolean;
  /** It ends at an entry of an array that it steps through, such as the null one that closes a table. */
  readonly endsAtEntry: boolean;
  /** Only what it reads from a stream can end it, and it tests no countdown. */
  readonly input: Call | undefined;
}

export function walksOf(loop: LoopStep, setting: Setting): Walks {
  const isExit = (block: Block): boolean => !successorsOf(block).every((next) => loop.blocks.has(next));
  const conditionOf = ({ exit }: Block) =>
    exit.kind === 'branch' ? exit.condition : exit.kind === 'switch' ? exit.subject : [];
  const conditions = [...loop.blocks].filter(isExit).flatMap(conditionOf);
  const { sources, stepped, divided } = changesIn(loop);
  const leavesOf = (condition: Expression): Expression[] => {
    const inner = withoutConversions(condition);
    if (constantValue(inner) !== undefined) return [];
    if (inner.kind === 'assignment' && !inner.compound) return leavesOf(inner.value);
    if (inner.kind === 'unary' || (inner.kind === 'binary' && inner.left.type.kind !== 'pointer'))
      return childrenOf(inner).flatMap(leavesOf);
    if (inner.kind === 'binary' && constantValue(withoutConversions(inner.right)) === 0n) return leavesOf(inner.left);
    if (inner.kind === 'call' && modelAt(inner, setting)?.kind === 'classify') return inner.arguments.flatMap(leavesOf);
    return [(inner.kind === 'variable' && sources.get(inner.variable)) || inner];
  };
  const leaves = conditions.flatMap(leavesOf);
  const strings = leaves.flatMap((leaf) =>
    leaf.kind === 'dereference' && pointsToText(leaf.pointer.type) ? (baseOf(leaf.pointer) ?? []) : [],
  );
  const isEntry = (leaf: Expression): boolean =>
    (leaf.kind === 'member' || (leaf.kind === 'dereference' && !pointsToText(leaf.pointer.type))) &&
    variablesIn(leaf).some((variable) => stepped.has(variable));
  const changedIn = (some: readonly Expression[]): Variable[] =>
    some
      .flatMap((leaf) => (leaf.kind === 'dereference' ? [] : variablesIn(leaf)))
      .filter((variable) => sources.has(variable));
  const limits = new Set(changedIn(leaves));
  const tested = changedIn([...loop.blocks].flatMap(conditionOf).flatMap(leavesOf));
  const isCounted = limits.size <= 1 && tested.every((variable) => limits.has(variable) && stepped.has(variable));
  const counters = new Set([...stepped].flatMap(([variable, step]) => (step > 0 ? variable : [])));
  const firstTest = [loop.head].filter(isExit).flatMap(conditionOf).flatMap(leavesOf);
  const isTestedFirst = (counter: Variable): boolean =>
    firstTest.some((leaf) => leaf.kind === 'variable' && leaf.variable === counter) &&
    loop.head.instructions.every((each) => each.kind === 'call' && !variablesIn(each.call).includes(counter));
  const isFixedCount = (condition: Expression): boolean => {
    const [only, other] = leavesOf(condition);
    return only?.kind === 'variable' && other === undefined && counters.has(only.variable);
  };
  return {
    strings,
    isCounted,
    divides: conditions.flatMap(variablesIn).some((variable) => divided.has(variable)),
    counters,
    openCounters: conditions.some(isFixedCount)
      ? []
      : [...counters].filter((counter) => !limits.has(counter) || isTestedFirst(counter)),
    endsOnlyAtText: strings.length === leaves.length,
    endsAtEntry: leaves.some(isEntry),
    input: tested.some((variable) => (stepped.get(variable) ?? 0) < 0)
      ? undefined
      : streamEnding(loop, leaves, setting),
  };
}

interface Changes {
  /** The variables that the loop sets, each with what it is set to if that happens in one place only. */
  readonly sources: ReadonlyMap<Variable, Expression | undefined>;
  /** Those that it changes by one `++` or `--`, with that step. */
  readonly stepped: ReadonlyMap<Variable, number>;
  readonly divided: ReadonlySet<Variable>;
}

function changesIn({ blocks }: LoopStep): Changes {
  const stepped = new Map<Variable, number>();
  const divided = new Set<Variable>();
  const sources = new Map<Variable, Expression | undefined>();
  const note = (variable: Variable, value: Expression | undefined, step?: number): void => {
    if (step && !sources.has(variable)) stepped.set(variable, step);
    else stepped.delete(variable);
    sources.set(variable, sources.has(variable) ? undefined : value && withoutConversions(value));
  };
  const visit = (expression: Expression): void => {
    if (isHoisted(expression)) return;
    if ((expression.kind === 'assignment' || expression.kind === 'increment') && expression.target.kind === 'variable')
      note(
        expression.target.variable,
        expression.kind === 'assignment' && !expression.compound ? expression.value : undefined,
        expression.kind === 'increment' ? expression.step : undefined,
      );
    if (expression.kind === 'assignment') for (const variable of dividedBy(expression)) divided.add(variable);
    childrenOf(expression).forEach(visit);
  };
  for (const { instructions, exit } of blocks) {
    for (const each of instructions) {
      if (each.kind === 'evaluate') visit(each.expression);
      else if (each.kind === 'declare') note(each.variable, each.variable.initializer?.entries[0]?.value);
    }
    if (exit.kind === 'branch') visit(exit.condition);
  }
  return { sources, stepped, divided };
}

/** Undefined unless it can be evaluated before the loop with no effect. */
function baseOf(pointer: Expression): Expression | undefined {
  const inner = withoutConversions(pointer);
  if (inner.kind === 'binary') return baseOf(inner.left);
  if (inner.kind === 'increment') return baseOf(inner.target);
  const hasEffect = (part: Expression): boolean =>
    isHoisted(part) || part.kind === 'assignment' || part.kind === 'increment' || childrenOf(part).some(hasEffect);
  return hasEffect(inner) ? undefined : inner;
}
