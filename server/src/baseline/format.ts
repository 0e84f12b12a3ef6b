// The text of `.strfit-baseline.json`. Every later release must read version 1.
import path from 'node:path';
import { getNodeValue, type Node, type ParseError, parseTree } from 'jsonc-parser';
import { isRecord } from '../project/json.js';
import { remember } from '../project/memo.js';
import { withSlashes } from '../project/paths.js';
import { SourceText } from '../service/source-text.js';
import { type Identified, keyOf } from './match.js';

const VERSION = 1;
const MERGE_MARKER = /^(<{7}|={7}|>{7}|\|{7})(?=\s|$)/m;

/** By the file's path from the baseline's folder, with slashes. */
export type Entries = ReadonlyMap<string, readonly Identified[]>;

export interface Malformed {
  readonly line: number;
  readonly cause: string;
  readonly isFromLaterVersion?: true;
}

/** A name as the baseline spells it on every system. */
export function entryName(relativePath: string): string {
  return path.posix.normalize(withSlashes(relativePath)).normalize('NFC');
}

/** It takes what a merge by hand may leave: any order, a trailing comma, a file that is listed twice. */
export function parseBaseline(text: string): Entries | Malformed {
  const at = (offset: number, cause: string) => ({ line: new SourceText(text).lineAt(offset) + 1, cause });
  const marker = MERGE_MARKER.exec(text);
  if (marker) return at(marker.index, 'it has merge conflict markers');
  if (text.trim() === '') return at(0, 'it is empty');
  const top = treeOf(text);
  if (typeof top === 'number') return at(top, 'it is not valid JSON');

  const fields = new Map(propertiesOf(top));
  const [version, files] = [fields.get('version'), fields.get('files')];
  if (typeof version?.value === 'number' && version.value > VERSION) {
    const cause = `it has version ${version.value}, from a later strfit; this one reads version ${VERSION}`;
    return { ...at(version.offset, cause), isFromLaterVersion: true };
  }
  if (version?.value !== VERSION) return at((version ?? top).offset, `'version' must be the number ${VERSION}`);
  if (files?.type !== 'object') return at((files ?? top).offset, "'files' must be an object");

  const entries = new Map<string, Identified[]>();
  for (const [name, list] of propertiesOf(files)) {
    if (list.type !== 'array') return at(list.offset, `the entries of '${name}' must be a list`);
    for (const node of list.children ?? []) {
      const entry = entryOf(getNodeValue(node));
      if (!entry) return at(node.offset, "an entry must have 'function', 'code' and 'statement' as strings");
      remember(entries, entryName(name), () => []).push(entry);
    }
  }
  return entries;
}

/** Sorted, with one line for each entry and no count or date, so that Git can merge it. */
export function printBaseline(entries: Entries): string {
  const blocks = [...entries]
    .filter(([, list]) => list.length > 0)
    .sort(([a], [b]) => compare(a, b))
    .map(([name, list]) => {
      const sorted = list.toSorted((a, b) => compare(keyOf(a), keyOf(b)) || compare(lineOf(a), lineOf(b)));
      return `\n    ${JSON.stringify(name)}: [\n${sorted.map(lineOf).join(',\n')}\n    ]`;
    });
  return `{\n  "version": ${VERSION},\n  "files": {${blocks.join(',')}\n  }\n}\n`;
}

function lineOf({ code, identity: { function: name, statement, context } }: Identified): string {
  const fields = Object.entries({ function: name, code, statement, context });
  return `      { ${fields.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`).join(', ')} }`;
}

/** Or the offset of the first error. */
function treeOf(text: string): Node | number {
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    return errors[0]?.offset ?? tree ?? 0;
  } catch (error) {
    if (error instanceof RangeError) return 0;
    throw error;
  }
}

function propertiesOf(node: Node): [string, Node][] {
  return (node.type === 'object' ? (node.children ?? []) : []).flatMap(({ children: [key, value] = [] }) =>
    key && value ? [[String(key.value), value] as [string, Node]] : [],
  );
}

function entryOf(value: unknown): Identified | undefined {
  if (!isRecord(value)) return undefined;
  const { function: name, code, statement, context } = value;
  if (typeof name !== 'string' || typeof code !== 'string' || typeof statement !== 'string') return undefined;
  return { code, identity: { function: name, statement, context: typeof context === 'string' ? context : '' } };
}

/** By code units, since a locale's order differs between machines. */
function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
