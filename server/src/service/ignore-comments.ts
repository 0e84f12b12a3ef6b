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

export interface IgnoreComment {
  /** The offset of the marker. */
  readonly start: number;
  readonly end: number;
  /** The line that it silences. */
  readonly target: number;
  /** Undefined if it names none, and so silences all. */
  readonly codes: readonly Code[] | undefined;
  /** The first word after the marker. */
  readonly firstWord: string | undefined;
}

/** A comment on any line of a call silences it, so that it holds wherever in the call a release puts the finding. */
export function isIgnoredByComment(source: SourceText, firstLine: number, code: Code, lastLine = firstLine): boolean {
  for (let line = firstLine; line <= lastLine; line++) {
    if (commentsFor(source, line).some((request) => silences(request, code))) return true;
  }
  return false;
}

export function silences({ codes }: Request, code: Code): boolean {
  return codes?.includes(code) ?? true;
}

/** Every one in the file. Unlike the rest here, this reads the whole text. */
export function allIgnoreComments(source: SourceText): IgnoreComment[] {
  const lines = new Set([...source.text.matchAll(new RegExp(MARKER, 'g'))].map(({ index }) => source.lineAt(index)));
  return [...lines].flatMap((line) => {
    let target = line;
    while (commentsOn(source, target)?.standAlone) target++;
    return (commentsOn(source, line)?.requests ?? []).map((request) => ({ ...request, target }));
  });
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

type Request = Omit<IgnoreComment, 'target'>;

function commentsFor(source: SourceText, line: number): Request[] {
  const requests = commentsOn(source, line)?.requests ?? [];
  // Several may stand one above the other, each for a code of its own.
  for (let above = line - 1; above >= 0; above--) {
    const comments = commentsOn(source, above);
    if (!comments?.standAlone) break;
    requests.push(...comments.requests);
  }
  return requests;
}

function commentsOn(source: SourceText, line: number): { standAlone: boolean; requests: Request[] } | undefined {
  const text = source.lineText(line);
  if (!text.includes(MARKER)) return undefined;
  const lineStart = source.lineStart(line);
  const tail = COMMENT_TAIL.exec(text)?.[0] ?? '';
  const requests = requestsIn(tail, lineStart);
  const rest = text.slice(tail.length).replace(LITERAL_OR_COMMENT, (match, index: number) => {
    if (!match.startsWith('/')) return match;
    requests.push(...requestsIn(match, lineStart + tail.length + index));
    return '';
  });
  return { standAlone: rest.trim() === '', requests };
}

function requestsIn(comment: string, offset: number): Request[] {
  return [...comment.matchAll(REQUEST)].map(({ index, 1: text }) => {
    const words = text?.split(/[\s,]+/);
    const start = offset + index;
    return { start, end: start + MARKER.length, codes: words && leadingCodes(words), firstWord: words?.[0] };
  });
}

/** Whatever follows the codes is the author's reason. */
function leadingCodes(words: readonly string[]): Code[] {
  const end = words.findIndex((word) => !isCode(word));
  return words.slice(0, end < 0 ? undefined : end).filter(isCode);
}
