// Where C libraries read or print a directive differently. A list of forms means that any of them may appear.
import type { CLibrary } from '../c/target.js';

/** `nil`: `%#x`, or `(nil)`. `alternate`: `%#x`. `prefixed`: `0x` even on null. `padded`: every digit, no prefix. */
export type PointerStyle = 'nil' | 'alternate' | 'prefixed' | 'padded' | 'padded-alternate';

/** How `%s` shows a null pointer. `whole`: `(null)` or nothing. `cut`: as much of it as the precision allows. */
export type NullStringStyle = 'whole' | 'cut' | 'reads-memory';

export interface HexFloatStyle {
  /** Subnormal values start with `0x1`, not `0x0`. */
  readonly normalises: boolean;
  /** The first digit of an x87 value holds four bits, so that 1 is `0x8p-3`. */
  readonly fillsFirstDigit: boolean;
  /** With no precision, trailing zeros are printed. */
  readonly keepsZeros: boolean;
  /** An x87 value is not rounded to a precision of 15, and so may get a 16th digit. */
  readonly overshoots?: boolean;
}

export interface LibraryTraits {
  readonly name: string;
  readonly flags: string;
  /** Length modifiers beyond those of C17. */
  readonly extraLengths: readonly string[];
  /** Conversions beyond those of C17. */
  readonly extraConversions: string;
  readonly pointers: readonly PointerStyle[];
  readonly nullStrings: readonly NullStringStyle[];
  /** The longest spelling of a NaN, without its sign. */
  readonly longestNaN: string;
  readonly hexFloats: readonly HexFloatStyle[];
  /** Where rounding carries `%#g` into its exponent form, no zeros follow the point: 999999.5 is `1.e+06`. */
  readonly dropsZerosOnCarry: boolean;
  /** The most bytes that one wide character becomes. */
  readonly longestMultibyte: number;
}

const EXACT_WIDTHS = [8, 16, 32, 64].flatMap((bits) => [`w${bits}`, `wf${bits}`]);
const MICROSOFT_LENGTHS = ['I64', 'I32'];

const GLIBC_HEX = { normalises: false, fillsFirstDigit: true, keepsZeros: false };
const BSD_HEX = { normalises: true, fillsFirstDigit: true, keepsZeros: false };
const NORMAL_HEX = { normalises: true, fillsFirstDigit: false, keepsZeros: false };
const MUSL_HEX = { ...NORMAL_HEX, overshoots: true };
const UCRT_HEX = { normalises: false, fillsFirstDigit: false, keepsZeros: true };

const COMMON = {
  flags: "-+ #0'",
  extraLengths: [],
  pointers: ['prefixed'],
  nullStrings: ['cut'],
  longestNaN: 'nan',
  hexFloats: [NORMAL_HEX],
  dropsZerosOnCarry: false,
  longestMultibyte: 4,
} as const;

export const LIBRARIES: Readonly<Record<CLibrary, LibraryTraits>> = {
  glibc: {
    ...COMMON,
    name: 'glibc',
    flags: "-+ #0'I",
    extraLengths: ['q', 'Z', ...EXACT_WIDTHS],
    extraConversions: 'bBmCS',
    pointers: ['nil'],
    nullStrings: ['whole'],
    hexFloats: [GLIBC_HEX],
    dropsZerosOnCarry: true,
    longestMultibyte: 6,
  },
  musl: {
    ...COMMON,
    name: 'musl',
    hexFloats: [MUSL_HEX],
    extraConversions: 'mCS',
    pointers: ['alternate', 'padded-alternate'],
  },
  macos: {
    ...COMMON,
    name: "macOS's C library",
    extraLengths: ['q', ...EXACT_WIDTHS],
    extraConversions: 'bBCSDOU',
    hexFloats: [BSD_HEX],
  },
  ucrt: {
    ...COMMON,
    name: 'the Windows C library',
    extraLengths: [...MICROSOFT_LENGTHS, 'I', 'w'],
    extraConversions: 'CS',
    pointers: ['padded'],
    longestNaN: 'nan(snan)',
    hexFloats: [UCRT_HEX],
  },
  newlib: { ...COMMON, name: 'newlib', extraLengths: ['q'], extraConversions: 'bBmCSDOU' },
  'avr-libc': {
    ...COMMON,
    name: 'avr-libc',
    flags: '-+ #0',
    extraConversions: 'S',
    pointers: ['alternate'],
    nullStrings: ['reads-memory'],
  },
  unknown: {
    ...COMMON,
    name: 'the C library',
    flags: "-+ #0'I",
    extraLengths: ['q', 'Z', ...MICROSOFT_LENGTHS, ...EXACT_WIDTHS],
    extraConversions: 'bBmCSDOU',
    pointers: ['nil', 'alternate', 'prefixed', 'padded'],
    nullStrings: ['whole', 'cut'],
    longestNaN: 'nan(snan)',
    hexFloats: [GLIBC_HEX, BSD_HEX, MUSL_HEX, UCRT_HEX],
    longestMultibyte: 6,
  },
};
