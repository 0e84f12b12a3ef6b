import type { Target } from '../c/target.js';
import { classOf, readConversion } from './conversion.js';
import { type Dialect, targetFor } from './dialect.js';
import type { Piece } from './piece.js';
import { type ArgumentNumbering, type DirectiveScanner, splitFormat } from './scanner.js';

/** The pieces of a scanf format, up to its first NUL. `*` and `m` go in `flags`; a set's conversion is `[`. */
export function parseScanf(units: readonly number[], target: Target, dialect: Dialect = {}): Piece[] {
  return splitFormat(units, (scanner, numbering) =>
    readDirective(scanner, numbering, targetFor(target, dialect), dialect),
  );
}

/** `%[n$][*][width][m][length]conversion` */
function readDirective(
  scanner: DirectiveScanner,
  numbering: ArgumentNumbering,
  target: Target,
  dialect: Dialect,
): Piece {
  const position = scanner.acceptPosition();
  const leadingFlags = scanner.acceptRunOf(target.library === 'glibc' ? "*'I" : "*'");
  const constant = scanner.acceptNumber();
  const flags = leadingFlags + scanner.acceptOneOf('m');
  const read = readConversion(scanner, target, dialect, '[');
  if (typeof read === 'string') return scanner.invalid(read);
  if (read.conversion === '[' && !skipSet(scanner)) return scanner.invalid("its set has no closing ']'");
  if (constant === 0n) return scanner.invalid('a width must be at least 1');
  if (read.conversion === 'm' || (flags.includes('m') && !'cs['.includes(read.conversion))) {
    return scanner.invalid("'m' goes only with 's', 'c' and '['");
  }
  const argument = flags.includes('*') || classOf(read) === 'none' ? undefined : numbering.take(position);
  const isSized = dialect.takesSizes && argument !== undefined && 'cs['.includes(read.conversion);
  const size = isSized ? { sizeArgument: numbering.take(undefined) } : {};
  const problem = numbering.takeProblem();
  if (problem) return scanner.invalid(problem);
  const width = constant === undefined ? undefined : { constant };
  return { kind: 'directive', ...scanner.extent(), flags, width, precision: undefined, ...read, argument, ...size };
}

/** A `]` that comes first, as in `%[]a]` and `%[^]a]`, belongs to the set. */
function skipSet(scanner: DirectiveScanner): boolean {
  scanner.accept('^');
  scanner.accept(']');
  for (let character = scanner.next(); character !== ''; character = scanner.next()) {
    if (character === ']') return true;
  }
  return false;
}
