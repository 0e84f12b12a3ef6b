import { MarkdownString } from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';

const GUTTER = '&emsp;';
const RULE_ROW = /^[-| ]+$/;

/** VS Code's hovers give table cells no padding and centre the headings, so columns of numbers run together. */
export const withReadableTables: Middleware['provideHover'] = async (document, position, token, next) => {
  const hover = await next(document, position, token);
  for (const content of hover?.contents ?? []) {
    if (content instanceof MarkdownString) content.value = content.value.replace(/^\| .*\|$/gm, spacedRow);
  }
  return hover;
};

function spacedRow(row: string): string {
  return RULE_ROW.test(row) ? row.replace(/ -/g, ' :-') : row.replace(/ \|(?= )/g, `${GUTTER} |`);
}
