// compile_commands.json and compile_flags.txt.
import path from 'node:path';
import { compileStep, type Quoting, quotingOf, splitCommand, withResponseFiles } from './command-line.js';
import { isFile, isFolder, MAX_DATABASE_BYTES, readText, realPath } from './files.js';
import { parseFlags } from './flags.js';
import { isListOfStrings, isRecord, parseJson } from './json.js';
import { remember } from './memo.js';
import { nearestTo, resolveWritten, withSlashes } from './paths.js';

export const COMMANDS_FILE = 'compile_commands.json';
export const FLAGS_FILE = 'compile_flags.txt';

export interface Command {
  readonly args: readonly string[];
  readonly directory: string;
  /** The source file whose command this is, if it was made for another than the one asked about. */
  readonly borrowedFrom: string | undefined;
  readonly responseFiles: readonly string[];
  readonly problems: readonly string[];
}

export interface Database {
  readonly path: string;
  readonly problems: readonly string[];
  /** The C files that it lists, each once. */
  sourceFiles(): string[];
  /** A file that is built in several ways has several, in the database's order. */
  commandsFor(file: string): Command[];
}

/** Undefined if there is no file at the path. */
export function readDatabase(file: string): Database | undefined {
  const read = readText(file, MAX_DATABASE_BYTES);
  if (!read) return undefined;
  if ('problem' in read) return new CommandList(file, [], [`${file}: not read, since ${read.problem}`]);
  if (file.endsWith('.txt')) return flagList(file, read.text);
  const { value, problems } = parseJson(read, file);
  if (Array.isArray(value)) return new CommandList(file, value, problems);
  return new CommandList(file, [], problems.length > 0 ? problems : [`${file}: it must be a JSON list of commands`]);
}

/** One flag a line, for every file. */
function flagList(file: string, text: string): Database {
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  const args = lines.filter((line) => line !== '' && !line.startsWith('#')).flatMap(flagsOnLine);
  const command = commandOf(args, path.dirname(file), 'posix', undefined);
  return { path: file, problems: [], sourceFiles: () => [], commandsFor: () => [command] };
}

/** A line is one argument, spaces and all, but people also write `-I include` and `-Wall -DX` on one. */
function flagsOnLine(line: string): string[] {
  if (/\s-[A-Za-z-]/.test(line) && !/^-D[^=\s]+=["(]/.test(line)) return splitCommand(line, 'posix');
  return /^(-[\w-]+)\s+(.*)$/.exec(line)?.slice(1) ?? [line];
}

function commandOf(written: readonly string[], directory: string, quoting: Quoting, borrowedFrom?: string): Command {
  const { args, files, problems } = withResponseFiles(written, directory, quoting);
  return { args, directory, borrowedFrom, responseFiles: files, problems };
}

interface Entry {
  readonly file: string;
  readonly directory: string;
  /** A string is split only when it is needed: a large database has many thousands. */
  readonly command: string | readonly string[];
  readonly quoting: Quoting;
}

class CommandList implements Database {
  readonly problems: string[];
  /** By file name. */
  private readonly entries = new Map<string, Entry[]>();
  private sources: Entry[] | undefined;

  constructor(
    readonly path: string,
    items: readonly unknown[],
    problems: readonly string[],
  ) {
    const invalid: number[] = [];
    items.forEach((item, index) => {
      const entry = entryOf(item, this.path);
      if (entry) remember(this.entries, nameOf(entry.file), () => []).push(entry);
      else invalid.push(index + 1);
    });
    this.problems = [...problems];
    if (invalid.length > 0) {
      const others = invalid.length > 1 ? `, as are ${invalid.length - 1} more` : '';
      this.problems.push(
        `${path}: entry ${invalid[0]} lacks 'file', or 'command' or 'arguments'; it is ignored${others}`,
      );
    }
  }

  sourceFiles(): string[] {
    return [...new Set(this.cEntries().map((entry) => relocated(entry, this.path).file))].sort();
  }

  commandsFor(file: string): Command[] {
    const own = this.entriesFor(file);
    if (own.length > 0) return own.map((entry) => this.commandAt(entry));
    const near = this.entryNear(file);
    return near ? [this.commandAt(near, near.file)] : [];
  }

  private commandAt(entry: Entry, borrowedFrom?: string): Command {
    const { directory, command, quoting, move } = relocated(entry, this.path);
    const step = compileStep(wordsOf(command, quoting).map(move), directory);
    return commandOf(step.args, step.directory, quoting, borrowedFrom);
  }

  private entriesFor(file: string): Entry[] {
    const real = realPath(file);
    const namesakes = [...new Set([file, real].map(nameOf))].flatMap((name) => this.entries.get(name) ?? []);
    const exact = namesakes.filter((entry) => entry.file === file);
    return exact.length > 0 ? exact : namesakes.filter((entry) => realPath(relocated(entry, this.path).file) === real);
  }

  /** `util.h` goes with `util.c` wherever that is; any other file with the nearest source. */
  private entryNear(file: string): Entry | undefined {
    const partners = file.endsWith('.c') ? undefined : this.entries.get(`${path.parse(nameOf(file)).name}.c`);
    const sources = partners ?? this.cEntries();
    const candidates = sources.length > 0 ? sources : [...this.entries.values()].flat();
    return nearestTo(path.dirname(file), candidates, (entry) => entry.file)[0];
  }

  private cEntries(): Entry[] {
    this.sources ??= [...this.entries.values()].flat().filter(isC);
    return this.sources;
  }
}

function isC({ file, command, quoting, directory }: Entry): boolean {
  const mayNameLanguage = /\s(-x|--language|[-/]T[cp])/i.test(
    typeof command === 'string' ? command : command.join(' '),
  );
  const language = mayNameLanguage ? parseFlags(wordsOf(command, quoting), directory).language : undefined;
  return language === undefined ? file.endsWith('.c') : language === 'c';
}

function wordsOf(command: Entry['command'], quoting: Quoting): readonly string[] {
  return typeof command === 'string' ? splitCommand(command, quoting) : command;
}

function nameOf(file: string): string {
  return path.basename(file).toLowerCase();
}

function entryOf(item: unknown, database: string): Entry | undefined {
  if (!isRecord(item) || typeof item.file !== 'string') return undefined;
  const command = isListOfStrings(item.arguments) ? item.arguments : item.command;
  if (typeof command !== 'string' && !isListOfStrings(command)) return undefined;
  if (command.length === 0) return undefined;
  const written = typeof item.directory === 'string' ? item.directory : '.';
  const directory = resolveWritten(path.dirname(database), written);
  const quoting = quotingOf(typeof command === 'string' ? command : `"${command[0] ?? ''}"`, written);
  const file = resolveWritten(directory, item.file);
  // Some tools name the file as the compiler is given it, after a `cd`.
  const isAfterCd = /^\s*cd\b/.test(typeof command === 'string' ? command : (command[0] ?? '')) && !isFile(file);
  const start = isAfterCd ? compileStep(wordsOf(command, quoting), directory).directory : undefined;
  return { file: start === undefined ? file : resolveWritten(start, item.file), directory, command, quoting };
}

/**
 * A database made in a container or on another machine names folders that are not here. If the tail of an entry's
 * path exists beside the database or above it, the entry's paths are moved there.
 */
function relocated(entry: Entry, database: string): Entry & { move: (text: string) => string } {
  const parts = isFolder(entry.directory) ? [] : entry.file.split(path.sep);
  const here = path.dirname(database);
  for (let cut = 2; cut < parts.length; cut++) {
    const tail = parts.slice(cut);
    const root = [here, path.dirname(here)].find((folder) => isFile(path.join(folder, ...tail)));
    if (root === undefined) continue;
    const oldRoot = withSlashes(parts.slice(0, cut).join(path.sep)).replace(/^\/(?=[a-z]:)/i, '');
    const move = (text: string) => {
      const at = `${withSlashes(text)}/`.indexOf(`${oldRoot}/`);
      return at < 0 ? text : text.slice(0, at) + root + text.slice(at + oldRoot.length);
    };
    return { ...entry, file: path.join(root, ...tail), directory: path.resolve(move(entry.directory)), move };
  }
  return { ...entry, move: (text) => text };
}
