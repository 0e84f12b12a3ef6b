// Checks C whose faulty lines end in `// expect: CODE`. A line may expect several findings (`a, b`), either of two
// codes (`a|b`), and a severity (`a (error)`). Every other line must have no finding.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { type OpenOptions, openC } from './open.js';

const HEADERS = 'ctype limits stdarg stddef stdint stdio stdlib string time unistd wchar'.split(' ');

/** The usual headers, and functions for making a buffer escape. */
export const PRELUDE = `${HEADERS.map((name) => `#include <${name}.h>\n`).join('')}void use(const void *p);\nvoid emit(const char *s);\n`;

/** A source with no `#include` gets the prelude. */
export function withPrelude(source: string): string {
  return source.includes('#include') ? source : PRELUDE + source;
}

/** One line for each missed finding, spurious finding and unread function. */
export function disagreements(source: string, options: OpenOptions = {}): string[] {
  const text = withPrelude(source);
  const file = openC(text, options);
  const unexpected = file.diagnostics();
  const { skippedFunctions } = file.document.check().summary;
  file.close();
  const lines = text.split(/\r\n|\r|\n/);
  const at = (line: number) =>
    `line ${line - (lines.length - source.split(/\r\n|\r|\n/).length)}: ${lines[line - 1].trim()}`;
  const missed = expectationsIn(lines).filter(({ line, codes, severity }) => {
    const index = unexpected.findIndex(
      (found) => found.line === line && codes.includes(found.code) && found.severity === (severity ?? found.severity),
    );
    if (index >= 0) unexpected.splice(index, 1);
    return index < 0;
  });
  return [
    ...missed.map(({ line }) => `missed, ${at(line)}`),
    ...unexpected.map(
      ({ line, severity, code, message }) => `spurious, ${at(line)} => ${severity} ${code}: ${message}`,
    ),
    ...skippedFunctions.map(({ name, reason }) => `skipped '${name}': ${reason}`),
  ];
}

export function expectFindings(source: string, options: OpenOptions = {}): void {
  expect(disagreements(source, options)).toEqual([]);
}

/** The C files in a folder and below it. */
export function annotatedFiles(folder: string): { name: string; source: string }[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.c'));
  return names.sort().map((name) => ({ name, source: readFileSync(join(folder, name), 'utf8') }));
}

function expectationsIn(lines: readonly string[]) {
  return lines.flatMap((text, index) =>
    (/\/\/ expect: (.*)/.exec(text)?.[1].split(',') ?? []).map((expectation) => {
      const [, codes = '', severity] = /([\w|-]+)(?: \((\w+)\))?/.exec(expectation) ?? [];
      return { line: index + 1, codes: codes.split('|'), severity };
    }),
  );
}
