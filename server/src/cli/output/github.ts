// GitHub Actions' workflow commands, which put each finding beside its line.
import { printable } from '../../service/printable.js';
import type { PlacedDiagnostic } from '../results.js';
import type { PublishedPaths } from './published-paths.js';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' } as const;

export function annotationFor(diagnostic: PlacedDiagnostic, paths: PublishedPaths): string {
  const { file, line, column, endLine, endColumn, severity, code, message, notes } = diagnostic;
  const properties = {
    file: paths.of(file),
    line,
    endLine,
    // GitHub takes columns only within one line.
    ...(line === endLine && { col: column, endColumn }),
    title: `strfit (${code})`,
  };
  const written = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  // The log shows the text alone, so it names the place too.
  const text = [
    `${printable(paths.of(file))}:${line}:${column}: ${message} [${code}]`,
    ...notes.map((note) => `${printable(paths.within(note.file) ?? note.file)}:${note.line}: note: ${note.message}`),
  ];
  return `::${COMMANDS[severity]} ${written.join(',')}::${escaped(text.join('\n'), /[%\r\n]/g)}\n`;
}

/** The runner obeys the old form of a command, `##[name]`, anywhere in any other line of either stream. */
export function withoutCommands(text: string): string {
  return text.replaceAll('##[', '##\\[');
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
