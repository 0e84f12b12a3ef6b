// The main file's code that `#if` leaves out, and the undefined macros that would bring it in.
import type { Token } from './token.js';

/** Plain data. Lines are those that hold code, outside `#if 0` and `#ifdef __cplusplus`. */
export interface InactiveCode {
  readonly lines: number;
  /** Those that switch most lines on come first. A line may count for several. */
  readonly switches: readonly { readonly macro: string; readonly lines: number }[];
}

/** A group of a conditional in the main file. */
export interface Group {
  readonly depth: number;
  /** `passed`: an earlier group of its conditional was taken, and that one's condition decides. */
  readonly state: 'taken' | 'refused' | 'passed';
  readonly lines: number;
  /** The macros that would reverse its condition. Undefined if no build of C does. */
  readonly switches: readonly string[] | undefined;
}

const MAX_NAMES_TRIED = 16;
const MAX_SWITCHES_NAMED = 3;
const ONE: Token = { kind: 'number', text: '1' };

/** The undefined names of an expanded condition that reverse it when set to 1: each alone, or failing that, together. */
export function switchesOf(tokens: readonly Token[], isReversed: (tokens: Token[]) => boolean): string[] | undefined {
  const identifiers = tokens.filter(({ kind }, at) => kind === 'identifier' && tokens[at + 1]?.text !== '(');
  const names = [...new Set(identifiers.map(({ text }) => text))].slice(0, MAX_NAMES_TRIED);
  const reverse = (set: string[]) => isReversed(tokens.map((token) => (set.includes(token.text) ? ONE : token)));
  const alone = names.filter((name) => reverse([name]));
  const positive = names.filter(
    (name) => !tokens.some(({ text }, at) => text === name && tokens[at - 1]?.text === '!'),
  );
  const needed = alone.length > 0 ? alone : positive.length > 1 && reverse(positive) ? positive : [];
  const usable = needed.filter((name) => name !== '__cplusplus');
  return usable.length < needed.length && (alone.length === 0 || usable.length === 0) ? undefined : usable;
}

/** The groups come in the file's order. */
export function inactiveCodeOf(groups: readonly Group[]): InactiveCode {
  const taken: Group[] = [];
  const parts: InactiveCode[] = [];
  for (const group of groups) {
    const { depth, state, lines } = group;
    if (state === 'taken') taken[depth] = group;
    const macros = (state === 'passed' ? taken[depth] : group)?.switches;
    if (macros && lines > 0) parts.push({ lines, switches: macros.map((macro) => ({ macro, lines })) });
  }
  return addInactiveCode(parts);
}

export function addInactiveCode(parts: readonly InactiveCode[]): InactiveCode {
  const byMacro = new Map<string, number>();
  for (const { switches } of parts) {
    for (const { macro, lines } of switches) byMacro.set(macro, (byMacro.get(macro) ?? 0) + lines);
  }
  return {
    lines: parts.reduce((sum, { lines }) => sum + lines, 0),
    switches: [...byMacro]
      .map(([macro, lines]) => ({ macro, lines }))
      .sort((a, b) => b.lines - a.lines || (a.macro < b.macro ? -1 : 1)),
  };
}

/** A sentence for a summary or a status, if there is any such code. */
export function describeInactiveCode({ lines, switches }: InactiveCode): string | undefined {
  if (lines === 0) return undefined;
  const unread = `${lines} ${lines === 1 ? 'line' : 'lines'} in inactive #if not checked`;
  const named = switches.slice(0, MAX_SWITCHES_NAMED).map((each) => `${each.macro} (${each.lines})`);
  return named.length === 0 ? unread : `${unread}; the macros that switch most on are ${named.join(', ')}`;
}
