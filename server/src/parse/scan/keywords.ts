import { afterArguments, closerOf, type Tokens, textAt } from './tokens.js';

export type KeywordRole =
  | 'storage'
  | 'qualifier'
  /** Allowed among specifiers, and of no consequence here: `inline`, calling conventions. */
  | 'ignored'
  | 'basic'
  | 'tag'
  /** A type with an operand in parentheses. */
  | 'type-operator'
  | 'attribute'
  | 'operator'
  | 'statement';

export interface Keyword {
  readonly role: KeywordRole;
  /** The same for all its spellings. */
  readonly name: string;
}

/** Each group of spellings starts with the keyword's name. */
const SPELLINGS: Record<KeywordRole, readonly string[]> = {
  storage: ['typedef', 'extern', 'static', 'auto __auto_type', '_Thread_local thread_local __thread', 'constexpr'],
  qualifier: [
    'const __const __const__',
    'volatile __volatile __volatile__',
    'restrict __restrict __restrict__',
    '_Atomic',
  ],
  ignored: [
    'inline __inline __inline__ _inline __forceinline',
    'register',
    '__extension__',
    '__cdecl _cdecl __stdcall _stdcall __fastcall __thiscall __vectorcall __clrcall',
    '__ptr32 __ptr64 __sptr __uptr __unaligned __w64',
    '_Nonnull _Nullable _Nullable_result _Null_unspecified',
    '__flash __flash1 __flash2 __flash3 __flash4 __flash5 __memx __seg_fs __seg_gs',
  ],
  basic: [
    'void',
    '_Bool',
    'char __int8',
    'short __int16',
    'int __int32',
    'long',
    '__int64',
    '__int128',
    'signed __signed __signed__',
    'unsigned',
    'float',
    'double',
    '_Complex __complex __complex__ _Imaginary',
    '_Fract _Accum _Sat __int24 __uint24 _Decimal32 _Decimal64 _Decimal128',
  ],
  tag: ['struct', 'union', 'enum'],
  'type-operator': ['typeof __typeof __typeof__', 'typeof_unqual __typeof_unqual __typeof_unqual__', '_BitInt _ExtInt'],
  attribute: ['__attribute__ __attribute', '__declspec _declspec', '_Alignas alignas', '_Noreturn', '__pragma'],
  operator: [
    'sizeof',
    '_Alignof alignof __alignof __alignof__',
    '_Countof',
    '_Generic',
    '__real__ __real __imag__ __imag',
  ],
  statement: [
    ...'if else switch case default while do for goto continue break return __label__'.split(' '),
    'asm __asm __asm__',
    '_Static_assert static_assert',
    '__try',
    '__except',
    '__finally',
    '__leave',
  ],
};

const KEYWORDS = new Map<string, Keyword>(
  (Object.keys(SPELLINGS) as KeywordRole[]).flatMap((role) =>
    SPELLINGS[role].flatMap((group) => {
      const spellings = group.split(' ');
      const keyword = { role, name: spellings[0] ?? group };
      return spellings.map((spelling) => [spelling, keyword] as const);
    }),
  ),
);

/** Ordinary names in older C, and so keywords only where a word or `(` follows. */
const NEWER_KEYWORDS = new Set(
  'asm typeof typeof_unqual alignof alignas static_assert thread_local constexpr'.split(' '),
);
const ATOMIC_TYPE: Keyword = { role: 'type-operator', name: '_Atomic' };
const BRACKETED_ATTRIBUTE: Keyword = { role: 'attribute', name: '[[' };

export function keywordAt(tokens: Tokens, index: number): Keyword | undefined {
  const token = tokens[index];
  if (token?.kind !== 'identifier') {
    return token?.text === '[' && textAt(tokens, index + 1) === '[' ? BRACKETED_ATTRIBUTE : undefined;
  }
  const keyword = KEYWORDS.get(token.text);
  if (!keyword) return undefined;
  const next = tokens[index + 1];
  if (next?.text === '(') return keyword.name === '_Atomic' ? ATOMIC_TYPE : keyword;
  return next?.kind !== 'identifier' && NEWER_KEYWORDS.has(token.text) ? undefined : keyword;
}

/** Whether the token is an identifier and no keyword. */
export function isNameAt(tokens: Tokens, index: number): boolean {
  return tokens[index]?.kind === 'identifier' && !keywordAt(tokens, index);
}

export function isSpecifier(keyword: Keyword | undefined): boolean {
  return keyword !== undefined && keyword.role !== 'operator' && keyword.role !== 'statement';
}

export function afterAttribute(tokens: Tokens, index: number): number {
  const text = textAt(tokens, index);
  if (text === '[') return closerOf(tokens, index) + 1;
  return text === '_Noreturn' ? index + 1 : afterArguments(tokens, index);
}

/** The index after any attributes and ignored keywords. The index of each attribute is added to `found`. */
export function afterAttributes(tokens: Tokens, start: number, found?: number[]): number {
  let index = start;
  for (let keyword = keywordAt(tokens, index); keyword; keyword = keywordAt(tokens, index)) {
    if (keyword.role === 'ignored' && keyword.name !== 'register') {
      index++;
    } else if (keyword.role === 'attribute') {
      found?.push(index);
      index = afterAttribute(tokens, index);
    } else {
      break;
    }
  }
  return index;
}
