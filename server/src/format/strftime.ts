import type { Count } from './argument.js';
import type { Directive, Piece } from './piece.js';
import { type DirectiveScanner, splitFormat, unknownConversion } from './scanner.js';

export interface TimePiece {
  readonly piece: Piece;
  /** True in any locale, for a `struct tm` whose fields are in their normal ranges. */
  readonly bytes: Count;
  /** The longest in the C locale, with a year of four digits and a zone name of three letters. */
  readonly expected: bigint;
}

type Size = readonly [min: bigint, expected: bigint, max: bigint | null];

const SIZES: ReadonlyMap<string, Size> = new Map(
  Object.entries<Size>({
    'nt%uw': [1n, 1n, 1n],
    deHIklmMSUVWy: [2n, 2n, 2n],
    g: [2n, 2n, 3n],
    j: [3n, 3n, 3n],
    R: [5n, 5n, 5n],
    DT: [8n, 8n, 8n],
    C: [1n, 2n, 9n],
    YG: [1n, 4n, 11n],
    F: [7n, 10n, 17n],
    s: [1n, 10n, 20n],
    z: [0n, 5n, 5n],
    Z: [0n, 3n, null],
    abh: [1n, 3n, null],
    AB: [1n, 9n, null],
    pP: [0n, 2n, null],
    xX: [1n, 8n, null],
    rv: [0n, 11n, null],
    c: [1n, 24n, null],
    '+': [1n, 28n, null],
  }).flatMap(([conversions, size]) => [...conversions].map((conversion) => [conversion, size] as const)),
);

/** The pieces of a strftime format, with the bytes that each writes. */
export function sizeStrftime(units: readonly number[]): TimePiece[] {
  return splitFormat(units, readDirective).map((piece) => {
    const [min, expected, max] = sizeOf(piece);
    return { piece, bytes: { min, max }, expected };
  });
}

/** `%[flags][width][E|O]conversion` */
function readDirective(scanner: DirectiveScanner): Piece {
  // `+` is a flag before a width, and otherwise the conversion that BSD has for date(1)'s form.
  const flags = scanner.acceptRunOf(/\d/.test(scanner.peek(1)) ? '_-0^#+' : '_-0^#');
  const constant = scanner.acceptNumber();
  const length = scanner.acceptOneOf('EO');
  const conversion = scanner.next();
  if (!SIZES.has(conversion)) return scanner.invalid(unknownConversion(conversion));
  const width = constant === undefined ? undefined : { constant };
  const unused = { precision: undefined, argument: undefined };
  return { kind: 'directive', ...scanner.extent(), flags, width, length, conversion, ...unused };
}

function sizeOf(piece: Piece): Size {
  if (piece.kind === 'text') {
    const length = BigInt(piece.end - piece.start);
    return [length, length, length];
  }
  const plain = piece.kind === 'directive' ? SIZES.get(piece.conversion) : undefined;
  return plain && piece.kind === 'directive' ? modified(plain, piece) : [0n, 0n, null];
}

function modified([min, expected, max]: Size, { flags, width, length }: Directive): Size {
  const unpadded = min < 1n ? min : 1n;
  // Libraries disagree on widths, and `E` and `O` ask for the locale's own eras and digits.
  if (width && 'constant' in width) return [unpadded, width.constant > expected ? width.constant : expected, null];
  if (length !== '') return [unpadded, expected, null];
  return [/[-#]/.test(flags) ? unpadded : min, expected, max];
}
