// What the service needs from the outside world. It does no I/O of its own.
import type { Target } from '../c/target.js';
import type { Code, Severity } from '../checks/codes.js';
import type { Level } from '../flow/facts.js';
import type { FileReader, PreprocessOptions } from '../preprocess/options.js';
import type { IndexSources } from '../program/scanned-files.js';

/** The service keeps what `read` answers, missing files included, until `Service.fileChanged` names the path. */
export interface ServiceHost extends FileReader {
  /** Hears of faults inside strfit, with their stacks. */
  logFault(message: string): void;
  /** The same only while the file's text is. Undefined where that cannot be told without reading it. */
  stampOf?(path: string): string | undefined;
}

/** Everything that decides the answers for one file, with flags, editor settings and `.strfit.json` merged. */
export interface FileConfiguration {
  readonly level: Level;
  readonly target: Target;
  /** Search paths, predefined macros, `-D`, `-U` and `-include`. */
  readonly preprocess: PreprocessOptions;
  /** Replaces the severity that a finding would have. */
  readonly severities: Readonly<Partial<Record<Code, Severity | 'off'>>>;
  /** A project's wrappers, by the library function that each behaves like. */
  readonly wrappers: ReadonlyMap<string, string>;
}

/** The files of one project. The service keeps what it learns of them until it is given another object for the root. */
export interface ProjectSources extends IndexSources {
  readonly configure: (path: string) => FileConfiguration;
}
