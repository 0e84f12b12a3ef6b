import { basicTypes, bitPreciseInteger, integerOfRank, integerOfSize, unknownType } from '../../c/basic-types.js';
import { qualified, unqualified } from '../../c/compatibility.js';
import { sizeOf } from '../../c/layout.js';
import type { Target } from '../../c/target.js';
import type { CType } from '../../c/types.js';
import type { Context } from '../piece.js';
import { looksLikeMacro } from '../scan/guesses.js';
import { keywordAt } from '../scan/keywords.js';
import type { Specifiers } from '../scan/specifiers.js';
import { inside, textAt } from '../scan/tokens.js';
import type { WrittenAttributes } from './attributes.js';
import { readEnum } from './enums.js';
import { constantIn, expressionIn, holdsType, typeIn } from './expressions.js';
import { readRecord } from './records.js';

const MAX_BIT_PRECISE_WIDTH = 65_535n;

/** The type that the specifiers name. Reading it also declares any tag or enumerator that they define. */
export function readBaseType(context: Context, specifiers: Specifiers): CType {
  const { qualifiers, storage } = specifiers;
  const type = qualified(unqualifiedBase(context, specifiers), qualifiers);
  return storage.includes('constexpr') ? qualified(type, { isConst: true }) : type;
}

/** Applies the attributes that replace a type: `mode`, and those that make vectors. */
export function reshaped(type: CType, { mode, isVector }: WrittenAttributes, target: Target): CType {
  if (isVector) return unknownType;
  if (mode === undefined || type.kind === 'pointer') return type;
  const size = mode === 'pointer' ? target.pointerSize : mode === 'word' ? wordSize(target) : MODE_SIZES.get(mode);
  if (type.kind !== 'integer' || size === undefined) return unknownType;
  return qualified(integerOfSize(size, type.signed, target), type);
}

const MODE_SIZES = new Map(Object.entries({ QI: 1, byte: 1, HI: 2, SI: 4, DI: 8, TI: 16 }));

function wordSize(target: Target): number {
  return target.library === 'avr-libc' ? 1 : target.pointerSize;
}

function unqualifiedBase(context: Context, specifiers: Specifiers): CType {
  const { tag, named, basicWords, unknownWords } = specifiers;
  const { tokens, target } = context.setting;
  if (tag) return tag.keyword === 'enum' ? readEnum(context, tag) : readRecord(context, tag);
  if (named !== undefined) return basicWords.includes('_Complex') ? unknownType : namedType(context, named, basicWords);
  if (basicWords.length > 0) return basicType(basicWords, target);
  if (unknownWords.length === 0) return basicTypes(target).int;
  const words = unknownWords.map((index) => textAt(tokens, index));
  return { ...unknownType, alias: words.findLast((word) => !looksLikeMacro(word)) ?? words.join(' ') };
}

function namedType(context: Context, index: number, basicWords: readonly string[]): CType {
  const { tokens } = context.setting;
  const keyword = keywordAt(tokens, index);
  if (!keyword) return context.scope.lookUp(textAt(tokens, index))?.type ?? unknownType;
  const operand = inside(tokens, index + 1);
  if (keyword.name === '_BitInt') {
    const bits = constantIn(context, operand) ?? 0n;
    const isValid = bits > 0n && bits <= MAX_BIT_PRECISE_WIDTH;
    return isValid ? bitPreciseInteger(Number(bits), !basicWords.includes('unsigned')) : unknownType;
  }
  const type = holdsType(context, operand) ? typeIn(context, operand) : expressionIn(context, operand).type;
  if (keyword.name === '_Atomic') return qualified(type, { isVolatile: true });
  return keyword.name === 'typeof' ? type : unqualified(type);
}

function basicType(words: readonly string[], target: Target): CType {
  const types = basicTypes(target);
  const signed = !words.includes('unsigned');
  if (words.includes('_Fract')) return unknownType;
  if (words.includes('_Complex')) return complexType(words, target);
  if (words.includes('char')) return words.length === 1 ? types.char : integerOfRank('char', signed, target);
  if (words.includes('void')) return types.void;
  if (words.includes('_Bool')) return types.bool;
  if (words.includes('float')) return types.float;
  if (words.includes('double')) return words.includes('long') ? types.longDouble : types.double;
  if (words.includes('short')) return integerOfRank('short', signed, target);
  if (words.includes('__int128')) return integerOfRank('int128', signed, target);
  const longs = words.includes('__int64') ? 2 : words.filter((word) => word === 'long').length;
  return integerOfRank(longs === 0 ? 'int' : longs === 1 ? 'long' : 'long long', signed, target);
}

function complexType(words: readonly string[], target: Target): CType {
  const others = words.filter((word) => word !== '_Complex');
  const part = sizeOf(basicType(others.length > 0 ? others : ['double'], target)) ?? 1;
  const alignment = Math.min(part & -part, target.scalarAlignment);
  return { kind: 'unknown', size: part * 2, alignment, alias: words.join(' ') };
}
