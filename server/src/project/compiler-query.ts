// Asks a compiler for its macros and search path. trust.ts decides which compilers may be asked.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { cacheEntry } from './cache.js';
import { isFolder, realPath, statOf } from './files.js';

export interface CompilerAnswer {
  /** `#define` lines. */
  readonly macros: string;
  readonly searchPaths: readonly string[];
  /** Folders that the compiler would search if they existed. */
  readonly absentPaths: readonly string[];
}

export interface CompilerFailure {
  readonly problem: string;
  /** It ran and ended with an error, so it may do better with fewer flags. */
  readonly refused: boolean;
}

const TIME_LIMIT_SECONDS = 5;
const SEARCH_VARIABLES = ['CPATH', 'C_INCLUDE_PATH', 'SDKROOT', 'DEVELOPER_DIR', 'GCC_EXEC_PREFIX'];

/**
 * An answer on disk stands until the compiler's file, the flags or the variables that steer its search change, or a
 * folder that it found absent appears. `programFolders` is the PATH that the compiler runs with.
 */
export function queryCompiler(
  compiler: string,
  flags: readonly string[],
  programFolders: readonly string[],
): CompilerAnswer | CompilerFailure {
  const stats = statOf(compiler);
  const variables = SEARCH_VARIABLES.map((name) => process.env[name]);
  const version = JSON.stringify([realPath(compiler), stats?.size, stats?.mtimeMs, variables]);
  const entry = cacheEntry(`compiler ${compiler} ${flags.join(' ')}`, version);
  const stored = entry.read();
  const cached = stored && (JSON.parse(stored.toString()) as CompilerAnswer);
  if (cached && !cached.absentPaths.some(isFolder)) return cached;
  const answer = run(compiler, flags, programFolders);
  if ('macros' in answer) entry.write(Buffer.from(JSON.stringify(answer)));
  return answer;
}

function run(compiler: string, flags: readonly string[], folders: readonly string[]): CompilerAnswer | CompilerFailure {
  const { error, status, stdout, stderr } = spawnSync(compiler, [...flags, '-E', '-dM', '-v', '-x', 'c', '-'], {
    // Away from the project, so that nothing relative can lead into it.
    cwd: path.parse(compiler).root,
    env: { ...process.env, PATH: folders.join(path.delimiter), LC_ALL: 'C' },
    input: '',
    encoding: 'utf8',
    timeout: TIME_LIMIT_SECONDS * 1000,
    killSignal: 'SIGKILL',
    windowsHide: true,
  });
  if (error) {
    const isLate = (error as NodeJS.ErrnoException).code === 'ETIMEDOUT';
    return { problem: isLate ? `it took more than ${TIME_LIMIT_SECONDS} seconds` : error.message, refused: false };
  }
  if (status !== 0) return { problem: /error: (.*)/.exec(stderr)?.[1] ?? 'it ended with an error', refused: true };
  if (!/^#define __SIZEOF_INT__ /m.test(stdout)) return { problem: "it did not print GCC's macros", refused: false };
  const listed = /^#include <\.\.\.> search starts here:$(.*?)^End of search list/ms.exec(stderr)?.[1] ?? '';
  const searchPaths = listed.split(/[\r\n]+/).map((line) => line.trim());
  return {
    macros: stdout.replaceAll('\r', ''),
    searchPaths: searchPaths.filter((line) => path.isAbsolute(line) && isFolder(line)).map(realPath),
    absentPaths: [...stderr.matchAll(/^ignoring nonexistent directory "(.*)"/gm)].flatMap((match) => match[1] ?? []),
  };
}
