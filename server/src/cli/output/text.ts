// Findings in the compiler's form, with the source line and carets.
import { eastAsianWidth } from 'get-east-asian-width';
import { printable } from '../../service/printable.js';
import type { Place, PlacedDiagnostic } from '../results.js';
import type { Colours } from '../terminal.js';

const TAB_WIDTH = 8;
const GUTTER_WIDTH = 5;
/** A longer line is shown only around the finding. */
const MAX_EXCERPT = 240;
const SEVERITY_COLOURS = { error: 'red', warning: 'magenta', info: 'blue' } as const;

export function diagnosticText(diagnostic: PlacedDiagnostic, colours: Colours): string {
  const { severity, message, code, notes } = diagnostic;
  const paint = (text: string) => colours.bold(colours[SEVERITY_COLOURS[severity]](text));
  const heading = ({ file, line, column }: Place) => colours.bold(`${printable(file)}:${line}:${column}:`);
  const { source, carets } = excerpt(diagnostic);
  const gutter = String(diagnostic.line).padStart(GUTTER_WIDTH);
  return [
    `${heading(diagnostic)} ${paint(`${severity}:`)} ${printable(message)} [${code}]`,
    `${gutter} | ${source}`,
    `${' '.repeat(gutter.length)} | ${paint(carets)}`,
    ...notes.map((note) => `${heading(note)} ${colours.cyan('note:')} ${printable(note.message)}`),
    '',
  ].join('\n');
}

/** For a terminal, where the patch is read and not applied. */
export function patchText(patch: Buffer, colours: Colours): string {
  return patch.toString().replace(/([^\n]*?)\r?\n/g, (_, line: string) => {
    const text = line.split('\t').map(printable).join('\t');
    if (/^(diff|@@|(---|\+\+\+) "?[ab]\/)/.test(line)) return `${colours.bold(text)}\n`;
    return `${line.startsWith('+') ? colours.green(text) : line.startsWith('-') ? colours.red(text) : text}\n`;
  });
}

function excerpt(diagnostic: PlacedDiagnostic): { source: string; carets: string } {
  const { line, column, lineText } = diagnostic;
  const covers = (place: Place, at: number) =>
    (place.line < line || (place.line === line && place.column <= at)) &&
    (place.endLine > line || (place.endLine === line && at < place.endColumn));
  const from = lineText.length > MAX_EXCERPT ? Math.max(0, column - MAX_EXCERPT / 3) : 0;
  let source = from > 0 ? '...' : '';
  let carets = ' '.repeat(source.length);
  let at = from + 1;
  for (const character of lineText.slice(from, from + MAX_EXCERPT)) {
    const shown = character === '\t' ? ' '.repeat(TAB_WIDTH - (carets.length % TAB_WIDTH)) : printable(character);
    const width = shown === character ? displayWidth(character) : shown.length;
    const fill = [diagnostic, ...diagnostic.marks].some((place) => covers(place, at)) ? '~' : ' ';
    source += shown;
    carets += at === column ? '^'.padEnd(width, '~') : fill.repeat(width);
    at += character.length;
  }
  if (from + MAX_EXCERPT < lineText.length) source += '...';
  return { source: source.trimEnd(), carets: at <= column ? `${carets}^` : carets.trimEnd() };
}

function displayWidth(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x300) return 1;
  return /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(code);
}
