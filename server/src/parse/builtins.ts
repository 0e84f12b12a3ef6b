// The names that a compiler knows without a declaration, and the standard ones that a missing header would have
// brought in with it.
import { basicTypes, integerOfSize, pointerTo, unknownType } from '../c/basic-types.js';
import { qualified } from '../c/compatibility.js';
import type { Target } from '../c/target.js';
import type { FunctionSymbol } from '../c/tree.js';
import type { Attributes, CType, FunctionType } from '../c/types.js';

/** Signatures, each with the library functions that have it. `__builtin_` before a name changes nothing. */
const LIBRARY: Readonly<Record<string, string>> = {
  'int(char*, string, ...)': 'sprintf',
  'int(char*, size, string, ...)': 'snprintf',
  'int(char*, string, any)': 'vsprintf',
  'int(char*, size, string, any)': 'vsnprintf',
  'int(string, ...)': 'printf scanf',
  'int(void*, string, ...)': 'fprintf fscanf',
  'int(string, string, ...)': 'sscanf',
  'char*(char*, string)': 'strcpy stpcpy strcat',
  'char*(char*, string, size)': 'strncpy stpncpy strncat',
  'void*(void*, bytes, size)': 'memcpy mempcpy memmove',
  'void*(void*, int, size)': 'memset',
  'void*(bytes, int, size)': 'memchr',
  'int(bytes, bytes, size)': 'memcmp',
  'size(string)': 'strlen',
  'size(string, size)': 'strnlen',
  'size(string, string)': 'strspn strcspn',
  'int(string, string)': 'strcmp strcasecmp',
  'int(string, string, size)': 'strncmp strncasecmp',
  'char*(string, int)': 'strchr strrchr',
  'char*(string, string)': 'strstr strpbrk',
  'char*(string)': 'strdup getenv',
  'char*(string, size)': 'strndup',
  'int(string)': 'puts atoi',
  'void*(size)': 'malloc alloca',
  'void*(size, size)': 'calloc',
  'void*(void*, size)': 'realloc',
  'void(void*)': 'free',
  'int(int)': 'abs',
  'long(long)': 'labs',
  'llong(llong)': 'llabs',
  'double(double)': 'fabs',
  'void(int)': 'exit _exit _Exit',
  'void()': 'abort',
};

/** Those that exist only with `__builtin_` before the name. */
const INTRINSICS: Readonly<Record<string, string>> = {
  'int(char*, int, size, string, ...)': '__sprintf_chk',
  'int(char*, size, int, size, string, ...)': '__snprintf_chk',
  'int(char*, int, size, string, any)': '__vsprintf_chk',
  'int(char*, size, int, size, string, any)': '__vsnprintf_chk',
  'int(int, string, ...)': '__printf_chk',
  'int(void*, int, string, ...)': '__fprintf_chk',
  'char*(char*, string, size)': '__strcpy_chk __stpcpy_chk __strcat_chk',
  'char*(char*, string, size, size)': '__strncpy_chk __stpncpy_chk __strncat_chk',
  'size(char*, string, size, size)': '__strlcpy_chk __strlcat_chk',
  'void*(void*, bytes, size, size)': '__memcpy_chk __mempcpy_chk __memmove_chk',
  'void*(void*, int, size, size)': '__memset_chk',
  'void*(size, size)': 'alloca_with_align',
  'void*(size, size, size)': 'alloca_with_align_and_max',
  'void*(int)': 'return_address frame_address',
  'void()': 'unreachable trap',
  'void(...)': 'va_start va_end va_copy c23_va_start prefetch',
  'int(...)':
    'clz clzl clzll ctz ctzl ctzll ffs ffsl ffsll popcount popcountl popcountll parity parityl parityll ' +
    'isnan isinf isinf_sign isfinite isnormal signbit fpclassify classify_type',
  'bool(...)': 'add_overflow sub_overflow mul_overflow',
  'u16(u16)': 'bswap16',
  'u32(u32)': 'bswap32',
  'u64(u64)': 'bswap64',
  'double(...)': 'inf huge_val nan',
  'float(...)': 'inff huge_valf nanf',
};

const PREFIX = '__builtin_';
const NEVER_RETURN = new Set(['exit', '_exit', '_Exit', 'abort', 'unreachable', 'trap']);
export const UNDECLARED: FunctionType = {
  kind: 'function',
  returns: unknownType,
  parameters: [],
  isVariadic: false,
  hasPrototype: false,
};

/** A target never changes, so nothing invalidates this. */
const typedefsByTarget = new WeakMap<Target, ReadonlyMap<string, CType>>();

export function builtinType(name: string, target: Target): CType | undefined {
  let typedefs = typedefsByTarget.get(target);
  if (!typedefs) {
    typedefs = new Map(Object.entries(builtinTypes(target)).map(([alias, type]) => [alias, { ...type, alias }]));
    typedefsByTarget.set(target, typedefs);
  }
  return typedefs.get(name);
}

/** The symbol for a call to an undeclared name. */
export function implicitFunction(name: string, target: Target): FunctionSymbol {
  const isPrefixed = name.startsWith(PREFIX);
  const plain = isPrefixed ? name.slice(PREFIX.length) : name;
  const signature = signatureIn(LIBRARY, plain) ?? (isPrefixed ? signatureIn(INTRINSICS, plain) : undefined);
  const attributes: Attributes = signature && NEVER_RETURN.has(plain) ? { noreturn: true } : {};
  const type = signature ? signatureType(signature, target) : UNDECLARED;
  const isDeclared = signature !== undefined || /^__(builtin|atomic|sync|c11_atomic)_/.test(name);
  return { kind: 'function', name, type, attributes, isDeclared, inSystemHeader: isDeclared };
}

function signatureIn(table: Readonly<Record<string, string>>, name: string): string | undefined {
  return Object.entries(table).find(([, names]) => ` ${names} `.includes(` ${name} `))?.[0];
}

function signatureType(signature: string, target: Target): FunctionType {
  const types = basicTypes(target);
  const named: Readonly<Record<string, CType>> = {
    ...types,
    llong: types.longLong,
    'char*': types.charPointer,
    'void*': types.voidPointer,
    string: pointerTo(qualified(types.char, { isConst: true }), target),
    bytes: pointerTo(qualified(types.void, { isConst: true }), target),
    u16: integerOfSize(2, false, target),
    u32: integerOfSize(4, false, target),
    u64: integerOfSize(8, false, target),
  };
  const [returns = unknownType, ...parameters] = (signature.match(/[\w*]+/g) ?? []).map(
    (word) => named[word] ?? unknownType,
  );
  return {
    kind: 'function',
    returns,
    parameters: parameters.map((type) => ({ name: undefined, type, declaredArray: undefined, attributes: {} })),
    isVariadic: signature.includes('...'),
    hasPrototype: true,
  };
}

function builtinTypes(target: Target): Record<string, CType> {
  const types = basicTypes(target);
  const exactWidths = [1, 2, 4, 8].flatMap((size): [string, CType][] => [
    [`int${size * 8}_t`, integerOfSize(size, true, target)],
    [`uint${size * 8}_t`, integerOfSize(size, false, target)],
  ]);
  const half: CType = { kind: 'unknown', size: 2, alignment: 2 };
  return {
    ...Object.fromEntries(exactWidths),
    bool: types.bool,
    size_t: types.size,
    ssize_t: types.ptrdiff,
    ptrdiff_t: types.ptrdiff,
    intptr_t: types.ptrdiff,
    uintptr_t: types.size,
    intmax_t: types.intmax,
    uintmax_t: types.uintmax,
    wchar_t: types.wchar,
    __int128_t: types.int128,
    __uint128_t: types.unsignedInt128,
    __builtin_va_list: variadicListType(target),
    _Float16: half,
    __fp16: half,
    __bf16: half,
    _Float32: types.float,
    _Float32x: types.double,
    _Float64: types.double,
    _Float64x: types.longDouble,
    __float80: types.longDouble,
    _Float128: types.float128,
    __float128: types.float128,
  };
}

/** A plain pointer, except in the System V conventions for x86-64 and AArch64. */
function variadicListType(target: Target): CType {
  const isWide = target.longSize === 8;
  const isX86 = isWide && target.longDoubleFormat === 'x87';
  const size = isX86 ? 24 : isWide && target.bitFields === 'arm' ? 32 : target.pointerSize;
  return { kind: 'unknown', size, alignment: Math.min(target.pointerSize, target.scalarAlignment) };
}
