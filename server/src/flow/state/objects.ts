import type { Span } from '../../preprocess/token.js';
import type { Knowledge } from '../../ranges/knowledge.js';
import { type Linear, plus, ZERO } from '../../ranges/linear.js';
import type { Range } from '../../ranges/range.js';
import type { BufferOrigin } from '../facts.js';
import { type Contents, UNKNOWN_CONTENTS } from './contents.js';
import type { Place } from './values.js';

/** A stretch of memory. An `outside` object is whatever an unknown pointer points to, so it may be any other. */
export interface MemoryObject extends ObjectTraits {
  /** Grows with each new object. Only the order matters. */
  readonly id: number;
  readonly kind: 'local' | 'static' | 'heap' | 'literal' | 'outside';
  readonly origin: BufferOrigin;
  readonly name: () => string;
}

export interface ObjectTraits {
  readonly size?: Linear | undefined;
  readonly isReadOnly?: boolean | undefined;
  /** What it holds until something is stored. */
  readonly initial?: (() => Contents) | undefined;
  /** What a writable table starts with: evidence, but no guarantee. */
  readonly suggested?: (() => Contents) | undefined;
  /** The caller gave it, so it is none of this function's own objects. */
  readonly isParameter?: boolean | undefined;
  /** It came as a `const char *`, and is trusted not to change behind the function's back. */
  readonly isConstText?: boolean | undefined;
  /** What is known of the length of the string at its start. */
  readonly textLength?: Range | undefined;
  /** The literals that it probably is: a pointer's first value, or a message before translation. */
  readonly likely?: readonly Place[] | undefined;
  /** It came from `realloc`. */
  readonly isMoved?: boolean | undefined;
  /** It is `argv`. */
  readonly holdsOutsideStrings?: boolean | undefined;
  /** The declaration that says it need not hold a NUL. */
  readonly nonstring?: Span | undefined;
}

let objectCount = 0;

/** Objects made from now on have at least this id. */
export const nextObjectId = (): number => objectCount;

export function newObject(
  kind: MemoryObject['kind'],
  origin: BufferOrigin,
  name: () => string,
  traits: ObjectTraits = {},
): MemoryObject {
  // Every object gets every field, so that V8 sees one shape.
  return {
    id: objectCount++,
    kind,
    origin,
    name,
    size: traits.size,
    isReadOnly: traits.isReadOnly,
    initial: traits.initial,
    suggested: traits.suggested,
    isParameter: traits.isParameter,
    isConstText: traits.isConstText,
    textLength: traits.textLength,
    likely: traits.likely,
    isMoved: traits.isMoved,
    holdsOutsideStrings: traits.holdsOutsideStrings,
    nonstring: traits.nonstring,
  } satisfies MemoryObject & Record<keyof ObjectTraits, unknown>;
}

const UNKNOWN_ORIGIN: BufferOrigin = { kind: 'unknown' };

export function outsideObject(name: () => string, traits?: ObjectTraits): MemoryObject {
  return newObject('outside', UNKNOWN_ORIGIN, name, traits);
}

export const initialContents = (object: MemoryObject): Contents => object.initial?.() ?? UNKNOWN_CONTENTS;

/** The offset at which the place's array starts. */
export const arrayStart = (place: Place): Linear => place.window?.start ?? ZERO;

/** The offset just past the place's array, if known. */
export function arrayEnd({ object, window }: Place): Linear | undefined {
  return window?.size === undefined ? object.size : plus(window.start, window.size);
}

/** Whether the offset is known not to be before `start`, and is not known to be at or past `end`. */
export function mayLieWithin(knowledge: Knowledge, offset: Linear, start: Linear, end: Linear | undefined): boolean {
  return knowledge.isOrdered(start, offset) && !(end && knowledge.isOrdered(end, offset));
}

/** A parameter's size says what the function may use; the array behind it may be larger. */
export function hasExactEnd(place: Place): boolean {
  return (
    place.window?.size !== undefined || (place.object.size !== undefined && place.object.origin.kind !== 'parameter')
  );
}
