// A summary's symbols as C, in the names of the function's own parameters. What only the function can see has no text.
import type { Datum, FunctionSummary, Spot, Sum } from '../../summaries/summary.js';

/** A sum over pieces of C, each with its factor. The constant is under the empty string. */
export type Terms = ReadonlyMap<string, bigint>;

/** A spot, as far as its name and offset go. */
export interface Position extends Pick<Spot, 'object' | 'offset'> {
  readonly window: Pick<NonNullable<Spot['window']>, 'start' | 'member'> | undefined;
}

export const constantTerms = (value: bigint): Terms => new Map([['', value]]);

export function addTerms(a: Terms | undefined, b: Terms | undefined, factor = 1n): Terms | undefined {
  if (!a || !b) return undefined;
  const total = new Map(a);
  for (const [text, own] of b) total.set(text, (total.get(text) ?? 0n) + own * factor);
  return new Map([...total].filter(([, each]) => each !== 0n));
}

export function constantOfTerms(terms: Terms | undefined): bigint | undefined {
  return terms && [...terms.keys()].every((text) => text === '') ? (terms.get('') ?? 0n) : undefined;
}

/** "2 * n + 1" */
export function termsText(terms: Terms): string {
  const parts = [...terms]
    .toSorted(([a, x], [b, y]) => Number(x < 0n) - Number(y < 0n) || Number(a === '') - Number(b === ''))
    .map(([text, factor]) => {
      const size = factor < 0n ? -factor : factor;
      return `${factor < 0n ? '-' : '+'} ${text === '' ? size : size === 1n ? text : `${size} * ${text}`}`;
    });
  return parts.join(' ').replace(/^\+ /, '').replace(/^- /, '-') || '0';
}

export class SummaryTerms {
  /** Symbols share their operands, so without this a chain of them would be written out exponentially often. */
  private readonly known = new Map<number, Terms | undefined>();

  constructor(private readonly summary: FunctionSummary) {}

  ofSum({ constant, terms }: Sum): Terms | undefined {
    return terms.reduce<Terms | undefined>(
      (total, [symbol, factor]) => addTerms(total, this.ofSymbol(symbol), BigInt(factor)),
      addTerms(new Map(), constantTerms(BigInt(constant))),
    );
  }

  ofDatum(datum: Datum | undefined): Terms | undefined {
    if (datum?.kind === 'symbol') return this.ofSymbol(datum.symbol);
    return datum?.kind === 'integer' ? this.ofSum(datum.sum) : undefined;
  }

  /** The array or pointer that a spot is in: `out` or `user->name`. */
  arrayText({ object, window }: Position): string | undefined {
    const base = this.textOf(this.ofSymbol(object));
    if (base === undefined || !window?.member) return base;
    return `${base}${this.summary.symbols[object]?.kind === 'global' ? '.' : '->'}${window.member.name}`;
  }

  /** How far into that array it is. */
  offsetOf({ offset, window }: Position): Terms | undefined {
    return window?.member ? addTerms(this.ofSum(offset), this.ofSum(window.start), -1n) : this.ofSum(offset);
  }

  /** The length of the string that a pointer points to. */
  lengthOf(pointer: Datum | undefined, unit = 1): Terms | undefined {
    const spot = onlySpot(pointer);
    const object = spot && this.summary.symbols[spot.object];
    if (!spot || constantOfTerms(this.offsetOf(spot)) !== 0n) return undefined;
    if (object?.kind === 'literal') return constantTerms(BigInt([...object.units, 0].indexOf(0)));
    const text = this.arrayText(spot);
    return text === undefined ? undefined : single(`${unit === 1 ? 'strlen' : 'wcslen'}(${text})`);
  }

  private ofSymbol(index: number): Terms | undefined {
    if (!this.known.has(index)) this.known.set(index, this.workOut(index));
    return this.known.get(index);
  }

  private workOut(index: number): Terms | undefined {
    const definition = this.summary.symbols[index];
    if (definition?.kind === 'global') return single(definition.name);
    if (definition?.kind !== 'computed') return undefined;
    const { step, operands, touches } = definition;
    const [a, b] = operands.map((operand) => this.textOf(this.ofDatum(operand)));
    switch (step.kind) {
      case 'argument':
        return single(this.summary.parameters[step.index]?.name);
      case 'wrap':
        return this.ofDatum(operands[0]);
      case 'length':
        return touches === 0 ? this.lengthOf(operands[0], step.unit) : undefined;
      case 'load':
        return touches === 0 ? single(this.loadText(onlySpot(operands[0]), step.member?.name)) : undefined;
      case 'arithmetic':
        return a && b ? single(`(${grouped(a)} ${step.operator} ${grouped(b)})`) : undefined;
      case 'shorter':
        return a && b ? single(`min(${a}, ${b})`) : undefined;
      default:
        return undefined;
    }
  }

  private loadText(spot: Spot | undefined, member: string | undefined): string | undefined {
    const base = spot && spot.offset.terms.length === 0 ? this.textOf(this.ofSymbol(spot.object)) : undefined;
    if (!spot || base === undefined) return undefined;
    const isGlobal = this.summary.symbols[spot.object]?.kind === 'global';
    if (member !== undefined) return `${base}${isGlobal ? '.' : '->'}${member}`;
    return spot.offset.constant !== '0' ? undefined : isGlobal ? base : `(*${base})`;
  }

  private textOf(terms: Terms | undefined): string | undefined {
    const text = terms && termsText(terms);
    return text !== undefined && text.length <= LONGEST_TERM ? text : undefined;
  }
}

const LONGEST_TERM = 40;

export function onlySpot(datum: Datum | undefined): Spot | undefined {
  return datum?.kind === 'pointer' && datum.spots.length === 1 ? datum.spots[0] : undefined;
}

const single = (text: string | undefined): Terms | undefined => (text ? new Map([[text, 1n]]) : undefined);

const grouped = (text: string) => (/ [-+*] /.test(text) ? `(${text})` : text);
