// What conversions and length modifiers mean. printf and scanf share them.
import type { FloatFormat, Target } from '../c/target.js';
import type { Dialect } from './dialect.js';
import { LIBRARIES } from './library.js';
import type { Directive } from './piece.js';
import { type DirectiveScanner, unknownConversion } from './scanner.js';

export type ConversionClass = 'integer' | 'floating' | 'character' | 'string' | 'pointer' | 'count' | 'none';

type Conversion = Pick<Directive, 'length' | 'conversion'>;

const STANDARD_CONVERSIONS = 'diouxXfFeEgGaAcspn%';
const STANDARD_LENGTHS = ['hh', 'h', 'll', 'l', 'j', 'z', 't', 'L'];

const CLASSES: Readonly<Record<string, ConversionClass>> = {
  ...Object.fromEntries([...'diouxXbB'].map((conversion) => [conversion, 'integer'])),
  ...Object.fromEntries([...'fFeEgGaA'].map((conversion) => [conversion, 'floating'])),
  c: 'character',
  s: 'string',
  '[': 'string',
  p: 'pointer',
  n: 'count',
};

export function classOf({ conversion }: Conversion): ConversionClass {
  return CLASSES[conversion] ?? 'none';
}

/** The size in bytes of the integer that a length modifier names. */
export function integerSize(length: string, target: Target): number {
  switch (length) {
    case '':
      return target.intSize;
    case 'hh':
    case 'w8':
    case 'wf8':
      return 1;
    case 'h':
    case 'w16':
      return 2;
    case 'I32':
    case 'w32':
      return 4;
    case 'l':
      return target.longSize;
    case 'z':
    case 'Z':
    case 't':
    case 'I':
      return target.pointerSize;
    case 'wf16':
      return target.library === 'glibc' ? target.longSize : 2;
    case 'wf32':
      return target.library === 'glibc' ? target.longSize : 4;
    default:
      return 8;
  }
}

export function isLongDouble({ length }: Conversion): boolean {
  return length !== '' && length !== 'l';
}

/** The format of the value that printf takes for a floating directive. */
export function floatFormatOf(directive: Conversion, target: Target): FloatFormat {
  return isLongDouble(directive) ? target.longDoubleFormat : target.doubleFormat;
}

/** Reads the length modifier and the conversion that end a directive, or says why they are invalid. */
export function readConversion(
  scanner: DirectiveScanner,
  target: Target,
  dialect: Dialect,
  alsoValid = '',
): Conversion | string {
  const library = LIBRARIES[target.library];
  const accepted = (length: string) => scanner.accept(length);
  const length = STANDARD_LENGTHS.find(accepted) ?? library.extraLengths.find(accepted) ?? '';
  const conversion = scanner.next();
  if (conversion === '' || !(STANDARD_CONVERSIONS + library.extraConversions + alsoValid).includes(conversion)) {
    const isExtension = conversion !== '' && `${LIBRARIES.glibc.extraConversions}'IqZ`.includes(conversion);
    return isExtension ? `${library.name} has no '${conversion}' here` : unknownConversion(conversion);
  }
  const read = withoutSynonyms({ length, conversion }, target, dialect);
  return takesLength(read, target) ? read : `the length '${length}' does not go with '${conversion}'`;
}

function withoutSynonyms({ length, conversion }: Conversion, target: Target, { isWide }: Dialect): Conversion {
  const isText = 'csCS['.includes(conversion);
  const lowered = conversion.toLowerCase();
  // On AVR, `%S` takes a narrow string in program memory. On Windows, `h` and `w` choose narrow or wide text.
  if (target.library === 'avr-libc' && conversion === 'S') return { length, conversion: lowered };
  if (target.library === 'ucrt' && isText && length === 'h') return { length: '', conversion: lowered };
  // There, too, a small letter means the function's own width, and a capital the other.
  if (target.library === 'ucrt' && isText && length === '' && isWide)
    return { length: conversion === lowered ? 'l' : '', conversion: lowered };
  if (isText && length === 'w') return { length: 'l', conversion: lowered };
  if ('CSDOU'.includes(conversion)) return { length: length || 'l', conversion: lowered };
  return { length, conversion };
}

function takesLength(read: Conversion, target: Target): boolean {
  const { length } = read;
  if (length === '') return true;
  const mixesLongs = target.library === 'glibc' || target.library === 'unknown';
  switch (classOf(read)) {
    case 'integer':
    case 'count':
      return length !== 'w' && (length !== 'L' || mixesLongs);
    case 'floating':
      return length === 'l' || length === 'L' || (mixesLongs && (length === 'll' || length === 'q'));
    case 'character':
    case 'string':
      return length === 'l';
    default:
      return false;
  }
}
