// A hover's content, and its two renderings. Every piece of text is escaped here and nowhere else, so nothing
// from the source can become a link, an image, HTML or a control character.
import { printable } from '../printable.js';
import type { HoverFormat } from '../results.js';
import type { Places } from './context.js';

export type Inline = string | { readonly style: 'code' | 'strong'; readonly text: string };
export type Line = readonly Inline[];

export type Block =
  | { readonly kind: 'paragraph'; readonly line: Line }
  | { readonly kind: 'list'; readonly items: readonly Line[] }
  | { readonly kind: 'table'; readonly header: readonly string[]; readonly rows: readonly (readonly Line[])[] };

export type Card = readonly Block[];

const LONGEST_CODE = 60;

export function code(text: string): Inline {
  const characters = [...text.slice(0, 2 * LONGEST_CODE + 1)];
  const shown = characters.length > LONGEST_CODE ? `${characters.slice(0, LONGEST_CODE - 1).join('')}…` : text;
  return { style: 'code', text: shown };
}

export function strong(text: string): Inline {
  return { style: 'strong', text };
}

/** A template for a line, whose holes take text, inlines and other lines. */
export function line(literals: TemplateStringsArray, ...holes: (Inline | Line)[]): Line {
  return literals.flatMap((literal, index) => [literal, holes[index] ?? []].flat());
}

/** A clause from the analysis, with what it puts in single quotes set as code. */
export function clause(text: string): Line {
  return text.split(/(?<![\w'])'(.+?)'(?=[\s.,:;)]|$)/).map((part, index) => (index % 2 === 1 ? code(part) : part));
}

export function paragraph(content: Line): Block {
  return { kind: 'paragraph', line: content };
}

/** Nothing if there are no items. An item that repeats is listed once. */
export function list(items: readonly Line[]): Block[] {
  const distinct = new Map(items.map((item) => [plainLine(item), item]));
  return distinct.size === 0 ? [] : [{ kind: 'list', items: [...distinct.values()] }];
}

export function render(card: Card, format: HoverFormat, _places?: Places): string {
  return card.map(format === 'markdown' ? markdownBlock : plainBlock).join('\n\n');
}

function plainBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return plainLine(block.line);
    case 'list':
      return block.items.map((item) => `- ${plainLine(item)}`).join('\n');
    case 'table':
      return alignColumns([block.header, ...block.rows.map((row) => row.map(plainCell))]);
  }
}

function plainLine(content: Line): string {
  const quoted = (inline: Inline) =>
    typeof inline !== 'string' && inline.style === 'code' && !inline.text.startsWith('"')
      ? `'${inline.text}'`
      : textOf(inline);
  return printable(content.map(quoted).join(''));
}

/** A column sets code apart already, so it takes quotes only to show white space at an end. */
function plainCell(content: Line): string {
  const text = printable(content.map(textOf).join(''));
  return text === text.trim() ? text : `"${text}"`;
}

function alignColumns(rows: readonly (readonly string[])[]): string {
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => widthOf(column)) ?? [];
  const aligned = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '));
  return aligned.map((row) => row.trimEnd()).join('\n');
}

function textOf(inline: Inline): string {
  return typeof inline === 'string' ? inline : inline.text;
}

function markdownBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return markdownLine(block.line, codeSpan);
    case 'list':
      return block.items.map((item) => `- ${markdownLine(item, codeSpan)}`).join('\n');
    case 'table': {
      const body = block.rows.map((row) => row.map((cell) => markdownLine(cell, codeSpanInTable)));
      const rows = [block.header, block.header.map(() => '---'), ...body];
      return rows.map((row) => `|${row.map((cell) => (cell === '' ? ' ' : ` ${cell} `)).join('|')}|`).join('\n');
    }
  }
}

function markdownLine(content: Line, setAsCode: (text: string) => string): string {
  const parts = content.map((inline) => {
    const text = printable(textOf(inline));
    if (typeof inline === 'string' || text === '') return escapeMarkdown(text);
    return inline.style === 'code' ? setAsCode(text) : `**${escapeMarkdown(text)}**`;
  });
  return parts.join('');
}

/** Brackets are inert unless a destination follows them, so `[0, 9]` stays readable where escapes show. */
const MARKDOWN_SYNTAX = /[\\`*<>&~|@$]|(?<![a-z\d])_|_(?![a-z\d])|(?<=\])[([]|(?<=:)\/|(?<=www)\.|^#/gi;

function escapeMarkdown(text: string): string {
  return text.replace(MARKDOWN_SYNTAX, '\\$&');
}

function codeSpan(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longestRun + 1);
  // Markdown takes one space off each end where both have one.
  const padding = longestRun > 0 || /^ .*\S.* $/.test(text) ? ' ' : '';
  return `${fence}${padding}${text}${padding}${fence}`;
}

/** Renderers disagree on whether a backslash before an escaped bar ends the cell, so such text is set as prose. */
function codeSpanInTable(text: string): string {
  return text.includes('\\|') ? escapeMarkdown(text) : codeSpan(text.replaceAll('|', '\\|'));
}
