// What the analysis learned about one function. All judging that needs ranges is done; wording is not.
// Facts hold tree nodes and tokens, never offsets, so they stay true while edits move the function.
import type { Binary, Call, Expression, StringLiteral, Variable } from '../c/tree.js';
import type { Member } from '../c/types.js';
import type { ArgumentValues, Count } from '../format/argument.js';
import type { Piece } from '../format/piece.js';
import type { TranslationUnit } from '../parse/unit.js';
import type { Location, Span } from '../preprocess/token.js';
import type { Reason } from '../ranges/reason.js';
import type { FunctionSummary, SiteRef, VariableSummary } from '../summaries/summary.js';
import type { Traits } from '../summaries/traits.js';

export type Level = 1 | 2;

export interface AnalysisOptions {
  readonly level: Level;
  /** A project's wrappers, by the library function that each behaves like. */
  readonly wrappers: ReadonlyMap<string, string>;
}

/** `detail` follows ranges even where no finding depends on them, for a hover. */
export type Goal = 'findings' | 'detail' | 'summary';

/** What surrounds a function. */
export interface Setting {
  /** The source file that is being compiled. */
  readonly path: string;
  readonly unit: TranslationUnit;
  readonly options: AnalysisOptions;
  /** Undefined if no definition is known. */
  traitsOf(name: string): Traits | undefined;
}

/** The summaries that a plan wanted, by name. A function with none is unknown code. */
export interface Known {
  readonly functions: ReadonlyMap<string, FunctionSummary>;
  readonly variables: ReadonlyMap<string, VariableSummary>;
  /** The present place of a site. It is asked when a note is shown. */
  locate(site: SiteRef): Location | undefined;
}

export interface FunctionFacts {
  /** The function's own modelled calls that some path reaches, in source order. */
  readonly calls: readonly CallFact[];
  /** Its judged character stores, in source order. Each passes for a call named `STORE` that spans the assignment. */
  readonly stores: readonly CallFact[];
  /** Calls and stores inside other functions, with this function's arguments. Each has `via` set. */
  readonly helperCalls: readonly CallFact[];
  readonly hazards: readonly Hazard[];
  /** Member arrays that this function reads as strings, with one such use. */
  readonly membersReadAsStrings: ReadonlyMap<Member, Span>;
  /** The functions called that the project defines. */
  readonly visibleHelpers: ReadonlySet<string>;
  readonly summaryUses: readonly { readonly call: Call; readonly summary: FunctionSummary }[];
  /** `reduced`: a step budget ran out, so more values are unknown. `abandoned`: there are no facts. */
  readonly effort: 'full' | 'reduced' | 'abandoned';
}

/** `min` and `max` are guaranteed. */
export interface Quantity extends Count {
  /** What findings go by at the chosen level: the most that is needed, or the least room. */
  readonly expected: bigint;
  /** Set where it depends on values with no stated limit: `strlen(s) + 1`. */
  readonly formula: string | undefined;
  readonly reasons: readonly Reason[];
}

/** `fits` and `exceeds` hold on every run; `may-exceed` is the expected reading; `unknown` is never reported. */
export type Verdict = 'fits' | 'unknown' | 'may-exceed' | 'exceeds';

/** Bytes needed against bytes available. Wide functions count in bytes too. */
export interface Fit {
  readonly verdict: Verdict;
  /** With the NUL, where one is written. */
  readonly need: Quantity;
  /** What is left from the pointer on. Undefined if unknown. */
  readonly room: Quantity | undefined;
  /** How many bytes are missing on the expected reading, exact even where both sides are formulas. */
  readonly shortfall: bigint;
  /** What `fits` rests on, each a clause: "'name' is terminated within its 12 bytes". */
  readonly assumptions: readonly string[];
  /** What blocks the proof of an `unknown`. In an excess, the one value that the room depends on. */
  readonly obstacle?: Obstacle | undefined;
}

export interface Obstacle {
  /** With `negative` and `wraps` it would fit, if no number wrapped around. */
  readonly problem: 'negative' | 'wraps' | 'before-start' | 'large' | 'small';
  /** As the source writes it. */
  readonly subject: string | undefined;
  /** How large or small the code states that it can be. */
  readonly reaches?: bigint | undefined;
}

/** The object, member or row that a pointer points into. */
export interface Buffer {
  readonly name: string;
  readonly size: Quantity | undefined;
  /** Whether the pointer is known to be at its first byte. */
  readonly atStart: boolean;
  readonly origin: BufferOrigin;
}

export type BufferOrigin =
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'member'; readonly member: Member }
  | { readonly kind: 'row'; readonly at: Span }
  | { readonly kind: 'allocation'; readonly call: Call; readonly sizeArguments: readonly Expression[] }
  | { readonly kind: 'literal'; readonly literal: StringLiteral }
  /** `isPresumed`: only a neighbouring parameter's name or use says that it is the size. */
  | { readonly kind: 'parameter'; readonly variable: Variable; readonly isPresumed: boolean }
  | { readonly kind: 'unknown' };

export interface Access {
  readonly pointer: Expression;
  readonly buffer: Buffer;
  /** The argument that gives the count or bound, if one does. */
  readonly count: Expression | undefined;
  readonly fit: Fit;
}

export interface CallFact {
  readonly call: Call;
  /** The library function that it behaves like, without `__builtin_` or `_chk`; else its own name. */
  readonly name: string;
  /** The call in the analysed function that leads to this one, if this one is in a helper. */
  readonly via: Call | undefined;
  /** The calls between `via` and this one, the outermost first. */
  readonly route?: readonly Span[] | undefined;
  /** The bytes written, against the destination. Calls with a `bound` never exceed here unless the bound does. */
  readonly write: Access | undefined;
  /** The size that `snprintf`, `strncat`, `fgets`, `read` and kin are told they may write, against the room. */
  readonly bound: Access | undefined;
  /** The whole output of `snprintf`, `strftime` or `strlcpy` as `need`, against its bound as `room`. */
  readonly truncation: Fit | undefined;
  /** Counted reads, as by `memcpy` or `fwrite`. */
  readonly reads: readonly Access[];
  /** The arguments read as strings, other than through a format. */
  readonly strings: readonly StringFact[];
  readonly format: FormatFact | undefined;
  /** The guaranteed range of an integer result, where there is one. */
  readonly returns: Count | undefined;
  readonly result: 'used' | 'ignored' | 'cast-to-void';
}

export interface FormatFact {
  readonly family: 'printf' | 'scanf' | 'strftime';
  readonly argument: Expression;
  readonly isNull: boolean;
  /** The index in `call.arguments` of the first variadic argument. Undefined for the `v` forms. */
  readonly firstArgument: number | undefined;
  /** Each format that the argument can be, the worst first. Empty if it is unknown. */
  readonly alternatives: readonly FormatAlternative[];
  /** Over all alternatives, without the NUL. */
  readonly output: Quantity;
}

export interface FormatAlternative {
  readonly literal: StringLiteral;
  /** Pieces index `literal.units`. */
  readonly pieces: readonly PieceFact[];
  /** The first piece that does not fit the room or bound; `pieces.length` if only the NUL does not. */
  readonly firstExcess: number | undefined;
}

export interface PieceFact {
  readonly piece: Piece;
  readonly bytes: Quantity;
  readonly longest: string | undefined;
  /** Undefined where the piece takes none, or the argument is missing or in a `va_list`. */
  readonly argument: ArgumentFact | undefined;
  readonly width: ArgumentFact | undefined;
  readonly precision: ArgumentFact | undefined;
  /** What scanf's `%s`, `%c` or `%[` stores. */
  readonly store: Access | undefined;
}

export interface ArgumentFact {
  readonly expression: Expression;
  readonly values: ArgumentValues;
  /** What findings go by. */
  readonly expected: ArgumentValues;
  /** Empty where nothing limits it but its type's width. */
  readonly reasons: readonly Reason[];
  /** A null pointer on every run that reaches the call. */
  readonly isNull: boolean;
}

export interface StringFact {
  readonly expression: Expression;
  readonly buffer: Buffer;
  /** In characters. */
  readonly length: Quantity;
  /** The call stops at a bound inside the array, so it needs no NUL. */
  readonly isReadWithinBound?: boolean;
  /** `assumed`: nothing shows a NUL, and nothing speaks against one. */
  readonly termination: 'terminated' | 'assumed' | 'maybe-unterminated' | 'unterminated';
}

export type Hazard = (Unterminated | Overlap | ResultUsed | ResultTested | Dangling | Mismatch) & {
  /** The call in the analysed function that leads here, if this is in a helper. */
  readonly via: Call | undefined;
};

/** Something that may hold no NUL is used as a string. */
export interface Unterminated {
  readonly kind: 'unterminated';
  /** Undefined where `strncpy` leaves a member so at the function's end: see `membersReadAsStrings`. */
  readonly use: { readonly call: Call; readonly argument: Expression } | undefined;
  readonly buffer: Buffer;
  /** Every run that reaches the use reads out of bounds. */
  readonly isCertain: boolean;
  readonly cause:
    | { readonly kind: 'call'; readonly call: Call; readonly name: string; readonly via?: Call }
    | { readonly kind: 'nonstring' | 'initializer' | 'store'; readonly at: Span };
}

/** One for each set of arguments that overlap or alias. */
export interface Overlap {
  readonly kind: 'overlap';
  readonly call: Call;
  /** The destination or `restrict` argument first. */
  readonly arguments: readonly Expression[];
  /** How many bytes overlap. Undefined where one pointer is passed twice to a function that is not modelled. */
  readonly bytes: Count | undefined;
}

/** A result of `snprintf` that may exceed the room serves as an offset or length. */
export interface ResultUsed {
  readonly kind: 'result-used';
  readonly source: Call;
  readonly use: Expression;
  /** The call that `use` is an argument of. */
  readonly call: Call | undefined;
  readonly role: 'offset' | 'length';
  readonly buffer: Buffer;
}

/** A test lets a result of `snprintf` that equals the bound pass as complete. */
export interface ResultTested {
  readonly kind: 'result-tested';
  readonly source: Call;
  readonly comparison: Binary;
  /** As in `n > size`. Otherwise it is the limit that is one too high, as in `n >= size + 1`. */
  readonly isOperatorWrong: boolean;
}

export interface Dangling {
  readonly kind: 'dangling';
  readonly pointer: Expression;
  readonly local: Variable;
  /** Undefined if the pointer is returned. */
  readonly global: Variable | undefined;
}

export interface Mismatch {
  readonly kind: 'mismatch';
  readonly operation: Binary;
  readonly left: Buffer;
  readonly right: Buffer;
}
