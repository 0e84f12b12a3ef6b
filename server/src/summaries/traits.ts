// What a function may do with its parameters, through any depth of calls. Traits decide which summaries are made.
import { isAllocator, libraryFunction } from '../libc/lookup.js';
import type { Model } from '../libc/model.js';
import { rolesOf } from '../libc/roles.js';
import { bitOf, GLOBAL, type Mask, MEMBER, type Operand, OWN, PARAMETERS, type Sketch } from './sketch.js';

export interface Traits {
  /** It may write characters or bytes there. */
  readonly written: Mask;
  /** It may write to a member of the struct that is there, or to what that member points to. */
  readonly filled: Mask;
  /** It may read a count of bytes from there. */
  readonly counted: Mask;
  /** These decide how much it writes to its parameters, or reads from them. */
  readonly sizing: Mask;
  /** These decide how much it writes to an array that it is not given. */
  readonly deciding: Mask;
  /** It may hand that to the library as a format, with a `va_list`. */
  readonly format: Mask;
  readonly flags: number;
}

/** It writes text with no bound. */
export const COPIES_TEXT = 1;
export const ALLOCATES = 2;
/** It seems not to return. */
export const ENDS = 4;
/** It is worth a summary for the numbers that it returns or stores. */
export const IS_SHORT = 8;

/** It may return a literal, an array of its own or an entry of a table. */
export const NAMES = 32;
/** The write is the library's or a store, and not another function's. */
const IS_DIRECT = 16;

const SHORT_TOKENS = 320;

export const NO_TRAITS: Traits = { written: 0, filled: 0, counted: 0, sizing: 0, deciding: 0, format: 0, flags: 0 };

const KEYS = Object.keys(NO_TRAITS) as (keyof Traits)[];

export const isSameTraits = (a: Traits, b: Traits): boolean => KEYS.every((key) => a[key] === b[key]);

export function uniteTraits(a: Traits, b: Traits): Traits {
  const united = { ...a };
  for (const key of KEYS) united[key] |= b[key];
  return united;
}

export const ENDINGS: ReadonlySet<string> = new Set(
  'exit _exit _Exit abort longjmp _longjmp siglongjmp __builtin_trap __builtin_unreachable'.split(' '),
);

export function traitsOf(
  sketch: Sketch,
  wrappers: ReadonlyMap<string, string>,
  traitsOfCallee: (name: string) => Traits | undefined,
): Traits {
  const isShort = sketch.length <= SHORT_TOKENS;
  const traits = { ...NO_TRAITS, flags: (isShort ? IS_SHORT : 0) | (sketch.returnsName ? NAMES : 0) };
  // Nearly every function leads to some write. So a parameter is followed down as long as it is text that is passed on
  // as it is, and if it is a number, only through short functions.
  const decisive = (amounts: readonly Operand[], flags: number): Mask =>
    (flags & COPIES_TEXT ? union(amounts, 'passes') & sketch.bytes : 0) |
    (isShort ? union(amounts, flags & IS_DIRECT && flags & COPIES_TEXT ? 'depends' : 'passes') : 0);
  const noteWrite = (destination: Operand, amounts: readonly Operand[], flags: number): void => {
    const { points, depends } = destination;
    // A member that is written by a count is mostly a pointer, with its size kept beside it.
    const isFollowed = flags & COPIES_TEXT || (isShort && flags & IS_DIRECT);
    const [written, filled] = points & MEMBER ? [0, isFollowed ? points & PARAMETERS : 0] : [points & sketch.bytes, 0];
    traits.written |= written;
    traits.filled |= filled;
    if (written | filled) {
      traits.sizing |= union(amounts, 'depends') | depends;
      traits.flags |= flags & COPIES_TEXT;
    }
    if (points & (OWN | GLOBAL) || (points & MEMBER && flags & COPIES_TEXT))
      traits.deciding |= decisive(amounts, flags);
  };
  for (const { name, arguments: given } of sketch.calls) {
    if (!sketch.callees.includes(name)) continue;
    const model = libraryFunction(name, wrappers)?.model;
    const callee = model ? traitsOfModel(model) : traitsOfCallee(name);
    if (name === sketch.ending && (ENDINGS.has(name) || (callee?.flags ?? 0) & ENDS)) traits.flags |= ENDS;
    if (callee === undefined) continue;
    const among = (mask: Mask): Operand[] => given.filter((_, index) => mask & bitOf(index));
    // Given an array's size, a function is taken to keep to it.
    const amounts = given.some(({ root }) => root === 'sizeof') && !model ? [] : among(callee.sizing);
    for (const destination of among(callee.written)) noteWrite(destination, amounts, callee.flags);
    if (callee.flags & COPIES_TEXT) traits.filled |= union(among(callee.filled), 'passes');
    traits.deciding |= decisive(among(callee.deciding), COPIES_TEXT);
    const counted = model && isShort ? union(among(callee.counted), 'passes') & sketch.bytes : 0;
    traits.counted |= counted;
    if (counted) traits.sizing |= union(amounts, 'depends');
    if (given.at(-1)?.passes) traits.format |= union(among(callee.format), 'passes');
    if (sketch.returned.includes(name)) traits.flags |= callee.flags & (ALLOCATES | NAMES);
  }
  for (const store of sketch.stores) {
    if (store.points & OWN) traits.deciding |= store.passes & sketch.bytes;
    noteWrite(store, [], IS_DIRECT);
  }
  return sketch.rest === undefined ? traits : withRest(traits, sketch.rest);
}

const union = (operands: readonly Operand[], key: 'passes' | 'depends'): Mask =>
  operands.reduce((all, each) => all | each[key], 0);

/** What holds of `...` holds of every argument from there on. */
function withRest(traits: Traits, rest: number): Traits {
  const spread = (mask: Mask): Mask => (mask & bitOf(rest) ? mask | from(rest) : mask);
  return { ...traits, sizing: spread(traits.sizing), deciding: spread(traits.deciding) };
}

const from = (index: number): Mask => PARAMETERS & ~(bitOf(index) - 1);

/** The models never change. */
const modelTraits = new Map<Model, Traits>();

function traitsOfModel(model: Model): Traits {
  const known = modelTraits.get(model);
  if (known) return known;
  const { written, deciding, counted, format } = rolesOf(model);
  const maskOf = (indexes: readonly number[]): Mask => indexes.reduce((mask, index) => mask | bitOf(index), 0);
  const takesList = (model.kind === 'print' || model.kind === 'scan') && model.firstArgument === undefined;
  const bound = model.kind === 'print' ? model.bound : undefined;
  const isUnbounded =
    model.kind === 'print'
      ? bound === undefined
      : model.kind === 'copy-string'
        ? model.bound !== 'result'
        : model.kind === 'scan';
  const printed = model.kind === 'print' ? from(model.format) : 0;
  const traits = {
    written: maskOf(written) | (model.kind === 'scan' && !takesList ? from(model.format + 1) : 0),
    counted: maskOf(counted),
    sizing: bound === undefined ? maskOf(deciding) | printed : bitOf(bound),
    filled: 0,
    deciding: 0,
    format: takesList && format !== undefined ? bitOf(format) : 0,
    flags: IS_DIRECT | (isUnbounded ? COPIES_TEXT : 0) | (isAllocator(model) ? ALLOCATES : 0),
  };
  modelTraits.set(model, traits);
  return traits;
}
