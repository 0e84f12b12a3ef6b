// What the service gives back. Places are offsets into the present text; `Service.sourceOf` turns them into lines.
import type { Code, Severity } from '../checks/codes.js';
import type { Count } from '../format/argument.js';
import type { InactiveCode } from '../preprocess/inactive-code.js';
import type { Location } from '../preprocess/token.js';
import type { Identity } from './identity.js';

/** Plain data, so that it can pass between threads. */
export interface Diagnostic {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  /** Always in the document itself. */
  readonly location: Location;
  /** Further stretches of the document to underline, such as a directive's argument. */
  readonly marks: readonly Location[];
  /** These may lie in headers. */
  readonly notes: readonly Note[];
}

export interface IdentifiedDiagnostic extends Diagnostic {
  readonly identity: Identity;
}

export interface Note {
  readonly location: Location;
  readonly message: string;
}

export interface CodeAction {
  readonly title: string;
  readonly kind: 'fix' | 'ignore';
  readonly isPreferred: boolean;
  readonly diagnostic: Diagnostic;
  readonly edits: readonly { readonly location: Location; readonly text: string }[];
}

export interface Report {
  /** In source order, without those that are suppressed or switched off. */
  readonly diagnostics: readonly IdentifiedDiagnostic[];
  readonly summary: Summary;
}

export interface WriteCounts {
  /** Modelled calls that write a buffer. */
  readonly calls: number;
  readonly callsProvenToFit: number;
  /** Assignments of a character to a buffer. */
  readonly stores: number;
  readonly storesProvenToFit: number;
}

/** What was read and what was not, for one file or, through `addSummaries`, for many. */
export interface Summary extends WriteCounts {
  readonly files: number;
  /** All functions defined, whether or not they hold anything to check. */
  readonly functions: number;
  /** Names as the `#include` lines spell them, each once. */
  readonly missingHeaders: readonly string[];
  /** Functions that could not be read or analysed, so that nothing is reported in them. */
  readonly skippedFunctions: readonly FunctionRemark[];
  /** Functions in which a step budget ran out, so that more values are unknown. */
  readonly reducedEffort: readonly FunctionRemark[];
  /** Trouble outside any function: a limit that was passed, an `#error`, a malformed directive. */
  readonly problems: readonly Remark[];
  readonly inactiveCode: InactiveCode;
  /** Faults inside strfit. Each is also among `skippedFunctions` or `problems`. */
  readonly internalFaults: number;
}

export interface Remark {
  readonly path: string;
  /** Counts from 1. */
  readonly line: number;
  readonly reason: string;
  /** The cause is a limit or fault of strfit's own, and not something wrong in the code. */
  readonly isLimit?: boolean;
  /** The cause lies in a header or another file, which `reason` names. Of the files that meet it, one is listed. */
  readonly isShared?: boolean;
}

export interface FunctionRemark extends Remark {
  readonly name: string;
}

export type CallVerdict =
  | 'fits'
  | 'unknown'
  | 'may-overflow'
  | 'overflows'
  | 'may-truncate'
  | 'truncates'
  | 'may-overread'
  | 'overreads'
  /** It writes no buffer, as with `printf` or `strlen`. */
  | 'no-destination';

/** One modelled call. All counts are the guaranteed ones. */
export interface ExplainedCall {
  /** The function's name, or the macro use that gives the call. */
  readonly location: Location;
  /** The whole call. */
  readonly extent: Location;
  readonly function: string;
  readonly verdict: CallVerdict;
  /** The room left in the destination, or the bound of `snprintf` and kin. Undefined if unknown. */
  readonly room: Count | undefined;
  /** Without the NUL. Undefined where the call puts out nothing. */
  readonly output: Count | undefined;
  readonly returns: Count | undefined;
  readonly directives: readonly { readonly text: string; readonly bytes: Count }[];
  /** What a verdict of `fits` rests on. */
  readonly assumptions: readonly string[];
  /** The hover on the call, as plain text with no control characters but line feeds. */
  readonly text: string;
}

export type HoverFormat = 'markdown' | 'plaintext';

export interface Hover {
  readonly location: Location;
  readonly text: string;
}

export type InlayHintMode = 'always' | 'unproven' | 'never';

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
  /** Plain text. */
  readonly tooltip: string;
}
