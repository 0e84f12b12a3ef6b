// A hover's content, and its two renderings. Every piece of text is escaped here and nowhere else, so nothing
// from the source can become a link, an image, HTML or a control character.
import { locate } from '../../preprocess/locate.js';
import type { Location, Span } from '../../preprocess/token.js';
import { printable } from '../printable.js';
import type { HoverFormat } from '../results.js';
import type { Places } from './context.js';

export type Inline =
  | string
  | { readonly style: 'code' | 'strong'; readonly text: string }
  | { readonly style: 'place'; readonly location: Location };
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

/** " (line 12)", after the reason that lies there. */
export function placeOf(span: Span): Inline {
  return { style: 'place', location: locate(span) };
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
  const distinct = new Map(items.map((item) => [plainLine(item, undefined), item]));
  return distinct.size === 0 ? [] : [{ kind: 'list', items: [...distinct.values()] }];
}

/** Without `places`, no line is named. */
export function render(card: Card, format: HoverFormat, places?: Places): string {
  return card.map((block) => (format === 'markdown' ? markdownBlock : plainBlock)(block, places)).join('\n\n');
}

function plainBlock(block: Block, places: Places | undefined): string {
  switch (block.kind) {
    case 'paragraph':
      return plainLine(block.line, places);
    case 'list':
      return block.items.map((item) => `- ${plainLine(item, places)}`).join('\n');
    case 'table':
      return alignColumns([block.header, ...block.rows.map((row) => row.map(plainCell))]);
  }
}

function plainLine(content: Line, places: Places | undefined): string {
  const parts = content.map((inline) => {
    if (typeof inline === 'string') return inline;
    if (inline.style === 'place') return inParentheses(lineOf(inline.location, places)?.name);
    return inline.style === 'code' && !inline.text.startsWith('"') ? `'${inline.text}'` : inline.text;
  });
  return printable(parts.join(''));
}

const inParentheses = (text: string | undefined) => (text === undefined ? '' : ` (${text})`);

/** "line 12" or "names.h:12". A built-in declaration has none. */
function lineOf({ path, start }: Location, places: Places | undefined): { name: string; number: number } | undefined {
  const source = places?.sourceOf(path);
  if (!source) return undefined;
  const number = source.lineAt(start) + 1;
  return {
    number,
    name: path === places?.path ? `line ${number}` : `${path.slice(path.lastIndexOf('/') + 1)}:${number}`,
  };
}

/** A file's name comes from the source too, by `#include`. Only a `file:` URI is linked, since others can run things. */
function markdownPlace(location: Location, places: Places | undefined): string {
  const found = lineOf(location, places);
  if (!found) return '';
  const name = printable(found.name).replace(/[^\p{L}\p{N} ]/gu, (mark) => (/[!-~]/.test(mark) ? `\\${mark}` : mark));
  const uri = places?.uriOf?.(location.path);
  if (!uri?.startsWith('file:')) return inParentheses(name);
  const target = uri.replace(/[^\w./:%-]/gu, (mark) => [...UTF8.encode(mark)].map(percentEscape).join(''));
  return inParentheses(`[${name}](${target}#L${found.number})`);
}

const UTF8 = new TextEncoder();

const percentEscape = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;

/** A column sets code apart already, so it takes no quotes. */
function plainCell(content: Line): string {
  return printable(content.map(textOf).join(''));
}

function alignColumns(rows: readonly (readonly string[])[]): string {
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => widthOf(column)) ?? [];
  const aligned = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '));
  return aligned.map((row) => row.trimEnd()).join('\n');
}

function textOf(inline: Inline): string {
  if (typeof inline === 'string') return inline;
  return inline.style === 'place' ? '' : inline.text;
}

function markdownBlock(block: Block, places: Places | undefined): string {
  switch (block.kind) {
    case 'paragraph':
      return markdownLine(block.line, codeSpan, places);
    case 'list':
      return block.items.map((item) => `- ${markdownLine(item, codeSpan, places)}`).join('\n');
    case 'table': {
      const body = block.rows.map((row) => row.map((cell) => markdownLine(cell, codeSpanInTable, undefined)));
      const rows = [block.header, block.header.map(() => '---'), ...body];
      return rows.map((row) => `|${row.map((cell) => (cell === '' ? ' ' : ` ${cell} `)).join('|')}|`).join('\n');
    }
  }
}

function markdownLine(content: Line, setAsCode: (text: string) => string, places: Places | undefined): string {
  const parts = content.map((inline) => {
    if (typeof inline !== 'string' && inline.style === 'place') return markdownPlace(inline.location, places);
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
