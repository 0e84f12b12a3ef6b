// The names that a compiler knows without a declaration, and the standard ones that a missing header would have
// brought in with it.
import { basicTypes, integerOfSize, pointerTo, unknownType } from '../c/basic-types.js';
import { qualified } from '../c/compatibility.js';
import type { Target } from '../c/target.js';
import type { FunctionSymbol } from '../c/tree.js';
import type { Attributes, CType, FunctionType } from '../c/types.js';
import { INTRINSIC_SIGNATURES, LIBRARY_SIGNATURES } from './signatures.js';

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
  const signature = LIBRARY_SIGNATURES.get(plain) ?? (isPrefixed ? INTRINSIC_SIGNATURES.get(plain) : undefined);
  const attributes: Attributes = signature && NEVER_RETURN.has(plain) ? { noreturn: true } : {};
  const type = signature ? signatureType(signature, target) : UNDECLARED;
  const isDeclared = signature !== undefined || /^__(builtin|atomic|sync|c11_atomic)_/.test(name);
  return { kind: 'function', name, type, attributes, isDeclared, inSystemHeader: isDeclared };
}

/** The library's function, unless the arguments show that a namesake from a missing header is meant. */
export function meantBy(symbol: FunctionSymbol, argumentTypes: readonly CType[]): FunctionSymbol {
  const { parameters, isVariadic } = symbol.type;
  const suits = (type: CType, index: number) => {
    const wanted = parameters[index]?.type.kind ?? (isVariadic ? 'unknown' : undefined);
    if (wanted === undefined || wanted === 'unknown') return wanted === 'unknown';
    return type.kind !== 'record' && (wanted === 'pointer' || !['pointer', 'array', 'function'].includes(type.kind));
  };
  const isMeant = argumentTypes.length >= parameters.length && argumentTypes.every(suits);
  if (isMeant || !symbol.type.hasPrototype || symbol.name.startsWith(PREFIX)) return symbol;
  return { ...symbol, type: UNDECLARED, attributes: {}, isDeclared: false, inSystemHeader: false };
}

function signatureType(signature: string, target: Target): FunctionType {
  const types = basicTypes(target);
  const named: Readonly<Record<string, CType>> = {
    ...types,
    llong: types.longLong,
    ssize: types.ptrdiff,
    'wchar*': pointerTo(types.wchar, target),
    wide: pointerTo(qualified(types.wchar, { isConst: true }), target),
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
