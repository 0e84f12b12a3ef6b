// What a caller needs to know of a function, as data that survives JSON. Integers are decimal strings.
//
// A summary speaks of symbols: numbers and objects, each with a recipe by which a caller works it out from its own
// arguments and memory. `strlen(s) + 1` in the function is `length(argument 0) + 1` here, and whatever the caller
// knows of that string once it is applied. A scene is what was known at one point, in terms of the symbols.
import type { ArithmeticOperator } from '../c/tree.js';
import type { CType, IntegerType } from '../c/types.js';
import type { Dialect } from '../format/dialect.js';
import type { Condition } from '../ranges/linear.js';
import type { ReasonKind } from '../ranges/reason.js';

/** A stretch of source. Its place is kept beside the summary, so that moving a function changes nothing here. */
export interface SiteRef {
  readonly owner: string;
  readonly index: number;
}

export interface Site extends SiteRef {
  readonly text: string;
}

/** A type with no struct, array or function in it: those are `unknown`. */
export type PlainType = CType;

export interface FunctionSummary extends Vocabulary {
  readonly kind: 'function';
  readonly parameters: readonly { readonly name: string; readonly type: PlainType }[];
  readonly isVariadic: boolean;
  readonly returns: PlainType;
  /** The writes and reads that only a caller can judge. */
  readonly requires: readonly Requirement[];
  /** False if some were left out, so that those that fit prove nothing of the call as a whole. */
  readonly isComplete: boolean;
  /** The ways in which it returns, each with its result as the only value. Undefined if they were not worked out. */
  readonly ensures: readonly Exit[] | undefined;
  /** The `const char *` strings that it is taken not to change. Where a caller may see them change, nothing is ensured. */
  readonly steady: readonly number[];
  /** A parameter and the `...` after it reach the library as a format and its arguments. */
  readonly forwards:
    | { readonly family: 'print' | 'scan'; readonly format: number; readonly unit: number; readonly dialect: Dialect }
    | undefined;
}

export interface VariableSummary extends Vocabulary {
  readonly kind: 'variable';
  readonly size: number;
  /** The innermost element of an array, or else the variable's own type. */
  readonly element: PlainType;
  readonly isConstant: boolean;
  readonly initial: Holding | undefined;
}

export type Summary = FunctionSummary | VariableSummary;

export interface Vocabulary {
  readonly symbols: readonly Definition[];
  /** Scenes name these by the bits of a mask. */
  readonly touches: readonly Touch[];
}

/** A change to memory that the caller may know something of. */
export type Touch =
  /** Unknown code runs. */
  | { readonly kind: 'unknown' }
  /** There are too many to list: anything that the arguments or unknown code can reach. */
  | { readonly kind: 'everything' }
  | { readonly kind: 'escape'; readonly object: number }
  /** A write through a pointer that was read from memory, or that unknown code gave. */
  | { readonly kind: 'indirect'; readonly type: PlainType | undefined; readonly member: MemberName | undefined }
  | {
      readonly kind: 'write';
      readonly object: number;
      readonly type: PlainType | undefined;
      readonly member: MemberName | undefined;
      /** Undefined if it may lie before the pointer. */
      readonly from: number | undefined;
      /** Undefined if it may go on to the end of the array or, if it `leavesArray`, of the object. */
      readonly size: number | undefined;
      readonly leavesArray: boolean;
    };

export interface Scene {
  /** The touches that may have happened by then. */
  readonly touches: number;
  /** What is known of the numbers. Those about a step's operands come before those about its result. */
  readonly facts: readonly (Claim | { readonly symbol: number; readonly range: Interval })[];
  /** The numbers that something unknown has tested, so that their types are no evidence. */
  readonly doubted: readonly number[];
  readonly memory: readonly (Holding & { readonly object: number; readonly isEscaped: boolean })[];
  readonly values: readonly Datum[];
}

export interface Exit extends Scene {
  readonly doubts: number;
}

/** A call of the library or a character store, with the scene's values as its arguments. */
export interface Requirement extends Scene {
  /** The library function, or `STORE`. */
  readonly name: string;
  readonly site: Site;
  readonly callee: Site;
  readonly type: PlainType;
  readonly result: 'used' | 'ignored' | 'cast-to-void';
  readonly arguments: readonly Written[];
  /** The calls between the function and the site, the outermost first. */
  readonly route: readonly Site[];
  /** It writes to a parameter, and the function was checked against the size that the next parameter gives. */
  readonly hasSizeBeside: boolean;
  /** Every call of the function gets there. */
  readonly isCertain: boolean;
  /** The numbers on which tests that lead there depend, where the scene does not hold those tests. */
  readonly unsureOn: readonly number[];
}

/** The name under which a character store passes for a call, with its address as the argument. */
export const STORE = 'store';

/** An expression, as far as messages and formats need it. */
export interface Written {
  readonly site: Site;
  readonly type: PlainType;
  /** Its type before it was converted. */
  readonly ownType: PlainType;
}

export type Definition =
  | {
      readonly kind: 'computed';
      readonly step: Step;
      readonly operands: readonly Datum[];
      /** The touches that may have happened before it. */
      readonly touches: number;
      readonly site: Site;
      /** Stands in where the caller's values are not of the kind that the step takes. */
      readonly limits: Interval | undefined;
    }
  | {
      readonly kind: 'choice';
      readonly options: readonly Option[];
      readonly limits: Interval | undefined;
      readonly isLength: boolean;
    }
  | ({ readonly kind: 'number'; readonly range: Interval; readonly tests: PlainTest | undefined } & NumberTraits)
  | { readonly kind: 'literal'; readonly units: readonly number[]; readonly element: IntegerType; readonly site: Site }
  | { readonly kind: 'array'; readonly storage: 'local' | 'heap'; readonly size: Sum | undefined; readonly site: Site }
  | {
      readonly kind: 'global';
      readonly name: string;
      readonly linkage: 'external' | 'file' | 'function';
      /** The source file that it was compiled in, which owns it if it is `static`. */
      readonly file: string;
      readonly size: Sum | undefined;
      readonly site: Site;
    }
  | {
      readonly kind: 'outside';
      readonly name: string;
      readonly textLength: Interval | undefined;
      readonly isReadOnly: boolean;
      readonly isConstText: boolean;
    };

export type Step =
  | { readonly kind: 'argument'; readonly index: number }
  /** The arguments that `...` takes. */
  | { readonly kind: 'rest' }
  | { readonly kind: 'load'; readonly type: PlainType; readonly member: MemberName | undefined }
  | { readonly kind: 'length'; readonly unit: number }
  /** The bytes by which one pointer lies past another. */
  | { readonly kind: 'distance' }
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator; readonly type: IntegerType }
  | { readonly kind: 'wrap'; readonly type: IntegerType; readonly from: IntegerType | undefined }
  | { readonly kind: 'shorter'; readonly fills: Omit<Ground, 'site'> | undefined }
  /** What one directive writes. Its operands are its arguments, with a length in the place of a string. */
  | { readonly kind: 'directive'; readonly text: string; readonly unit: number; readonly types: readonly PlainType[] }
  /** What a format writes with a `va_list`. */
  | { readonly kind: 'output'; readonly unit: number }
  /** A function of numbers that gives the same result each time, such as `ntohs`. */
  | { readonly kind: 'repeatable'; readonly operation: string; readonly type: IntegerType }
  /** Its operand, or a negative number. */
  | { readonly kind: 'unless-failed' };

export interface Option {
  /** What held where it was chosen. */
  readonly when: readonly Claim[];
  readonly value: Datum;
  readonly range: Interval | undefined;
}

export interface NumberTraits {
  readonly label: string | undefined;
  readonly isLength: boolean;
  readonly isChoice: boolean;
  readonly isCursor: boolean;
  readonly isPrinted: boolean;
  readonly assumptions: readonly string[];
}

export interface Sum {
  readonly constant: string;
  readonly terms: readonly (readonly [symbol: number, factor: string])[];
}

export interface Interval {
  readonly min: string;
  readonly max: string;
  readonly low: Bound | undefined;
  readonly high: Bound | undefined;
}

export interface Bound {
  readonly value: string;
  readonly reason: Ground | undefined;
  readonly isDefault: boolean;
}

export interface Ground {
  readonly kind: ReasonKind;
  readonly site: Site;
  readonly text: string;
}

export interface Claim {
  readonly sum: Sum;
  readonly is: Condition['is'];
  /** Set if the code states it. */
  readonly evidence?: { readonly reason: Ground | undefined } | undefined;
}

export interface PlainTest {
  readonly whenSet: readonly Claim[];
  readonly whenClear: readonly Claim[];
  readonly reason: Ground;
}

export interface MemberName {
  readonly tag: string | undefined;
  readonly name: string;
  readonly offset: number;
  readonly ownerSize: number | undefined;
}

export type Datum =
  | { readonly kind: 'unknown' }
  /** Just what the symbol is. */
  | { readonly kind: 'symbol'; readonly symbol: number }
  | {
      readonly kind: 'integer';
      readonly sum: Sum;
      readonly origin?: Ground | undefined;
      readonly overrun?: { readonly result: Sum; readonly bound: Sum; readonly destination: Spot } | undefined;
    }
  | {
      readonly kind: 'floating';
      /** The least and the greatest value, then those that the code gives grounds for. */
      readonly ends: readonly (string | null)[];
      readonly mayBeNaN: boolean;
      readonly reason: Ground | undefined;
    }
  | { readonly kind: 'pointer'; readonly spots: readonly Spot[]; readonly isSet: Sum }
  | { readonly kind: 'list'; readonly items: readonly (Written & { readonly value: Datum })[] };

export interface Spot {
  readonly object: number;
  readonly offset: Sum;
  readonly window:
    | { readonly start: Sum; readonly size?: number; readonly member: MemberName | undefined; readonly site: Site }
    | undefined;
}

export interface Holding {
  readonly cells: readonly {
    readonly offset: Sum;
    readonly size: number;
    readonly type: PlainType;
    readonly member: MemberName | undefined;
    readonly value: Datum;
  }[];
  readonly runs: readonly {
    readonly kind: 'zero' | 'text' | 'open' | 'stale';
    readonly from: Sum;
    readonly to: Sum;
    readonly unit: number | undefined;
    readonly member: MemberName | undefined;
    /** What wrote it: the name of a library function, or `STORE`. */
    readonly writer: { readonly name: string; readonly site: Site } | undefined;
    readonly sourceLength: Sum | undefined;
  }[];
  readonly isBlank: boolean;
}
