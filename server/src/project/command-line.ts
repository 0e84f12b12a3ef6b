// Splits the command lines of a compilation database into arguments. Nothing is expanded or run.
import { split } from 'shlex';
import { MAX_SOURCE_BYTES, readText } from './files.js';
import { resolveWritten } from './paths.js';

export type Quoting = 'posix' | 'windows';

const MAX_RESPONSE_FILES = 64;

/** A database keeps the quoting of the system that wrote it, which shows in how it names things. */
export function quotingOf(command: string, directory: string): Quoting {
  const program = /^\s*(?:"([^"]*)"|(\S*))/.exec(command);
  const name = program?.[1] ?? program?.[2] ?? '';
  const isWindows = /^[a-z]:[\\/]|\.exe$|(^|[\\/])(clang-)?cl$/i.test(name) || /^([a-z]:[\\/]|\\\\)/i.test(directory);
  return isWindows ? 'windows' : 'posix';
}

export function splitCommand(command: string, quoting: Quoting): string[] {
  if (quoting === 'windows') return splitWindows(command);
  try {
    return split(command);
  } catch {
    // An unbalanced quote: the Windows rules accept any text, and keep the flags before it.
    return splitWindows(command);
  }
}

/** The compiler's part of a shell line such as `cd sub && cc -c a.c && mv a.o ..`, and the folder that it runs in. */
export function compileStep(words: readonly string[], directory: string): { args: string[]; directory: string } {
  if (/(^|\/)(ba|da|z)?sh$/.test(words[0] ?? '') && words[1] === '-c') {
    return compileStep(splitCommand(words[2] ?? '', 'posix'), directory);
  }
  const steps: { args: string[]; directory: string }[] = [];
  let step = { args: [] as string[], directory };
  for (const word of [...words, ';']) {
    const endsStep = /^(&&|\|\|?|;)$/.test(word);
    // The quotes are gone, so a final `;` in a flag may be part of its value.
    const endsInSemicolon = /^[^-].*;$/.test(word);
    if (!endsStep) step.args.push(endsInSemicolon ? word.slice(0, -1) : word);
    if (!endsStep && !endsInSemicolon) continue;
    const isCd = /^\(?(cd|pushd)$/.test(step.args[0] ?? '');
    if (!isCd) steps.push(step);
    step = { args: [], directory: isCd ? resolveWritten(step.directory, step.args.at(-1) ?? '') : step.directory };
  }
  return steps.find(({ args }) => args.some((word) => /^[-/]c$/.test(word))) ?? steps[0] ?? step;
}

/** Replaces each `@file` by the arguments in it. */
export function withResponseFiles(
  args: readonly string[],
  directory: string,
  quoting: Quoting,
): { args: string[]; files: string[]; problems: string[] } {
  const files: string[] = [];
  const problems: string[] = [];
  const expand = (argument: string, open: readonly string[]): string[] => {
    if (!argument.startsWith('@')) return [argument];
    const file = resolveWritten(directory, argument.slice(1));
    const read = readResponseFile(file, open, files.push(file));
    if ('text' in read) return splitCommand(read.text, quoting).flatMap((inner) => expand(inner, [...open, file]));
    if (problems.length === 0) problems.push(`${file}: this response file is not read, since ${read.problem}`);
    return [];
  };
  return { args: args.flatMap((argument) => expand(argument, [])), files: [...new Set(files)], problems };
}

function readResponseFile(file: string, open: readonly string[], count: number) {
  if (open.includes(file)) return { problem: 'it includes itself' };
  if (count > MAX_RESPONSE_FILES) return { problem: `one command may have at most ${MAX_RESPONSE_FILES}` };
  return readText(file, MAX_SOURCE_BYTES) ?? { problem: 'it does not exist' };
}

/** The rules of the Microsoft C runtime: a backslash is special only in a run that ends at a quote. */
function splitWindows(command: string): string[] {
  const args: string[] = [];
  let current: string | undefined;
  let inQuotes = false;
  for (const [piece, slashes, quotes] of command.matchAll(/(\\*)("+)|\\+|\s+|[^\s"\\]+/g)) {
    if (slashes !== undefined && quotes !== undefined) {
      const escaped = slashes.length % 2;
      current = (current ?? '') + '\\'.repeat(slashes.length >> 1) + '"'.repeat(escaped);
      for (let index = escaped; index < quotes.length; index++) {
        const isDoubled = inQuotes && index + 1 < quotes.length;
        if (isDoubled) current += quotes[index++];
        else inQuotes = !inQuotes;
      }
    } else if (inQuotes || piece.trim() !== '') {
      current = (current ?? '') + piece;
    } else {
      if (current !== undefined) args.push(current);
      current = undefined;
    }
  }
  return current === undefined ? args : [...args, current];
}
