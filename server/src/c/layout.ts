// Sizes, alignments and the placing of members. Records are laid out in bits, member after member, by one of
// the bit-field rules that `Target.bitFields` names.
import type { Target } from './target.js';
import type { CType, Member, RecordDefinition } from './types.js';

export interface Field {
  readonly type: CType;
  readonly isNamed: boolean;
  /** Set for a bit-field. */
  readonly width: number | undefined;
  /** From `aligned` or `_Alignas`. */
  readonly alignment: number | undefined;
  readonly isPacked: boolean;
}

export interface RecordOptions {
  readonly keyword: RecordDefinition['keyword'];
  readonly alignment: number | undefined;
  /** The `#pragma pack` limit. */
  readonly pack: number | undefined;
}

export interface RecordLayout<F extends Field> {
  readonly places: readonly (Pick<Member, 'offset' | 'bitField'> & { readonly field: F })[];
  readonly size: number | undefined;
  readonly alignment: number | undefined;
}

/** Stands in for an unknown size, so that the members after it still get offsets of their own. */
const NOMINAL_SIZE = 8;

/** The size in bytes; undefined for `void`, functions, and incomplete, variable-length or unknown types. */
export function sizeOf(type: CType): number | undefined {
  switch (type.kind) {
    case 'void':
    case 'function':
      return undefined;
    case 'record':
      return type.record.size;
    case 'array': {
      const elementSize = sizeOf(type.element);
      return type.length === undefined || elementSize === undefined ? undefined : type.length * elementSize;
    }
    default:
      return type.size;
  }
}

/** The size by which members and elements are placed: the true one where it is known. */
export function nominalSizeOf(type: CType): number {
  const size = sizeOf(type);
  if (size !== undefined) return size;
  if (type.kind === 'array') return (type.length ?? 1) * nominalSizeOf(type.element);
  const members = type.kind === 'record' ? (type.record.members ?? []) : [];
  return members.reduce((end, member) => Math.max(end, member.offset + nominalSizeOf(member.type)), NOMINAL_SIZE);
}

export function alignmentOf(type: CType, target: Target): number | undefined {
  if (type.alignment !== undefined) return type.alignment;
  if (type.kind === 'array') return alignmentOf(type.element, target);
  if (type.kind === 'record') return type.record.alignment;
  if (type.kind === 'void' || type.kind === 'function') return 1;
  if (type.kind === 'unknown') return undefined;
  const limit = type.kind === 'integer' && type.rank === 'bit-precise' ? 8 : Infinity;
  return Math.min(type.size & -type.size, target.scalarAlignment, limit);
}

export function layOutRecord<F extends Field>(
  fields: readonly F[],
  options: RecordOptions,
  target: Target,
): RecordLayout<F> {
  const placer = new Placer(options, target);
  const places = fields.map((field) => {
    const bit = placer.place(field);
    const bitField = field.width === undefined ? undefined : { offset: bit % 8, width: field.width };
    return { field, offset: Math.floor(bit / 8), bitField };
  });
  const isKnown = fields.every(({ type }) => alignmentOf(type, target) !== undefined && storedSize(type) !== undefined);
  if (!isKnown) return { places, size: undefined, alignment: undefined };
  const alignment = Math.max(placer.alignment, options.alignment ?? 1);
  return { places, size: roundUp(Math.ceil(placer.end / 8), alignment), alignment };
}

class Placer {
  /** The first bit after everything placed so far. */
  end = 0;
  alignment = 1;
  private next = 0;
  /** The storage unit that Microsoft's rule is filling. */
  private unit: { readonly size: number; readonly end: number } | undefined;

  constructor(
    private readonly options: RecordOptions,
    private readonly target: Target,
  ) {}

  /** Returns the field's first bit. */
  place(field: Field): number {
    if (this.options.keyword === 'union') {
      this.next = 0;
      this.unit = undefined;
    }
    if (field.width === undefined) return this.placeWhole(field, storedSize(field.type) ?? nominalSizeOf(field.type));
    if (this.target.bitFields === 'microsoft') return this.placeMicrosoftBits(field, field.width);
    return this.placeBits(field, field.width);
  }

  private placeWhole(field: Field, size: number): number {
    this.closeUnit();
    const alignment = this.alignmentFor(field);
    this.alignment = Math.max(this.alignment, alignment);
    return this.take(roundUp(this.next, alignment * 8), size * 8);
  }

  private placeBits(field: Field, width: number): number {
    const rule = this.target.bitFields;
    const natural = alignmentOf(field.type, this.target) ?? 1;
    if (width === 0) {
      if (rule === 'arm') this.alignment = Math.max(this.alignment, natural);
      return this.take(roundUp(this.next, natural * 8), 0);
    }
    if (field.isNamed || rule === 'arm') {
      // For a bit-field the pragma outranks the attribute `packed`.
      const isPacked = field.isPacked && this.options.pack === undefined;
      this.alignment = Math.max(this.alignment, this.alignmentFor({ ...field, isPacked }));
    }
    const start = field.alignment ? roundUp(this.next, this.limited(field.alignment) * 8) : this.next;
    const mayStraddle = rule === 'packed' || field.isPacked || this.options.pack !== undefined;
    const straddles = (start % (natural * 8)) + width > nominalSizeOf(field.type) * 8;
    return this.take(straddles && !mayStraddle ? roundUp(start, natural * 8) : start, width);
  }

  private placeMicrosoftBits(field: Field, width: number): number {
    const size = nominalSizeOf(field.type);
    if (width === 0) return this.unit ? this.placeWhole(field, 0) : this.next;
    if (this.options.keyword === 'union') return this.take(0, size * 8);
    if (this.unit?.size !== size || this.next + width > this.unit.end) {
      this.next = this.placeWhole(field, size);
      this.unit = { size, end: this.next + size * 8 };
    }
    return this.take(this.next, width);
  }

  private closeUnit(): void {
    if (this.unit) this.next = this.unit.end;
    this.unit = undefined;
  }

  private take(start: number, bits: number): number {
    this.next = start + bits;
    this.end = Math.max(this.end, this.next);
    return start;
  }

  private alignmentFor(field: Field): number {
    const natural = field.isPacked ? 1 : (alignmentOf(field.type, this.target) ?? 1);
    const requested = field.alignment ?? 1;
    const outranksPragma = this.target.bitFields === 'microsoft';
    return Math.max(this.limited(natural), outranksPragma ? requested : this.limited(requested));
  }

  private limited(alignment: number): number {
    return Math.min(alignment, this.options.pack ?? alignment);
  }
}

/** A flexible array member takes no room. */
function storedSize(type: CType): number | undefined {
  return type.kind === 'array' && type.length === undefined && !type.lengthExpression ? 0 : sizeOf(type);
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
