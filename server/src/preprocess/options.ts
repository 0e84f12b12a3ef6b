/** A file's decoded text. */
export interface FileText {
  readonly text: string;
  /** Each character stands for one byte of a legacy encoding (read as Latin-1), not for its UTF-8 bytes. */
  readonly legacyBytes?: boolean;
}

export interface HeaderText extends FileText {
  /** The same for every path to one file, so that `#pragma once` sees through links. The path by default. */
  readonly identity?: string;
}

/** The only way the preprocessor reaches files. */
export interface FileReader {
  /**
   * Gives `undefined` where no file is, and a problem for one that must not be read (too large, a device).
   * The path is a search folder or the includer's folder, joined to the header's name, with `.` and
   * `..` folded away. Every answer is kept until `HeaderCache.invalidate`.
   */
  read(path: string): HeaderText | { readonly problem: string } | undefined;
}

export interface FoundHeader {
  readonly path: string;
  readonly system: boolean;
}

export interface PreprocessOptions {
  /** The compiler's macros as `#define` lines, as `cc -dM -E` prints them. */
  readonly predefined?: string;
  /** `-D` and `-U` as `#define` and `#undef` lines, in order. */
  readonly defines?: string;
  /** `-iquote` */
  readonly quotePaths?: readonly string[];
  /** `-I` */
  readonly includePaths?: readonly string[];
  /** `-isystem`, the compiler's own folders, then `-idirafter`. */
  readonly systemPaths?: readonly string[];
  /** The one among those that holds strfit's own headers. */
  readonly builtInPath?: string;
  /** `-include`: absolute paths, or names to look up as `#include "name"` does. */
  readonly forcedIncludes?: readonly string[];
  /** `-imacros`: the same, but they are read first, and only their macros are kept. */
  readonly macroIncludes?: readonly string[];
  /** The file's name or its command says so. */
  readonly isCpp?: boolean;
  /** Takes `.` and `..` out of a path. By default it does so by the letters, which is wrong after a linked folder. */
  readonly foldPath?: (path: string) => string;
  /** The last resort for an `#include` that the search path does not have. Asked often, so it should remember. */
  readonly findHeader?: (name: string, includer: string, angled: boolean) => FoundHeader | undefined;
}
