// What checking one file gives: plain data that needs no source text to be printed, so it can pass between threads.
import type { Code, Severity } from '../checks/codes.js';
import type { Summary } from '../service/results.js';

/** Lines and columns count from 1, columns in UTF-16 units. The end is just past the last character. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface PlacedFix {
  readonly title: string;
  readonly edits: readonly (Place & { readonly text: string })[];
}

export interface PlacedDiagnostic extends Place {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  readonly marks: readonly Place[];
  readonly notes: readonly (Place & { readonly message: string })[];
  /** The preferred one first. Empty unless they were asked for. */
  readonly fixes: readonly PlacedFix[];
  /** The line that it starts on. */
  readonly lineText: string;
}

export interface FileResult {
  readonly name: string;
  readonly diagnostics: readonly PlacedDiagnostic[];
  /** Undefined if the file was not checked. */
  readonly summary: Summary | undefined;
  /** Why the file was not checked. */
  readonly failure: string | undefined;
  /** Trouble with its settings, flags or compiler. */
  readonly remarks: readonly string[];
}

export function failedResult(name: string, failure: string): FileResult {
  return { name, diagnostics: [], summary: undefined, failure, remarks: [] };
}

/** A whole run. */
export interface Outcome {
  readonly diagnostics: readonly PlacedDiagnostic[];
  readonly summary: Summary;
  readonly remarks: readonly string[];
  readonly failures: readonly string[];
}
