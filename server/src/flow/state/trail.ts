// While a function is run for its summary, this records how each value comes from what the caller gives, and what the
// function does to memory that the caller may know of. flow/summary/ turns the record into plain data.
import { sizeOf } from '../../c/layout.js';
import type { Span } from '../../preprocess/token.js';
import { type Atom, atomsBehind, atomsOf, type Condition, type Linear, onlyTerm } from '../../ranges/linear.js';
import type { Range } from '../../ranges/range.js';
import type { Step, Touch } from '../../summaries/summary.js';
import type { Block } from '../graph/graph.js';
import type { MemoryObject } from './objects.js';
import { placesOf, type Value } from './values.js';

/** How a caller can work a value out again. */
export type Recipe = Computation | Selection;

export interface Computation {
  readonly step: Step;
  readonly operands: readonly Value[];
  /** The touches that may have happened before it. */
  readonly touches: number;
  readonly at: Span;
  readonly result: Value;
}

export interface Selection {
  readonly options: readonly Candidate[];
  readonly result: Value;
}

export interface Candidate {
  readonly when: readonly Condition[];
  readonly value: Value;
  readonly range?: Range | undefined;
}

/** A touch, with the parameter's object or the global that it is to. */
export interface Contact {
  readonly touch: Touch;
  readonly object: MemoryObject | undefined;
}

const MAX_TOUCHES = 30;
const MAX_OPTIONS = 64;
/** Every caller works a recipe out again at every call, so one of more steps than this is left out. */
const MAX_WEIGHT = 20;
const OPTION_WEIGHT = 0.15;

/** These are cheap to work out, and doing so asserts nothing. */
const PLAIN_STEPS: ReadonlySet<Step['kind']> = new Set([
  'argument',
  'load',
  'length',
  'distance',
  'arithmetic',
  'wrap',
]);

export class Trail {
  readonly contacts: Contact[] = [{ touch: { kind: 'everything' }, object: undefined }];
  /** The `const char *` strings that were read again after something that might have changed them. */
  readonly steady = new Set<MemoryObject>();
  /** The numbers whose types have stopped being evidence. */
  readonly doubted = new Set<Atom>();
  /** The caller's numbers on which each branch depends. */
  readonly tested = new Map<Block, Set<Atom>>();

  /** Some write of a function that it calls was passed over. */
  hasUnjudgedWrites = false;
  /** Keyed by an atom, an object, a pointer's list of places, a float's identity or a `va_list`. */
  private readonly recipes = new Map<object, Recipe>();
  private readonly weights = new Map<object, number>();
  private readonly blurred = new Set<object>();
  private readonly given = new Set<object>();
  private readonly inputs = new Set<object>();
  private readonly bits = new Map<string, number>();

  recipeOf(thing: object): Recipe | undefined {
    return this.recipes.get(thing);
  }

  /** Whether it is up to the caller in a way that was left out, so that what it can be is no evidence. */
  isBlurred(thing: object): boolean {
    return this.blurred.has(thing);
  }

  blur(value: Value): void {
    for (const key of keysOf(value)) this.blurred.add(key);
  }

  /** Whether it depends on a parameter. */
  isGiven(thing: object): boolean {
    return this.given.has(thing);
  }

  /** Whether the caller knows it as well as the function does, so that what tests say of it is worth keeping. */
  isInput(thing: object): boolean {
    return this.inputs.has(thing);
  }

  dependsOnParameter(value: Value): boolean {
    return partsOf(value).some((part) => this.given.has(part));
  }

  /** Whether a caller may know something of what it holds. */
  isShared(object: MemoryObject): boolean {
    return this.recipes.has(object) || (object.kind === 'static' && !object.isReadOnly);
  }

  /** Does nothing for a read of the function's own memory. */
  note(result: Value, step: Step, operands: readonly Value[], at: Span, touches = 0): void {
    const [parts, keys] = [operands.flatMap(partsOf), keysOf(result)];
    const isSymbolic =
      operands.length === 0 ||
      operands.every(({ kind }) => kind === 'integer') ||
      parts.some((part) => this.recipes.has(part)) ||
      operands.some((operand) => placesOf(operand).some(({ object }) => this.isShared(object)));
    if (!isSymbolic || keys.some((key) => this.recipes.has(key))) return;
    const isGiven = operands.length === 0 || parts.some((part) => this.given.has(part));
    const isInput = isGiven && PLAIN_STEPS.has(step.kind) && parts.every((part) => this.inputs.has(part));
    if (!this.isLightEnough(keys, parts, 1)) return;
    const recipe = { step, operands, touches, at, result };
    for (const key of keys) {
      this.recipes.set(key, recipe);
      if (isGiven) this.given.add(key);
      if (isInput) this.inputs.add(key);
    }
  }

  /** `result` is a new atom or a new list of places, and is one of the options. */
  noteChoice(result: Value, options: readonly Candidate[]): void {
    const key = result.kind === 'pointer' ? result.places : keysOf(result)[0];
    const isGiven = options.some(({ when, value }) => when.length > 0 || this.dependsOnParameter(value));
    const parts = options.flatMap(({ when, value }) => [
      ...partsOf(value),
      ...when.flatMap(({ linear }) => atomsOf(linear)),
    ]);
    if (key === undefined || this.recipes.has(key)) return;
    if (parts.some((part) => this.blurred.has(part))) this.blurred.add(key);
    if (!isGiven || options.length > MAX_OPTIONS || !this.isLightEnough([key], parts, OPTION_WEIGHT * options.length))
      return;
    this.recipes.set(key, { options, result });
    this.given.add(key);
  }

  noteTest(block: Block, linears: readonly Linear[]): void {
    this.tested.set(
      block,
      new Set([
        ...(this.tested.get(block) ?? []),
        ...atomsBehind(linears).filter((atom) => this.given.has(atom) || this.blurred.has(atom)),
      ]),
    );
  }

  /** The inputs behind some numbers. */
  inputsOf(linears: readonly Linear[]): Atom[] {
    return atomsBehind(linears).filter((atom) => this.inputs.has(atom));
  }

  private isLightEnough(keys: readonly object[], parts: readonly object[], own: number): boolean {
    let weight = own;
    // A parameter is worked out once, however many recipes use it.
    for (const part of new Set(parts)) weight += this.weights.get(part) ?? 0;
    for (const key of keys) {
      if (weight > MAX_WEIGHT) this.blurred.add(key);
      else if (parts.length > 0) this.weights.set(key, weight);
    }
    return weight <= MAX_WEIGHT;
  }

  /** Whether writes to it are listed one by one. Those to any other shared memory are `indirect`. */
  isRoot(object: MemoryObject): boolean {
    return object.isParameter === true || (object.kind === 'static' && object.origin.kind === 'variable');
  }

  /** The bit that stands for the touch in a state's mask. Its own `object` is filled in later. */
  bitFor(touch: Touch, object?: MemoryObject): number {
    const what =
      'member' in touch
        ? `${touch.member?.name} ${touch.member?.offset} ${touch.member?.tag} ${touch.member?.ownerSize} ${touch.type?.kind} ${touch.type && sizeOf(touch.type)}`
        : '';
    const key = `${touch.kind} ${object?.id} ${what} ${touch.kind === 'write' ? `${touch.from} ${touch.size} ${touch.leavesArray}` : ''}`;
    const bit =
      this.bits.get(key) ?? (this.contacts.length < MAX_TOUCHES ? this.contacts.push({ touch, object }) - 1 : 0);
    this.bits.set(key, bit);
    return 1 << bit;
  }
}

/** What a new value is known by. */
function keysOf(value: Value): object[] {
  if (value.kind === 'pointer') return [...value.places.map(({ object }) => object), ...atomsOf(value.isSet)];
  if (value.kind !== 'integer') return partsOf(value);
  const term = onlyTerm(value.linear);
  return term?.factor === 1n && value.linear.constant === 0n ? [term.atom] : [];
}

function partsOf(value: Value): object[] {
  switch (value.kind) {
    case 'integer':
      return atomsOf(value.linear);
    case 'floating':
      return [value.identity];
    case 'pointer': {
      const parts = value.places.flatMap(({ object, offset }) => [object, ...atomsOf(offset)]);
      return value.places.length > 1 ? [value.places, ...parts] : parts;
    }
    case 'list':
      return value.items?.flatMap((item) => partsOf(item.value)) ?? [value];
    default:
      return [];
  }
}
