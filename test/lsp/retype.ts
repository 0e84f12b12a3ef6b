// Takes a stretch out of an open file and types it back, a character at a time.
import type { Diagnostic } from 'vscode-languageserver';
import { SourceText } from '../../server/src/service/source-text.js';
import type { Client } from '../support/lsp-client.js';

export interface Tally {
  /** Keystrokes made while the file had a finding to keep. */
  keystrokes: number;
  /** The text typed so far, at each keystroke that lost a finding, and at each that showed a false one. */
  readonly lost: string[];
  readonly invented: string[];
}

const PARTNERS = { '(': ')', '[': ']', '"': '"', "'": "'", '{': '}' };

/**
 * A finding must be kept if the file has it both with the stretch and without. One is false if the file has it in
 * neither case. `closesPairs` types as an editor does that adds the closing bracket or quote.
 */
export async function retype(
  client: Client,
  name: string,
  { start, end }: { start: number; end: number },
  closesPairs: boolean,
  tally: Tally,
): Promise<void> {
  const statement = client.textOf(name).slice(start, end);
  const tailLength = client.textOf(name).length - end;
  const findings = async () => {
    const diagnostics = await client.diagnostics(name);
    const source = new SourceText(client.textOf(name));
    const placeOf = ({ range }: Diagnostic) => {
      const offset = source.offsetAt(range.start);
      const fromEnd = source.text.length - offset;
      return fromEnd <= tailLength ? `${fromEnd} from the end` : `${offset}`;
    };
    return diagnostics.map((diagnostic) => `${diagnostic.code} at ${placeOf(diagnostic)}`);
  };
  const whole = await findings();
  // Opened afresh, so that nothing of the whole text is remembered.
  const without = client.textOf(name).slice(0, start) + client.textOf(name).slice(end);
  client.close(name);
  await client.until(() => client.publishedFor(name).at(-1)?.version === undefined);
  client.open(name, without);
  const before = await findings();
  const others = whole.filter((finding) => before.includes(finding));
  const closers: string[] = [];
  for (let typed = 0; typed < statement.length; typed++) {
    const key = statement[typed];
    const at = start + typed;
    const isInLiteral = /["']/.test(closers.at(-1) ?? '');
    const partner = closesPairs && !isInLiteral ? (PARTNERS[key] ?? '') : '';
    if (key === closers.at(-1) && statement[typed - 1] !== '\\') client.edit(name, at, at + 1, closers.pop()!);
    else {
      client.edit(name, at, at, key + partner);
      if (partner) closers.push(partner);
    }
    const shown = await findings();
    const soFar = statement.slice(0, typed + 1);
    if (others.length > 0) tally.keystrokes++;
    if (!others.every((finding) => shown.includes(finding))) tally.lost.push(soFar);
    if (shown.some((finding) => !whole.includes(finding) && !before.includes(finding))) tally.invented.push(soFar);
  }
  const last = await findings();
  if (last.join() !== whole.join()) throw new Error(`After typing ${statement}: ${last}, and not ${whole}`);
}
