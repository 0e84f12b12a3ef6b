import type { Call, Expression, FloatingConstant } from '../../c/tree.js';
import type { Member } from '../../c/types.js';
import type { FloatRange } from '../../ranges/floating.js';
import { constant, equal, type Linear, ONE, ZERO } from '../../ranges/linear.js';
import type { Reason } from '../../ranges/reason.js';
import type { Contents } from './contents.js';
import type { MemoryObject } from './objects.js';

export type Value = IntegerValue | FloatValue | PointerValue | RecordValue | ListValue | UnknownValue;

export interface Argument {
  readonly expression: Expression;
  readonly value: Value;
}

export interface IntegerValue {
  readonly kind: 'integer';
  readonly linear: Linear;
  /** Where a constant was set. Other numbers have their reasons in their atoms' ranges. */
  readonly origin?: Reason | undefined;
  readonly overrun?: Overrun | undefined;
}

/** Marks a number computed from the result of an `snprintf` that may have cut its output. */
export interface Overrun {
  readonly source: Call;
  readonly result: Linear;
  readonly bound: Linear;
  readonly destination: Place;
}

export interface FloatValue {
  readonly kind: 'floating';
  readonly range: FloatRange;
  /** The same for all copies of one number, whatever guards have said of each. */
  readonly identity: object;
  readonly exact?: FloatingConstant['exact'];
  /** Its finite values, where `range` is only so wide for taking in an infinity. */
  readonly printsAs?: FloatRange | undefined;
  /** Set for a result of `fabs`, so that a limit on it limits the argument. */
  readonly magnitudeOf?: FloatValue | undefined;
}

export interface PointerValue {
  readonly kind: 'pointer';
  /** Where it may point, unless it is null. The array is the same for all copies of one pointer. */
  readonly places: readonly Place[];
  /** 0 if it is null, else 1. */
  readonly isSet: Linear;
}

export interface Place {
  readonly object: MemoryObject;
  /** Bytes from the object's start. */
  readonly offset: Linear;
  readonly window?: Window | undefined;
  readonly overrun?: Overrun | undefined;
}

/** The member array or row that a pointer was taken from, which string functions must stay inside. */
export interface Window {
  readonly start: Linear;
  /** Undefined for a trailing member that may run on. */
  readonly size: number | undefined;
  readonly member: Member | undefined;
  readonly expression: Expression;
  /** The array that it is a row of, or that its struct is an element of, if that has a fixed place and size. */
  readonly table?: Window | 'object' | undefined;
}

export interface RecordValue {
  readonly kind: 'record';
  readonly contents: Contents;
}

/** A `va_list` from which nothing has been taken. Its copies are the same object. */
export interface ListValue {
  readonly kind: 'list';
  /** Known only where a summary is applied to a call. */
  readonly items: readonly Argument[] | undefined;
}

export interface UnknownValue {
  readonly kind: 'unknown';
}

export const UNKNOWN: UnknownValue = { kind: 'unknown' };
export const NULL_POINTER: PointerValue = { kind: 'pointer', places: [], isSet: ZERO };

export function integer(value: Linear | bigint): IntegerValue {
  return {
    kind: 'integer',
    linear: typeof value === 'bigint' ? constant(value) : value,
    origin: undefined,
    overrun: undefined,
  };
}

export const floating = (range: FloatRange): FloatValue => ({ kind: 'floating', range, identity: range });
export const pointerTo = (place: Place, isSet = ONE): PointerValue => ({ kind: 'pointer', places: [place], isSet });
export const startOf = (object: MemoryObject): Place => ({ object, offset: ZERO });

export const placesOf = (value: Value): readonly Place[] => (value.kind === 'pointer' ? value.places : []);

export const onlyPlace = (value: Value): Place | undefined =>
  value.kind === 'pointer' && value.places.length === 1 ? value.places[0] : undefined;

export function isInSameArray(a: Place, b: Place): boolean {
  return a.object === b.object && a.window?.member === b.window?.member && a.window?.size === b.window?.size;
}

export const isSamePlace = (a: Place, b: Place): boolean => isInSameArray(a, b) && equal(a.offset, b.offset);

/** Sufficient, not necessary. */
export function isSameValue(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (a.kind === 'integer' && b.kind === 'integer') return equal(a.linear, b.linear);
  const [first, second] = [onlyPlace(a), onlyPlace(b)];
  if (a.kind !== 'pointer' || b.kind !== 'pointer' || !equal(a.isSet, b.isSet)) return false;
  return a.places === b.places || (first !== undefined && second !== undefined && isSamePlace(first, second));
}
