// `// strfit-ignore CODE` silences its own line, or the next if it stands alone. Only the lines around a
// finding are ever read, so the cost does not grow with the file.
import { type Code, isCode } from '../checks/codes.js';
import type { SourceText } from './source-text.js';

const MARKER = 'strfit-ignore';

/** Literals are matched too, so that nothing inside one passes for a comment. */
const LITERAL_OR_COMMENT = /"(?:\\.|[^"\\])*"|(?<!\b\d\w*)'(?:\\.|[^'\\])*'|\/\/.*|\/\*.*?(?:\*\/|$)/gs;

/** The end of a comment that an earlier line opened. */
const COMMENT_TAIL = /^(?:(?!\/[*/])[^"])*?\*\//;

/** The marker, and the words after it up to any other punctuation than commas. */
const REQUEST = new RegExp(`(?<![\\w-])${MARKER}(?![\\w-])[:\\s[(]*([a-z][\\w\\s,-]*)?`, 'gi');

export function isIgnoredByComment(source: SourceText, line: number, code: Code): boolean {
  if (commentsOn(source, line)?.silence(code)) return true;
  // Several may stand one above the other, each for a code of its own.
  for (let above = line - 1; above >= 0; above--) {
    const comments = commentsOn(source, above);
    if (!comments?.standAlone) return false;
    if (comments.silence(code)) return true;
  }
  return false;
}

/** What to insert, and where, to silence a code in the call that starts at the offset. */
export function ignoreCommentFor(source: SourceText, offset: number, code: Code): { offset: number; text: string } {
  const line = source.lineAt(offset);
  const before = source.slice(source.lineStart(line), offset);
  const blockComment = `/* ${MARKER} ${code} */`;
  // A line of its own would land inside a comment or a spliced line.
  const continuesEarlierLine = COMMENT_TAIL.test(before) || (line > 0 && source.lineText(line - 1).endsWith('\\'));
  if (continuesEarlierLine) return { offset, text: `${blockComment} ` };
  // A file with block comments only may be C89, which has no other kind.
  const avoidsLineComments = source.text.includes('/*') && !/(?<!:)\/\//.test(source.text);
  const indentation = /^[ \t]*/.exec(before)?.[0] ?? '';
  const comment = avoidsLineComments ? blockComment : `// ${MARKER} ${code}`;
  return { offset: source.lineStart(line), text: indentation + comment + source.lineEnding };
}

interface IgnoreComments {
  readonly standAlone: boolean;
  silence(code: Code): boolean;
}

function commentsOn(source: SourceText, line: number): IgnoreComments | undefined {
  const text = source.lineText(line);
  if (!text.includes(MARKER)) return undefined;
  const tail = COMMENT_TAIL.exec(text)?.[0] ?? '';
  const comments = [tail];
  const rest = text.slice(tail.length).replace(LITERAL_OR_COMMENT, (match) => {
    if (!match.startsWith('/')) return match;
    comments.push(match);
    return '';
  });
  const requests = comments.flatMap((comment) => [...comment.matchAll(REQUEST)]);
  return {
    standAlone: rest.trim() === '',
    silence: (code) => requests.some(([, words]) => words === undefined || leadingCodes(words).includes(code)),
  };
}

/** Whatever follows the codes is the author's reason. */
function leadingCodes(text: string): string[] {
  const words = text.split(/[\s,]+/);
  const end = words.findIndex((word) => !isCode(word));
  return end < 0 ? words : words.slice(0, end);
}
