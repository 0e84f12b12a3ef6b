// Puts together, for one file, all that decides its answers: settings, compile flags, target and header paths.
import path from 'node:path';
import type { PreprocessOptions } from '../preprocess/options.js';
import type { FileConfiguration } from '../service/host.js';
import { assets } from './assets.js';
import { COMMANDS_FILE, type Command, type Database, FLAGS_FILE, readDatabase } from './database.js';
import { isFolder } from './files.js';
import { type CompileFlags, parseFlags } from './flags.js';
import { HeaderFinder } from './header-finder.js';
import { macroText } from './macros.js';
import { memoize, remember } from './memo.js';
import { foldersUpFrom, foldPath } from './paths.js';
import { isLeftOut, type PathFilter, pathFilter } from './patterns.js';
import { holdsManyProjects, projectRoot } from './roots.js';
import {
  type CheckedSettings,
  checkSettings,
  mergeSettings,
  readSettingsFile,
  SETTINGS_FILE,
  type Settings,
} from './settings.js';
import { forArchitecture } from './target-choice.js';
import { type Toolchain, Toolchains } from './toolchain.js';
import { CompilerTrust } from './trust.js';

/** Plain data, so that it can pass between threads. */
export interface ProjectOptions {
  /** The workspace folder or current folder. Relative paths in the editor's settings start here. */
  readonly root: string;
  /** Further folders that the user named. */
  readonly folders?: readonly string[];
  /** Not yet checked. They override `.strfit.json`. */
  readonly editorSettings?: unknown;
  /** From the command line. They override all else. */
  readonly overrides?: Settings;
  /** From the user, never from a file in the project: names on the PATH, or absolute paths. */
  readonly allowedCompilers?: readonly string[];
  /** Files to take as there or not, whatever the disk says, as when an old revision is checked. */
  readonly presence?: ReadonlyMap<string, boolean>;
}

export interface FileSetup {
  readonly configuration: FileConfiguration;
  /** The file's further entries in the database that differ from the first, and from each other. */
  readonly otherBuilds: readonly FileConfiguration[];
  readonly isExcluded: boolean;
  /** The compile command as the database has it. */
  readonly flags: readonly string[];
  /** Where the flags come from, as a phrase. */
  readonly flagsSource: string;
  /** The compiler that was asked for its macros and headers, if one was. */
  readonly compiler: string | undefined;
  readonly problems: readonly string[];
  /** The settings files and databases that were read or looked for. */
  readonly dependencies: readonly string[];
}

/** What all the files of one folder share. */
interface FolderSetup {
  readonly settings: Settings;
  readonly exclusions: readonly PathFilter[];
  readonly wrappers: ReadonlyMap<string, string>;
  readonly database: Database | undefined;
  readonly problems: readonly string[];
  readonly dependencies: readonly string[];
}

interface Variant {
  readonly toolchain: Toolchain;
  readonly preprocess: PreprocessOptions;
}

/** What one command comes to: a variant for each machine that it builds for. */
interface Build {
  readonly variants: readonly [Variant, ...Variant[]];
  readonly problems: readonly string[];
}

const CPP_NAME = /\.(cc|cpp|cxx|c\+\+|cppm|hh|hpp|hxx|h\+\+|ipp|tpp|ino|mm)$/i;
const BUILD_FOLDERS = ['build', 'builddir', '_build', 'out', 'cmake-build-debug', 'build/debug', 'build/Debug'];

/** All that it remembers stands until one of a file's `dependencies` or the options change: then make a new one. */
export class Project {
  private readonly editor: CheckedSettings;
  private readonly settingsIn = memoize((folder: string) => readSettingsFile(path.join(folder, SETTINGS_FILE), folder));
  private readonly databaseAt = memoize(readDatabase);
  private readonly setupOf = memoize((folder: string) => this.setUpFolder(folder));
  private readonly rootOf = memoize((folder: string) =>
    projectRoot(folder, [this.options.root, ...(this.options.folders ?? [])]),
  );
  private readonly toolchainsOf = memoize((root: string) => {
    const untrusted = [root, this.options.root].filter((folder) => !holdsManyProjects(folder));
    return new Toolchains(new CompilerTrust(this.options.allowedCompilers ?? [], untrusted));
  });
  private readonly finders = new Map<string, HeaderFinder>();
  /** Equal options are one object, which lets the preprocessor share its work between files. */
  private readonly preprocessOptions = new Map<Toolchain, Map<string, PreprocessOptions>>();

  constructor(readonly options: ProjectOptions) {
    this.editor = checkSettings(options.editorSettings, 'editor settings', options.root);
  }

  /** The file need not exist. */
  configure(file: string): FileSetup {
    const folder = path.dirname(file);
    const { settings, wrappers, database, problems, dependencies } = this.setupOf(folder);
    const commands = database?.commandsFor(file) ?? [];
    const [command] = commands;
    const build = this.buildOf(file, command);
    const builds = [build, ...commands.slice(1).map((other) => this.buildOf(file, other))];
    const [{ toolchain, preprocess }] = build.variants;
    const shared = { level: settings.level ?? 1, severities: settings.severity ?? {}, wrappers };
    // Equal options are one object, and belong to one toolchain.
    const others = new Map(builds.flatMap(({ variants }) => variants).map((each) => [each.preprocess, each]));
    others.delete(preprocess);
    return {
      configuration: { ...shared, target: toolchain.target, preprocess },
      otherBuilds: [...others.values()].map((each) => ({
        ...shared,
        target: each.toolchain.target,
        preprocess: each.preprocess,
      })),
      isExcluded: this.isExcluded(file, false),
      flags: command?.args ?? [],
      flagsSource: describeSource(database, command),
      compiler: toolchain.compiler,
      problems: [...new Set([...problems, ...builds.flatMap((each) => each.problems)])],
      dependencies: [...dependencies, ...commands.flatMap((each) => each.responseFiles)],
    };
  }

  isExcluded(file: string, isFolder: boolean): boolean {
    return isLeftOut(this.setupOf(path.dirname(file)).exclusions, file, isFolder);
  }

  /** The database that serves a folder, and what is wrong with its settings. */
  describeFolder(folder: string): Pick<FolderSetup, 'database' | 'problems' | 'settings' | 'wrappers'> {
    return this.setupOf(folder);
  }

  /** To be called when a header is created or deleted. */
  forgetHeaders(): void {
    for (const finder of this.finders.values()) finder.forget();
  }

  private setUpFolder(folder: string): FolderSetup {
    const above = foldersUpFrom(folder);
    const layers = [...above.toReversed().flatMap((other) => this.settingsIn(other) ?? []), this.editor];
    const settings = mergeSettings([...layers.map((layer) => layer.settings), this.options.overrides ?? {}]);
    const problems = layers.flatMap((layer) => layer.problems);
    const dependencies = above.map((other) => path.join(other, SETTINGS_FILE));

    const firstOf = (candidates: readonly string[]) => {
      for (const candidate of candidates) {
        dependencies.push(candidate);
        const database = this.databaseAt(candidate);
        if (database) return database;
      }
      return undefined;
    };
    const named = settings.compileCommands;
    const chosen = named && firstOf(databasesNamedBy(named.path));
    if (named && !chosen) problems.push(`${named.origin} names ${named.path}, where there is no compilation database`);
    const database = chosen ?? firstOf(above.flatMap(databasesNear));

    return {
      settings,
      exclusions: (settings.exclude ?? []).map(({ folder, patterns }) => pathFilter(folder, patterns.map(anchored))),
      wrappers: new Map(Object.entries(settings.functions ?? {})),
      database,
      problems: [...problems, ...(database?.problems ?? [])],
      dependencies,
    };
  }

  private buildOf(file: string, command: Command | undefined): Build {
    const folder = path.dirname(file);
    const flags = parseFlags(command?.args ?? [], command?.directory ?? folder);
    const variantFor = (architecture: string | undefined) => {
      const toolchains = this.toolchainsOf(this.rootOf(folder));
      const toolchain = toolchains.for(forArchitecture(flags, architecture), this.setupOf(folder).settings.target);
      return { toolchain, preprocess: this.preprocessOptionsFor(file, command, flags, toolchain) };
    };
    const [first, ...others] = flags.architectures;
    const variants: Build['variants'] = [variantFor(first), ...others.map(variantFor)];
    const problems = [
      ...(command?.problems ?? []),
      ...flags.unhonoured.map(
        (flag) => `the flag ${flag} is not honoured, so sizes or macros may differ from the build's`,
      ),
      ...variants.flatMap(({ toolchain }) => toolchain.problems),
    ];
    return { variants, problems };
  }

  private preprocessOptionsFor(
    file: string,
    command: Command | undefined,
    flags: CompileFlags,
    toolchain: Toolchain,
  ): PreprocessOptions {
    const folder = path.dirname(file);
    const { settings } = this.setupOf(folder);
    const root = this.rootOf(folder);
    const finder = remember(this.finders, root, () => new HeaderFinder(root, this.options.presence));
    const likely = command ? undefined : finder.likelyPaths(folder);
    const standardPaths = flags.usesStandardPaths ? toolchain.standardPaths : [];
    const ownPaths = [...(settings.includePaths ?? []), ...flags.includePaths];
    // As in GCC, a system folder stays one, and keeps its place, when -I names it too.
    const includePaths = [...ownPaths, ...(likely?.includePaths ?? [])].filter((one) => !standardPaths.includes(one));
    // A file's own command is the whole truth: what it does not find, the build does not find either.
    const isExact = command !== undefined && command.borrowedFrom === undefined;
    const language = isExact && flags.compiler !== undefined ? flags.language : undefined;
    const lists = {
      defines: macroText([...flags.defines, ...(settings.defines ?? [])]),
      // A guess must not get ahead of a folder that the user named.
      quotePaths: likely ? [...ownPaths, ...likely.quotePaths] : flags.quotePaths,
      includePaths: [...new Set(includePaths)],
      systemPaths: [...new Set([...flags.systemPaths, ...standardPaths, ...flags.afterPaths, assets.headers])],
      forcedIncludes: flags.forcedIncludes,
      macroIncludes: flags.macroIncludes,
      isCpp: language === undefined ? CPP_NAME.test(file) : language.endsWith('c++'),
    };
    const known = remember(this.preprocessOptions, toolchain, () => new Map<string, PreprocessOptions>());
    return remember(known, JSON.stringify([lists, isExact || root]), () => ({
      ...lists,
      predefined: toolchain.predefined,
      builtInPath: assets.headers,
      foldPath,
      findHeader: isExact ? undefined : finder.find,
    }));
  }
}

/** What `-p` or `compileCommands` may mean. */
export function databasesNamedBy(fileOrFolder: string): string[] {
  if (/\.(json|txt)$/.test(fileOrFolder) && !isFolder(fileOrFolder)) return [fileOrFolder];
  return [COMMANDS_FILE, FLAGS_FILE].map((name) => path.join(fileOrFolder, name));
}

function databasesNear(folder: string): string[] {
  const builds = holdsManyProjects(folder) ? [] : BUILD_FOLDERS;
  return [COMMANDS_FILE, ...builds.map((name) => `${name}/${COMMANDS_FILE}`), FLAGS_FILE].map((name) =>
    path.join(folder, name),
  );
}

/** People write `./vendor` where `.gitignore` has `/vendor`. */
function anchored(pattern: string): string {
  return pattern.replace(/^(!?)\.\//, '$1/');
}

function describeSource(database: Database | undefined, command: Command | undefined): string {
  if (!database || !command) return 'no compilation database; headers are found by looking';
  return command.borrowedFrom === undefined ? database.path : `${database.path}, as for ${command.borrowedFrom}`;
}
