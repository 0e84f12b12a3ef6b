import type { Span } from '../preprocess/token.js';
import type { FloatFormat } from './target.js';
import type { Expression } from './tree.js';

/** A C type, already sized for the target. Typedefs are resolved, and an enum is its integer type. */
export type CType =
  VoidType | IntegerType | FloatingType | PointerType | ArrayType | RecordType | FunctionType | UnknownType;

interface Qualified {
  readonly isConst?: boolean;
  readonly isVolatile?: boolean;
  readonly isRestrict?: boolean;
  /** The typedef name that the source used, for messages. */
  readonly alias?: string;
  /** Set where an attribute or the type's nature overrides the usual alignment. */
  readonly alignment?: number;
}

export interface VoidType extends Qualified {
  readonly kind: 'void';
}

export type IntegerRank = 'bool' | 'char' | 'short' | 'int' | 'long' | 'long long' | 'int128' | 'bit-precise';

export interface IntegerType extends Qualified {
  readonly kind: 'integer';
  /** As C spells it: `unsigned short`, `char`, `enum mode`. */
  readonly name: string;
  readonly rank: IntegerRank;
  readonly size: number;
  /** The width of its values: 1 for `_Bool`, N for `_BitInt(N)`. */
  readonly bits: number;
  readonly signed: boolean;
  readonly isEnum?: boolean;
}

export interface FloatingType extends Qualified {
  readonly kind: 'floating';
  readonly name: string;
  readonly format: FloatFormat;
  readonly size: number;
}

export interface PointerType extends Qualified {
  readonly kind: 'pointer';
  readonly to: CType;
  readonly size: number;
}

export interface ArrayType extends Qualified {
  readonly kind: 'array';
  /** Carries the array's `const`. */
  readonly element: CType;
  /** Undefined for `[]`, for a variable length, and for a length that could not be worked out. */
  readonly length: number | undefined;
  /** What stands between the brackets, constant or not. */
  readonly lengthExpression: Expression | undefined;
}

export interface RecordType extends Qualified {
  readonly kind: 'record';
  readonly record: RecordDefinition;
}

/** One object for each struct or union, so that identity compares them. */
export interface RecordDefinition {
  readonly keyword: 'struct' | 'union';
  readonly tag: string | undefined;
  /** Undefined while the type is incomplete. */
  readonly members: readonly Member[] | undefined;
  /** Undefined if incomplete, or if a member's size is unknown. */
  readonly size: number | undefined;
  readonly alignment: number | undefined;
}

export interface Member {
  /** Undefined for an anonymous struct or union and for an unnamed bit-field. */
  readonly name: string | undefined;
  readonly type: CType;
  readonly owner: RecordDefinition;
  /**
   * Bytes from the start of `owner`. Members of unknown size get a nominal one, so offsets still tell members
   * apart; they are true only where `owner.size` is known.
   */
  readonly offset: number;
  /** `offset` in bits from the byte at the member's own offset. */
  readonly bitField: { readonly offset: number; readonly width: number } | undefined;
  readonly attributes: Attributes;
  readonly nameSpan: Span;
}

export interface FunctionType extends Qualified {
  readonly kind: 'function';
  readonly returns: CType;
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
  readonly hasPrototype: boolean;
}

export interface Parameter {
  readonly name: string | undefined;
  /** After arrays and functions are adjusted to pointers. */
  readonly type: CType;
  /** Set where it is written as an array: `char a[16]`, `char a[static 16]`, `char a[n]`. */
  readonly declaredArray: { readonly type: ArrayType; readonly isStatic: boolean } | undefined;
  readonly attributes: Attributes;
}

/** A type from a missing header, or one that is not modelled: complex, vector, `va_list`. */
export interface UnknownType extends Qualified {
  readonly kind: 'unknown';
  readonly size: number | undefined;
}

/** The attributes that matter, merged over all declarations so far. Argument indexes count from 0. */
export interface Attributes {
  readonly noreturn?: boolean;
  readonly nonstring?: boolean;
  /** `pure` or `const`: the function writes no memory. */
  readonly pure?: boolean;
  /** The attribute `const`: the result depends on the arguments' values alone. */
  readonly stateless?: boolean;
  readonly returnsTwice?: boolean;
  readonly weak?: boolean;
  readonly cleanup?: boolean;
  readonly constexpr?: boolean;
  /** The attribute `malloc`: the result aliases nothing. */
  readonly malloc?: boolean;
  readonly allocSize?: readonly number[];
  /** `firstArgument` is undefined for a function that takes a `va_list`. */
  readonly format?: { readonly family: string; readonly format: number; readonly firstArgument: number | undefined };
  readonly formatArgument?: number;
  readonly access?: readonly AccessAttribute[];
}

export interface AccessAttribute {
  readonly mode: 'read_only' | 'write_only' | 'read_write' | 'none';
  readonly pointer: number;
  readonly size: number | undefined;
}
