import { statOf } from './files.js';

/** A file that changes twice within one tick of the file system's clock may keep its times. Some tick this slowly. */
const TICK_MILLISECONDS = 2000;

/** The same only while the file's text is. Undefined where that cannot be told without reading it. */
export function stampOf(file: string): string | undefined {
  const stats = statOf(file);
  if (!stats || Math.max(stats.mtimeMs, stats.ctimeMs) > Date.now() - TICK_MILLISECONDS) return undefined;
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
