import { basicTypes, fitsIn, integerOfSize, unknownType, wrapInteger } from '../../c/basic-types.js';
import type { Target } from '../../c/target.js';
import type { CType, IntegerType } from '../../c/types.js';
import { syntaxError } from '../errors.js';
import type { Context } from '../piece.js';
import { afterAttributes, isNameAt } from '../scan/keywords.js';
import { tagKey } from '../scan/outline.js';
import { scanSpecifiers, type TagSpecifier } from '../scan/specifiers.js';
import { afterArguments, itemsIn, type Range, textAt } from '../scan/tokens.js';
import { readAttributes } from './attributes.js';
import { constantIn } from './expressions.js';
import { readBaseType, reshaped } from './specifiers.js';

interface Enumerator {
  readonly name: string;
  readonly value: bigint | undefined;
}

export function readEnum(context: Context, tag: TagSpecifier): CType {
  const { scope, setting } = context;
  const { int } = basicTypes(setting.target);
  const name = `enum ${tag.name ?? '<anonymous>'}`;
  const asEnum = (type: CType): CType =>
    type.kind === 'integer'
      ? { kind: 'integer', name, rank: type.rank, size: type.size, bits: type.bits, signed: type.signed, isEnum: true }
      : { ...unknownType, alias: name };
  const fixed = fixedType(context, tag);
  if (!tag.body) {
    const known = tag.name && (scope.localTag(tagKey('enum', tag.name)) ?? scope.file.enumNamed(tag.name));
    return known || asEnum(fixed ?? unknownType);
  }
  const enumerators = readEnumerators(context, tag.body);
  const written = readAttributes(context, tag.attributes);
  const holder = fixed ?? holdingType(enumerators, written.isPacked, setting.target);
  const type = asEnum(reshaped(holder, written, setting.target));
  // The enumerators are `int`s, unless the type is given or one of them is too large.
  if (type.kind === 'integer' && (fixed || enumerators.some(({ value }) => !fitsIn(value ?? 0n, int)))) {
    for (const { name: enumerator, value } of enumerators) {
      if (!fixed && fitsIn(value ?? 0n, int)) continue;
      scope.declare(enumerator, { kind: 'enumerator', type, value: value && wrapInteger(value, type) });
    }
  }
  if (tag.name !== undefined) scope.declareTag(tagKey('enum', tag.name), type);
  return type;
}

function fixedType(context: Context, { underlying }: TagSpecifier): CType | undefined {
  if (underlying === undefined) return undefined;
  const source = { tokens: context.setting.tokens, names: context.scope };
  return readBaseType(context, scanSpecifiers(source, underlying, 'abstract'));
}

/** Each is in scope for the next. After an unknown value or macro, the values that count on from it are unknown. */
function readEnumerators(context: Context, body: Range): Enumerator[] {
  const { tokens, target } = context.setting;
  const types = basicTypes(target);
  let next: bigint | undefined = 0n;
  return itemsIn(tokens, body).map(({ start, end }) => {
    if (!isNameAt(tokens, start)) throw syntaxError(tokens[start]);
    let at = afterAttributes(tokens, start + 1);
    let value = at === end ? next : undefined;
    if (textAt(tokens, at) === '(') at = afterArguments(tokens, start);
    while (at < end && isNameAt(tokens, at)) at = afterArguments(tokens, at);
    if (textAt(tokens, at) === '=') value = constantIn(context, { start: at + 1, end });
    else if (at !== end) throw syntaxError(tokens[at]);
    const name = textAt(tokens, start);
    const holds = (type: IntegerType) => fitsIn(value ?? 0n, type);
    const type = [types.int, types.unsignedInt, types.longLong].find(holds) ?? types.unsignedLongLong;
    context.scope.declare(name, { kind: 'enumerator', type, value });
    next = value === undefined ? undefined : value + 1n;
    return { name, value };
  });
}

function holdingType(enumerators: readonly Enumerator[], isPacked: boolean, target: Target): CType {
  const isShort = isPacked || target.shortEnums;
  if (isShort && enumerators.some(({ value }) => value === undefined)) return unknownType;
  const signed = enumerators.some(({ value }) => value === undefined || value < 0n);
  const holdsAll = (type: IntegerType) => enumerators.every(({ value }) => fitsIn(value ?? 0n, type));
  const sizes = [1, 2, 4, 8].filter((size) => isShort || size >= target.intSize);
  return sizes.map((size) => integerOfSize(size, signed, target)).find(holdsAll) ?? basicTypes(target).longLong;
}
