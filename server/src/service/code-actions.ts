import type { ShownFinding } from './check-file.js';
import { ignoreCommentFor } from './ignore-comments.js';
import { printable } from './printable.js';
import type { CodeAction } from './results.js';
import type { SourceText } from './source-text.js';

export function fixesOf(
  { finding, diagnostic }: ShownFinding,
  textOf: (path: string) => string | undefined,
): CodeAction[] {
  return finding.fixes(textOf).map((fix) => ({ ...fix, title: printable(fix.title), kind: 'fix', diagnostic }));
}

export function ignoreActionFor({ diagnostic, statement }: ShownFinding, source: SourceText): CodeAction {
  const { offset, text } = ignoreCommentFor(source, statement.start, diagnostic.code);
  return {
    title: `Ignore ${diagnostic.code} on this line`,
    kind: 'ignore',
    isPreferred: false,
    diagnostic,
    edits: [{ location: { path: statement.path, start: offset, end: offset }, text }],
  };
}
