import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { HeaderCache } from '../../server/src/preprocess/header-cache.js';
import type { FileReader, PreprocessOptions } from '../../server/src/preprocess/options.js';
import { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';

export const MAIN_PATH = '/project/main.c';

export interface Setting {
  /** Headers by path, absolute or from the main file's folder. */
  files?: Record<string, string>;
  /** Use gcc's real headers and macros. */
  system?: boolean;
  options?: PreprocessOptions;
}

export function preprocess(text: string, { files, system = false, options }: Setting = {}): PreprocessedFile {
  const cache = files === undefined && system ? systemCache : new HeaderCache(readerOf(files ?? {}, system));
  return new PreprocessedFile(MAIN_PATH, { text }, { ...(system ? gccOptions() : {}), ...options }, cache);
}

/** Serves `files` as they are when asked, and then the disk if `useDisk`. */
export function readerOf(files: Record<string, string>, useDisk = false): FileReader {
  return {
    read(path) {
      const entry = Object.entries(files).find(([name]) => resolve('/project', name) === path);
      if (entry !== undefined) return { text: entry[1] };
      try {
        return useDisk ? { text: readFileSync(path, 'utf8') } : undefined;
      } catch {
        return undefined;
      }
    },
  };
}

const systemCache = new HeaderCache(readerOf({}, true));
let gcc: PreprocessOptions | undefined;

export function gccOptions(): PreprocessOptions {
  if (gcc === undefined) {
    const { stderr } = spawnSync('gcc', ['-E', '-v', '-xc', '-'], { input: '', encoding: 'utf8' });
    const folders = /<\.\.\.> search starts here:\n([\s\S]*?)\nEnd of search list/.exec(stderr)?.[1] ?? '';
    gcc = {
      predefined: execFileSync('gcc', ['-dM', '-E', '-xc', '-'], { input: '', encoding: 'utf8' }),
      systemPaths: folders.split('\n').map((line) => resolve(line.trim())),
    };
  }
  return gcc;
}

/** Each declaration of the main file, as its tokens with spaces between. */
export function declarationsOf(file: PreprocessedFile): string[] {
  return file.topLevels.filter((each) => each.inMainFile).map((each) => each.tokens.map(({ text }) => text).join(' '));
}
