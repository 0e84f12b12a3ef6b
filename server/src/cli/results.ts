// What checking one file gives: plain data that needs no source text to be printed, so it can pass between threads.
import path from 'node:path';
import type { Code, Severity } from '../checks/codes.js';
import type { Identity } from '../service/identity.js';
import type { Summary } from '../service/results.js';
import type { StandIns } from './checker.js';
import type { Input } from './inputs.js';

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
  readonly isPreferred: boolean;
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
  readonly identity: Identity;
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

export function pathOf({ name }: FileResult): string {
  return path.resolve(name);
}

/** Checks files under the run's settings, and prints nothing. */
export type CheckAgain = (inputs: readonly Input[], standIns: StandIns | undefined) => Promise<FileResult[]>;

/** What a run hid or changed. Each is there only if it was in use. */
export interface Tallies {
  readonly baseline?: {
    readonly known: number;
    readonly stale: readonly { readonly file: string; readonly function: string; readonly code: string }[];
  };
  readonly written?: readonly { readonly file: string; readonly findings: number }[];
  readonly since?: { readonly revision: string; readonly known: number };
  readonly fixes?: {
    readonly applied: number;
    readonly files: readonly string[];
    readonly refused: number;
    readonly isWritten: boolean;
  };
}

/** A whole run. */
export interface Outcome {
  readonly diagnostics: readonly PlacedDiagnostic[];
  readonly summary: Summary;
  readonly remarks: readonly string[];
  readonly failures: readonly string[];
  readonly tallies: Tallies;
}
