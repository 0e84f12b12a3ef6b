// What the cache holds for one file. The key covers its path, text, flags, target, settings and project. The record
// lists each header that was read or looked for, and `program/` checks in turn each summary that was used.
import type { PreprocessOptions } from '../preprocess/options.js';
import { digestOf } from '../program/digest.js';
import type { StoredModule } from '../program/module.js';
import type { Store } from '../program/store.js';
import type { Lookups } from './front-end.js';
import type { FileConfiguration } from './host.js';
import type { Fingerprint, KnownFiles } from './known-files.js';

interface FileRecord {
  readonly files: readonly Fingerprint[];
  readonly guesses: Lookups['guesses'];
  readonly module: StoredModule;
}

export interface RecordName {
  readonly path: string;
  readonly textDigest: string;
  readonly configuration: FileConfiguration;
  /** Undefined with the index off. */
  readonly root: string | undefined;
}

/** The options hold all of a compiler's macros, and many files share one object. */
const optionDigests = new WeakMap<PreprocessOptions, string>();

export class FileRecords {
  constructor(
    private readonly store: Store,
    private readonly files: KnownFiles,
  ) {}

  read(name: RecordName): { module: StoredModule; lookups: Lookups } | undefined {
    const record = this.store.read(keyOf(name)) as FileRecord | undefined;
    if (!record?.files.every((file) => this.files.matches(file))) return undefined;
    const lookups = { paths: new Set(record.files.map(([path]) => path)), guesses: record.guesses };
    return guessesStand(lookups, name.configuration) ? { module: record.module, lookups } : undefined;
  }

  write(name: RecordName, module: StoredModule, { paths, guesses }: Lookups): void {
    const files = [...paths].map((path) => this.files.fingerprintOf(path));
    this.store.write(keyOf(name), { files, guesses, module } satisfies FileRecord);
  }
}

/** A new header anywhere in the project can change which one a name is taken to mean. */
export function guessesStand({ guesses }: Lookups, { preprocess }: FileConfiguration): boolean {
  return guesses.every(({ name, includer, angled, found }) => {
    const now = preprocess.findHeader?.(name, includer, angled);
    return now?.path === found?.path && now?.system === found?.system;
  });
}

function keyOf({ path, textDigest, configuration, root }: RecordName): string {
  const { level, target, preprocess, wrappers } = configuration;
  const options = optionDigests.get(preprocess) ?? digestOf(JSON.stringify(preprocess, markFunctions));
  optionDigests.set(preprocess, options);
  return `file ${digestOf(JSON.stringify([path, textDigest, root, level, target, options, [...wrappers]]))}`;
}

function markFunctions(_: string, value: unknown): unknown {
  return typeof value === 'function' ? 'given' : value;
}
