import type { Target } from '../c/target.js';
import { classOf, readConversion } from './conversion.js';
import { type Dialect, targetFor } from './dialect.js';
import { LIBRARIES } from './library.js';
import type { Amount, Piece } from './piece.js';
import { type ArgumentNumbering, type DirectiveScanner, splitFormat } from './scanner.js';

const ALPHANUMERIC = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

/** The pieces of a printf format, up to its first NUL. */
export function parsePrintf(units: readonly number[], target: Target, dialect: Dialect = {}): Piece[] {
  return splitFormat(units, (scanner, numbering) =>
    readDirective(scanner, numbering, targetFor(target, dialect), dialect),
  );
}

/** `%[n$][flags][width][.precision][length]conversion` */
function readDirective(
  scanner: DirectiveScanner,
  numbering: ArgumentNumbering,
  target: Target,
  dialect: Dialect,
): Piece {
  const position = scanner.acceptPosition();
  const flags = readFlags(scanner, target);
  const width = readAmount(scanner, numbering);
  const precision = scanner.accept('.') ? (readAmount(scanner, numbering) ?? { constant: 0n }) : undefined;
  const read = readConversion(scanner, target, dialect);
  const argument = typeof read === 'string' || classOf(read) === 'none' ? undefined : numbering.take(position);
  const numberingProblem = numbering.takeProblem();
  if (typeof read === 'string') return scanner.invalid(read);
  if (numberingProblem) return scanner.invalid(numberingProblem);
  const extension = read.conversion === 'p' && dialect.extendsPointers ? scanner.acceptRunOf(ALPHANUMERIC) : '';
  const extent = scanner.extent();
  if (read.conversion === '%' && extent.text !== '%%') return scanner.invalid("a percent sign is written '%%'");
  return { kind: 'directive', ...extent, flags, width, precision, ...read, argument, ...(extension && { extension }) };
}

function readFlags(scanner: DirectiveScanner, target: Target): string {
  const { flags, extraLengths } = LIBRARIES[target.library];
  // `I` is a flag to glibc, and starts the length `I64` on Windows.
  const isAtLength = () => scanner.peek() === 'I' && extraLengths.some((length) => scanner.isAt(length));
  let found = '';
  while (scanner.peek() !== '' && flags.includes(scanner.peek()) && !isAtLength()) found += scanner.next();
  return found;
}

function readAmount(scanner: DirectiveScanner, numbering: ArgumentNumbering): Amount | undefined {
  if (scanner.accept('*')) return { argument: numbering.take(scanner.acceptPosition()) };
  const constant = scanner.acceptNumber();
  return constant === undefined ? undefined : { constant };
}
