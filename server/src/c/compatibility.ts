import type { CType } from './types.js';

export type Qualifiers = Pick<CType, 'isConst' | 'isVolatile' | 'isRestrict'>;

function hasQualifiers({ isConst, isVolatile, isRestrict }: Qualifiers): boolean {
  return isConst === true || isVolatile === true || isRestrict === true;
}

/** Adds qualifiers. Those of an array go to its elements. */
export function qualified(type: CType, added: Qualifiers): CType {
  if (!hasQualifiers(added)) return type;
  if (type.kind === 'array') return { ...type, element: qualified(type.element, added) };
  return {
    ...type,
    isConst: added.isConst === true || type.isConst === true,
    isVolatile: added.isVolatile === true || type.isVolatile === true,
    isRestrict: added.isRestrict === true || type.isRestrict === true,
  };
}

export function unqualified(type: CType): CType {
  if (type.kind === 'array') return { ...type, element: unqualified(type.element) };
  return hasQualifiers(type) ? { ...type, isConst: false, isVolatile: false, isRestrict: false } : type;
}

/** Whether two types are compatible, as `_Generic` asks; undefined where an unknown type hides the answer. */
export function areCompatible(left: CType, right: CType): boolean | undefined {
  if (left.kind === 'unknown' || right.kind === 'unknown') return undefined;
  if (!left.isConst !== !right.isConst || !left.isVolatile !== !right.isVolatile) return false;
  switch (left.kind) {
    case 'void':
      return right.kind === 'void';
    case 'integer':
      if (right.kind !== 'integer' || left.rank !== right.rank || left.signed !== right.signed) return false;
      return left.name === right.name || !left.isEnum !== !right.isEnum;
    case 'floating':
      return right.kind === 'floating' && left.name === right.name;
    case 'pointer':
      return right.kind === 'pointer' && areCompatible(left.to, right.to);
    case 'array':
      if (right.kind !== 'array' || (left.length ?? right.length) !== (right.length ?? left.length)) return false;
      return areCompatible(left.element, right.element);
    case 'record':
      return right.kind === 'record' && left.record === right.record;
    case 'function': {
      if (right.kind !== 'function') return false;
      const answers = [areCompatible(left.returns, right.returns)];
      if (left.hasPrototype && right.hasPrototype) {
        if (left.parameters.length !== right.parameters.length || left.isVariadic !== right.isVariadic) return false;
        for (const [index, { type }] of left.parameters.entries()) {
          answers.push(areCompatible(unqualified(type), unqualified(right.parameters[index]?.type ?? type)));
        }
      }
      return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
    }
  }
}

/** What two declarations of one name say together. The later wins, unless it leaves out a length or prototype. */
export function compositeType(earlier: CType, later: CType): CType {
  if (later.kind === 'unknown') return earlier;
  if (earlier.kind === 'array' && later.kind === 'array' && later.length === undefined) {
    return earlier.length === undefined ? later : earlier;
  }
  return earlier.kind === 'function' && later.kind === 'function' && earlier.hasPrototype && !later.hasPrototype
    ? earlier
    : later;
}
