import { type Code, isCode } from '../checks/codes.js';
import type { IgnoreComment } from '../preprocess/remarks.js';
import type { SourceText } from './source-text.js';

/** The lines that `strfit-ignore` comments silence in one version of a file. */
export class IgnoredLines {
  /** For each line, the words of each comment that speaks of it. */
  private readonly requests = new Map<number, string[][]>();

  constructor(comments: readonly IgnoreComment[], source: SourceText) {
    // Comments that stand one above the other all speak of the line below the last, so the last goes first.
    const targets = new Map<number, number>();
    for (const { start, end, text, standsAlone } of comments.toReversed()) {
      const [firstLine, lastLine] = [source.lineAt(start), source.lineAt(end)];
      const line = standsAlone ? (targets.get(lastLine + 1) ?? lastLine + 1) : firstLine;
      if (standsAlone) targets.set(firstLine, line);
      for (const covered of standsAlone ? [line] : new Set([firstLine, lastLine])) {
        this.requests.set(covered, [...(this.requests.get(covered) ?? []), leadingWords(text)]);
      }
    }
  }

  /** A comment that names nothing silences every code. What follows the codes is the author's reason. */
  ignores(code: Code, line: number): boolean {
    const silences = (words: string[]) => {
      const index = words.indexOf(code);
      return words.length === 0 || (index >= 0 && words.slice(0, index).every(isCode));
    };
    return this.requests.get(line)?.some(silences) ?? false;
  }
}

function leadingWords(text: string): string[] {
  return /^[:\s[(]*((?:[a-z][\w-]*[,\s]*)*)/i.exec(text)?.[1]?.match(/[\w-]+/g) ?? [];
}

/** What to insert, and where, to silence a code in the call that starts at the offset. */
export function ignoreCommentFor(source: SourceText, offset: number, code: Code): { offset: number; text: string } {
  const line = source.lineAt(offset);
  const before = source.text.slice(source.lineStart(line), offset);
  const blockComment = `/* strfit-ignore ${code} */`;
  // A line of its own would land inside a comment or a spliced line.
  const continuesEarlierLine = before.includes('*/') || (line > 0 && source.lineText(line - 1).endsWith('\\'));
  if (continuesEarlierLine) return { offset, text: `${blockComment} ` };
  // A file with block comments only may be C89, which has no other kind.
  const avoidsLineComments = source.text.includes('/*') && !/(?<!:)\/\//.test(source.text);
  const indentation = /^[ \t]*/.exec(before)?.[0] ?? '';
  const comment = avoidsLineComments ? blockComment : `// strfit-ignore ${code}`;
  return { offset: source.lineStart(line), text: indentation + comment + source.lineEnding };
}
