// What a library function does, as data. Numbers are indexes of arguments, and counts are in characters of the
// function's own width.
import type { Dialect } from '../format/dialect.js';

export type Model = Behaviour & {
  /** Its characters are `wchar_t`. */
  readonly isWide?: boolean;
  /** Its characters are `TCHAR`, as wide as its arguments' types say. */
  readonly isGeneric?: boolean;
  /** Its bound counts bytes, even where its characters are wide. */
  readonly countsBytes?: boolean;
  /** The arguments that it reads up to their NUL. */
  readonly strings?: readonly number[];
  /** Pointers through which it stores something unknown. */
  readonly stores?: readonly number[];
  /** It fills the one `struct tm` that `localtime` and `gmtime` return. */
  readonly overwritesTime?: boolean;
  /** It sets `optarg` to one of the program's arguments. */
  readonly takesOption?: boolean;
  readonly neverReturns?: boolean;
  /**
   * What a project's own function of this name is. `same`: a stand-in for systems that lack it. `likely-other`:
   * something else, even with no body in sight, unless a system header declares it. By default it is something else
   * if the project defines it.
   */
  readonly namesake?: 'same' | 'likely-other';
};

export type Behaviour =
  | Print
  | Scan
  | FormatTime
  | CopyString
  | CopyPadded
  | CopyBytes
  | Fill
  | Input
  | ReadLine
  | NumberText
  | Rewrite
  | Tokenize
  | Duplicate
  | Allocate
  | Measure
  | Compare
  | Search
  | Read
  | Compute
  | CheckedArithmetic
  | Classify
  | ReturnText
  | BreakDownTime;

/** Zero on success. An `hresult` is negative on failure, and an `errno` is positive. */
export type Status = 'errno' | 'hresult';

/** What a call with a bound does about text that does not fit. By default it cuts the text and ends it with a NUL. */
export interface Bounded {
  /** `fails`: it stores nothing of use, and by default the program ends. `leaves-open`: it stores no NUL. */
  readonly whenFull?: 'fails' | 'leaves-open';
  /** An argument that limits the characters taken. `_TRUNCATE` there asks for the text to be cut. */
  readonly taken?: number;
  /** The result that says that the text did not fit, where that is not -1. */
  readonly failure?: bigint;
}

export interface Print extends Bounded, Dialect {
  readonly kind: 'print';
  readonly format: number;
  /** Undefined for the `v` forms. */
  readonly firstArgument: number | undefined;
  /** `buffer` is argument 0; `allocation` is stored through argument 0; `result` is an allocation that it returns. */
  readonly into: 'buffer' | 'allocation' | 'result' | 'stream';
  readonly bound?: number;
  /** The most characters that it ever writes, without the NUL. */
  readonly longest?: number;
  /** By default it returns the length of the whole output, cut or not. */
  readonly returns?: 'stored' | 'length-or-failure' | Status;
}

export interface Scan extends Dialect {
  readonly kind: 'scan';
  readonly format: number;
  readonly firstArgument: number | undefined;
  /** The string that it scans, if it is not a stream. */
  readonly source?: number;
}

/** `strftime(buffer, bound, format, time)` */
export interface FormatTime {
  readonly kind: 'format-time';
}

/** The destination is argument 0. */
export interface CopyString extends Bounded {
  readonly kind: 'copy-string';
  readonly appends: boolean;
  readonly source: number;
  /** Whether `limit` limits the characters taken, as in `strncat`, or the whole result, as in `strlcpy`. */
  readonly bound: 'none' | 'source' | 'result';
  readonly limit?: number;
  /** It fills the rest of its bound with zeros. */
  readonly pads?: boolean;
  readonly returns: 'start' | 'end' | 'length' | 'length-or-failure' | Status;
}

/** `strncpy(destination, source, count)` */
export interface CopyPadded {
  readonly kind: 'copy-padded';
  readonly returns: 'start' | 'end';
}

export interface CopyBytes {
  readonly kind: 'copy-bytes';
  readonly destination: number;
  readonly source: number;
  readonly count: number;
  /** The destination's size, as `memcpy_s` is told it. A larger count makes the call fail. */
  readonly bound?: number;
  readonly mayOverlap: boolean;
  readonly returns: 'start' | 'end' | 'unknown';
}

/** The destination is argument 0. With no `value`, it fills with zeros. */
export interface Fill {
  readonly kind: 'fill';
  readonly value?: number;
  readonly count: number;
}

/** Stores data from outside the program. */
export interface Input {
  readonly kind: 'input';
  readonly destination: number;
  /** The arguments whose product bounds what it stores. */
  readonly bound: readonly number[];
  /** The one bound is a pointer to the count, and receives the count stored, with or without the NUL. */
  readonly boundReceives?: 'size' | 'length';
  /** Another pointer that receives the count stored. */
  readonly reports?: number;
  /** Whether it stores a NUL after the data. */
  readonly terminates: boolean;
  /** It stores all of its bound, or with none, all of `longest`. */
  readonly fills?: boolean;
  /** The most that it ever stores, without the NUL, where the library sets that. */
  readonly longest?: Longest;
  /** Nothing gives grounds to expect that the data reaches the bound, or that it lacks a NUL. */
  readonly isTame?: boolean;
  /** A string of the other width, which it converts. */
  readonly converts?: number;
  /** The count of its source. Where that is less than the bound, nothing gives grounds to expect the bound. */
  readonly offered?: number;
  /** The argument that may hold `MSG_TRUNC`. */
  readonly flags?: number;
  /** With this bit in that argument, it allocates a buffer and stores a pointer to it at the destination. */
  readonly allocatesIf?: { readonly flags: number; readonly bit: bigint };
  /** Another buffer for text, which it treats as it does the first. */
  readonly second?: { readonly destination: number; readonly bound: readonly number[] };
  /**
   * By default, text that does not fit is a failure. `leaves-open`: it stores the start, with no NUL.
   * `cuts`: it stores the start and a NUL, and returns the bound. `measures`: it returns the size needed.
   */
  readonly whenFull?: 'leaves-open' | 'cuts' | 'measures';
  readonly returns: InputResult;
  /** The result of a failure, where `returns` says -1 and it is not. `negative`: any negated `errno`. */
  readonly failure?: bigint | 'negative';
}

export type Longest = number | 'path' | 'address' | 'host' | 'temporary';

/**
 * On success and on failure: `count`, the characters stored without a NUL, or -1; `length`, that or 0; `size`, those
 * with the NUL, or 0; `items`, at most the last bound; `buffer`, the destination or null; `status`, 0 or -1;
 * `error`, 0 or anything else; `flag`, anything else or 0; `nothing`, as it cannot fail.
 */
export type InputResult =
  'count' | 'length' | 'size' | 'items' | 'buffer' | 'status' | 'error' | 'flag' | 'nothing' | 'unknown';

/** `getline(&line, &size, ...)` */
export interface ReadLine {
  readonly kind: 'read-line';
}

/** Writes argument 0 as text, and returns the destination or, with a bound, an `errno`. */
export interface NumberText {
  readonly kind: 'number-text';
  readonly destination: number;
  readonly bound?: number;
  readonly style:
    | { readonly radix: number; readonly isSigned: boolean }
    | {
        readonly conversion: 'f' | 'e' | 'g';
        readonly width?: number;
        readonly precision: number;
        readonly sign?: number;
      };
}

/** Changes the characters of the string at argument 0, but not its length. */
export interface Rewrite {
  readonly kind: 'rewrite';
}

/** Ends the next token with a NUL, and returns it or null. */
export interface Tokenize {
  readonly kind: 'tokenize';
  /** The string to start on, unless it is null. */
  readonly source?: number;
  /** The pointer through which it keeps its place. With none, the library keeps it. */
  readonly saved?: number;
}

export interface Duplicate {
  readonly kind: 'duplicate';
  readonly bound?: number;
  /** It allocates the bound and a NUL, however short the string is. */
  readonly pads?: boolean;
}

export interface Allocate {
  readonly kind: 'allocate';
  /** The arguments whose product is the size. */
  readonly size: readonly number[];
  readonly contents: 'blank' | 'zero' | 'kept' | 'unknown';
  readonly isOnStack?: boolean;
}

/** The length of argument 0, or of some start of it. */
export interface Measure {
  readonly kind: 'measure';
  readonly bound?: number;
  readonly isPrefix?: boolean;
}

/** Returns 0 only if arguments 0 and 1 are alike, as far as the bound. */
export interface Compare {
  readonly kind: 'compare';
  readonly bound?: number;
}

/** Returns a pointer into argument 0. */
export interface Search {
  readonly kind: 'search';
  /** Argument 1 is a character, a set of them, or a string. */
  readonly seeks: 'character' | 'set' | 'string';
  /** Set where argument 0 is bytes and not a string. */
  readonly count?: number;
  readonly neverFails?: boolean;
}

/** Changes nothing that the program can see, but for what `stores` points to. */
export interface Read {
  readonly kind: 'read';
  /** Pointers that it reads as many bytes from as the product of `count`. */
  readonly bytes?: { readonly pointers: readonly number[]; readonly count: readonly number[] };
  /** `isUsual`: ordinary runs reach both ends, so findings may go by them. */
  readonly returns?: { readonly min: bigint; readonly max?: bigint; readonly isUsual?: boolean };
  /** The same numbers and unchanged strings give the same result. */
  readonly isRepeatable?: boolean;
}

export interface Compute {
  readonly kind: 'compute';
  readonly operation: 'absolute' | 'floor' | 'ceiling' | 'truncate' | 'round' | 'minimum' | 'maximum' | 'change-case';
}

/** Stores what the first two arguments give through the third, and returns whether it did not fit. */
export interface CheckedArithmetic {
  readonly kind: 'checked-arithmetic';
  readonly operator: '+' | '-' | '*';
}

/** Non-zero only for a character from `first` to `last`. */
export interface Classify {
  readonly kind: 'classify';
  readonly first: number;
  readonly last: number;
}

/**
 * Returns a string that the library owns. With a `length`, the next call overwrites it. With none, whoever starts the
 * program chooses it.
 */
export interface ReturnText {
  readonly kind: 'return-text';
  readonly length?: { readonly min: number; readonly usual: number; readonly max: number };
}

/** Fills the `struct tm` that `destination` points to, and returns it or null. */
export interface BreakDownTime {
  readonly kind: 'break-down-time';
  readonly destination: number;
}
