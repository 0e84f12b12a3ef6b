// What a library function does, as data. Numbers are indexes of arguments, and counts are in characters of the
// function's own width.

export type Model = Behaviour & {
  /** Its characters are `wchar_t`. */
  readonly isWide?: boolean;
  /** The arguments that it reads up to their NUL. */
  readonly strings?: readonly number[];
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
  | Duplicate
  | Allocate
  | Measure
  | Compare
  | Search
  | Read
  | Compute
  | Classify
  | ReturnText
  | BreakDownTime;

export interface Print {
  readonly kind: 'print';
  readonly format: number;
  /** Undefined for the `v` forms. */
  readonly firstArgument: number | undefined;
  /** `buffer` is argument 0; `allocation` is stored through argument 0. */
  readonly into: 'buffer' | 'allocation' | 'stream';
  readonly bound?: number;
}

export interface Scan {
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

/** `(destination, source, bound?)` */
export interface CopyString {
  readonly kind: 'copy-string';
  readonly appends: boolean;
  /** Whether argument 2 limits the characters taken, as in `strncat`, or the whole result, as in `strlcpy`. */
  readonly bound: 'none' | 'source' | 'result';
  readonly returns: 'start' | 'end' | 'length';
}

/** `strncpy(destination, source, count)` */
export interface CopyPadded {
  readonly kind: 'copy-padded';
  readonly returns: 'start' | 'end';
}

/** The count is argument 2. */
export interface CopyBytes {
  readonly kind: 'copy-bytes';
  readonly destination: number;
  readonly source: number;
  readonly mayOverlap: boolean;
  readonly returns: 'start' | 'end';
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
  /** Whether it stores a NUL after the data. */
  readonly terminates: boolean;
  /** The longest text that it ever stores, where the library sets one. */
  readonly longest?: number | 'path' | 'address';
  /** Other pointers that it stores through. */
  readonly stores?: readonly number[];
  /** `count` is of bytes, or -1; `items` is at most the last bound; `buffer` may be null; `status` is 0 or -1. */
  readonly returns: 'count' | 'items' | 'buffer' | 'status';
}

export interface Duplicate {
  readonly kind: 'duplicate';
  readonly bound?: number;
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
  readonly stores?: readonly number[];
  readonly returns?: { readonly min: bigint; readonly max: bigint | undefined };
}

export interface Compute {
  readonly kind: 'compute';
  readonly operation: 'absolute' | 'floor' | 'ceiling' | 'truncate' | 'round' | 'minimum' | 'maximum' | 'change-case';
}

/** Non-zero only for a character from `first` to `last`. */
export interface Classify {
  readonly kind: 'classify';
  readonly first: number;
  readonly last: number;
}

/** Returns a string that the library owns. With no `length`, whoever starts the program chooses it. */
export interface ReturnText {
  readonly kind: 'return-text';
  readonly length?: { readonly min: number; readonly max: number };
}

/** Fills the `struct tm` that `destination` points to, and returns it or null. */
export interface BreakDownTime {
  readonly kind: 'break-down-time';
  readonly destination: number;
}
