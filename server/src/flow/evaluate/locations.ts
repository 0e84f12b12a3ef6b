// Finds the memory that an expression names.
import { sizeOf } from '../../c/layout.js';
import type { Expression, MemberAccess } from '../../c/tree.js';
import type { ArrayType, CType, Member } from '../../c/types.js';
import type { Span } from '../../preprocess/token.js';
import { ONE, plus } from '../../ranges/linear.js';
import { storedType } from '../memory/load.js';
import { type Location, store } from '../memory/store.js';
import { newObject } from '../state/objects.js';
import type { State } from '../state/state.js';
import { anyPointer, textOf } from '../state/unknowns.js';
import { type Place, pointerTo, type PointerValue, startOf, type Window } from '../state/values.js';
import { declare, literalObject, variableObject } from './declare.js';
import { evaluate } from './expression.js';

export function addressOf(state: State, expression: Expression): PointerValue {
  switch (expression.kind) {
    case 'variable': {
      const variableLength = expression.type.kind === 'array' ? state.values.get(expression.variable) : undefined;
      return variableLength?.kind === 'pointer'
        ? variableLength
        : pointerTo(startOf(variableObject(state.analysis, expression.variable)));
    }
    case 'string':
      return pointerTo(startOf(literalObject(state.analysis, expression)));
    case 'compound-literal':
      if (expression.variable.storage !== 'static') declare(state, expression.variable);
      return pointerTo(startOf(variableObject(state.analysis, expression.variable)));
    case 'member':
      return memberAddress(state, expression);
    case 'dereference': {
      const value = evaluate(state, expression.pointer);
      const pointer = value.kind === 'pointer' ? value : anyPointer(expression.pointer);
      const size = expression.type.kind === 'array' ? sizeOf(expression.type) : undefined;
      if (size === undefined) return pointer;
      const row = (place: Place): Place => ({
        ...place,
        window: { start: place.offset, size, member: undefined, expression, table: tableOf(place) },
      });
      return { ...pointer, places: pointer.places.map(row) };
    }
    case 'function':
      return expression.symbol.attributes.weak ? anyPointer(expression) : { ...anyPointer(expression), isSet: ONE };
    default:
      return temporary(state, expression);
  }
}

export function locationOf(state: State, expression: Expression): Location {
  const member = expression.kind === 'member' ? expression.member : undefined;
  const { places } = addressOf(state, expression);
  return { places, type: storedType(expression.type, member), member, at: expression };
}

/** Where the type of what an expression names is written. */
export function declaredAt(expression: Expression): Span {
  if (expression.kind === 'variable') return expression.variable.nameSpan;
  return expression.kind === 'member' ? expression.member.nameSpan : expression;
}

function memberAddress(state: State, expression: MemberAccess): PointerValue {
  const { member, type } = expression;
  const record = addressOf(state, expression.record);
  const size = type.kind === 'array' ? memberSize(member, type) : undefined;
  const places = record.places.map((place): Place => {
    const offset = plus(place.offset, member.offset);
    const window =
      type.kind === 'array'
        ? { start: offset, size: roomInside(place, member, size), member, expression, table: tableOf(place) }
        : undefined;
    return { object: place.object, offset, window };
  });
  return { kind: 'pointer', places, isSet: record.places.length === 0 ? record.isSet : ONE };
}

function tableOf({ object: { size, origin }, window }: Place): Window['table'] {
  if (window) return window.size !== undefined && window.start.terms.length === 0 ? window : undefined;
  return size?.terms.length === 0 && origin.kind === 'variable' && origin.variable.type.kind === 'array'
    ? 'object'
    : undefined;
}

function memberSize(member: Member, type: ArrayType): number | undefined {
  const { owner } = member;
  const mayRunOn = (type.length ?? 0) <= 1 && (owner.keyword === 'union' || owner.members?.at(-1) === member);
  if (mayRunOn || type.length === 0) return undefined;
  return owner.keyword === 'union' ? (owner.size ?? sizeOf(type)) : sizeOf(type);
}

/** A last member runs on into whatever was allocated beyond its struct. */
export function roomInside({ object }: Place, member: Member, size: number | undefined): number | undefined {
  const { owner } = member;
  if (owner.members?.at(-1) !== member) return size;
  // It stands for an address of any family, however long.
  if (owner.tag === 'sockaddr') return undefined;
  // Too short for a name, it heads a longer message.
  if (object.kind === 'outside' && size !== undefined && size <= (holdsText(member.type) ? 2 : 4)) return undefined;
  if (object.kind !== 'heap' || object.size === undefined || !owner.size) return size;
  const holdsWholeRecords = [object.size.constant, ...object.size.terms.map((term) => term.factor)].every(
    (part) => part % BigInt(owner.size ?? 1) === 0n,
  );
  return holdsWholeRecords ? size : undefined;
}

const holdsText = (type: CType): boolean =>
  type.kind === 'array' && type.element.kind === 'integer' && type.element.name === 'char';

/** Gives a struct that a call returned somewhere to be. */
function temporary(state: State, expression: Expression): PointerValue {
  const value = evaluate(state, expression);
  if (value.kind !== 'record') return anyPointer(expression);
  const place = startOf(newObject('local', { kind: 'unknown' }, textOf(expression)));
  store(state, { places: [place], type: expression.type, member: undefined, at: expression }, value);
  return pointerTo(place);
}
