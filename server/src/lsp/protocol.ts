// What strfit adds to the Language Server Protocol. Clients import this file, so it imports nothing.

/** The section of the editor's settings that the server reads. */
export const SETTINGS_SECTION = 'strfit';

export interface InitializationOptions {
  /** The `strfit` section, for clients that neither answer `workspace/configuration` nor push it. */
  readonly settings?: unknown;
  /** False in a workspace that the user does not trust: `allowedCompilers` is then ignored. The default is true. */
  readonly trusted?: boolean;
}

/** Under `experimental` in the client's capabilities. */
export interface ExperimentalCapabilities {
  readonly strfitFileStatus?: boolean;
  /** A file's first check may publish what it has found so far, before it publishes all for the same version. */
  readonly strfitEarlyDiagnostics?: boolean;
}

/** Request, with `{ textDocument: { uri } }`. The result is a `FileInfo`, or null if the file is not open. */
export const FILE_INFO_REQUEST = 'strfit/fileInfo';

/**
 * Notification from the server, with a `FileStatus`, whenever that changes. It goes only to clients with the
 * capability `experimental.strfitFileStatus`.
 */
export const FILE_STATUS_NOTIFICATION = 'strfit/fileStatus';

/** Stands in for a code action literal, for clients that take none. Its arguments are the server's own. */
export const APPLY_FIX_COMMAND = 'strfit.applyFix';

/**
 * For `workspace/executeCommand`. Publishes the diagnostics of every C file under the folders whose URIs are the
 * arguments, or else under all workspace folders. The result is a `WorkspaceReport`.
 */
export const CHECK_FOLDERS_COMMAND = 'strfit.checkFolders';

/** The kind of the code action that applies all of a file's preferred fixes. It is given only when asked for. */
export const FIX_ALL_KIND = 'source.fixAll.strfit';

export interface WorkspaceReport {
  readonly files: number;
  readonly findings: number;
  /** Files, functions and headers that were not read. Each is a line. */
  readonly unread: readonly string[];
  /** One line that sums it up, ready to show. */
  readonly text: string;
}

export interface FileStatus {
  readonly uri: string;
  readonly level: 1 | 2;
  readonly target: string;
  /** The settings exclude the file, so nothing in it is checked. */
  readonly isExcluded: boolean;
  /** The file is C++, so nothing in it is checked. `problems` says so too. */
  readonly isCpp: boolean;
  /** Other files are still being read, so the findings and the counts are only the file's own so far. */
  readonly isIndexing: boolean;
  readonly calls: number;
  readonly callsProvenToFit: number;
  /** Of single characters, as in `buf[n] = 0`. */
  readonly stores: number;
  readonly storesProvenToFit: number;
  readonly missingHeaders: readonly string[];
  /** Lines count from 1. */
  readonly skippedFunctions: readonly { readonly name: string; readonly line: number; readonly reason: string }[];
  /** Lines of code that `#if` leaves out, and the undefined macros that would switch most of them on. */
  readonly inactiveCode: {
    readonly lines: number;
    readonly switches: readonly { readonly macro: string; readonly lines: number }[];
  };
  /** Bad settings, a compiler that is not allowed, a limit that was passed. Each is a sentence. */
  readonly problems: readonly string[];
}

export interface FileInfo extends FileStatus {
  readonly flags: readonly string[];
  /** Where the flags come from, such as the path of a compilation database. */
  readonly flagsSource: string;
  /** All of this as plain text, ready to show. */
  readonly text: string;
}
