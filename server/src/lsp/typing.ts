// Tells a statement that is being typed from one that is finished. The parser cannot: a new `return` or `if (n)`
// makes valid C of the statement below it.
import type { TextEdit } from '../preprocess/piece-text.js';
import type { SourceText } from '../service/source-text.js';

/** The text that edits in one place, one after the other, have written. */
export interface Run {
  readonly start: number;
  readonly end: number;
  /** It began with a keystroke, and not with a paste or a fix, which come whole. */
  readonly isTyped: boolean;
}

/** A bracket or quote, and the partner that the editor adds. */
const LONGEST_KEYSTROKE = 2;

const LITERAL_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/[^\n]*|\/\*.*?\*\//gs;
const AT_BOUNDARY = /(^|[;{}])$/;

export function runAfter(run: Run | undefined, { start, end, text }: TextEdit): Run {
  const written = { start, end: start + text.length };
  if (!run?.isTyped || end < run.start || run.end < start) {
    return { ...written, isTyped: Math.max(text.trim().length, end - start) <= LONGEST_KEYSTROKE };
  }
  return { start: Math.min(run.start, start), end: Math.max(run.end - end, 0) + written.end, isTyped: true };
}

/** Whether the run has begun a statement, a comment or a conditional group, and not ended it. */
export function isHalfTyped({ start, end, isTyped }: Run, source: SourceText): boolean {
  if (!isTyped) return false;
  const lineStart = source.lineStart(source.lineAt(start));
  const before = codeOf(source.slice(lineStart, start));
  const written = codeOf(source.slice(lineStart, end));
  const after = codeOf(source.slice(end, source.lineEnd(source.lineAt(end))));
  if (written.includes('/*')) return true;
  if (
    written
      .slice(written.lastIndexOf('\n') + 1)
      .trimStart()
      .startsWith('#')
  )
    return before === '';
  // Anywhere else, the run is a change inside a statement that stands complete around it.
  const isAtEdge = AT_BOUNDARY.test(before) || after === '';
  return isAtEdge && !AT_BOUNDARY.test(written);
}

/** Without comments, and with each literal as one character. */
function codeOf(text: string): string {
  return text.replace(LITERAL_OR_COMMENT, (match) => (match.startsWith('/') ? ' ' : '0')).trim();
}
