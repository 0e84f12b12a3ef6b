// Resolves braces and designators to a flat list. Each braced list keeps a path of positions, from the object
// that it initialises down to the part that the next value goes to. A designator rebuilds the path; a value that
// is too small for an aggregate goes into its first part (brace elision); after each value the path steps on,
// leaving aggregates that are full.
import { unknownType } from './basic-types.js';
import { convert, decay, isArithmetic } from './conversions.js';
import { nominalSizeOf, sizeOf } from './layout.js';
import { memberPath } from './members.js';
import type { Target } from './target.js';
import type { Expression, Initializer, InitializerEntry } from './tree.js';
import type { CType, Member, RecordDefinition } from './types.js';

export type WrittenInitializer = Expression | BracedList;

export interface BracedList {
  readonly kind: 'braces';
  readonly items: readonly { readonly designators: readonly Designator[]; readonly value: WrittenInitializer }[];
}

/** An index is undefined where it is not a known constant. */
export type Designator =
  { readonly member: string } | { readonly from: number | undefined; readonly to: number | undefined };

type Place = Omit<InitializerEntry, 'value'>;

interface Position {
  readonly aggregate: Place;
  index: number;
  /** How many elements before `index` a range designator also covers. */
  repeats: number;
  isDesignated: boolean;
}

/** Past this many entries, range designators are not spelled out. */
const MAX_ENTRIES = 100_000;

/** Also returns the object's type, which is complete where the initializer gives an array its length. */
export function resolveInitializer(type: CType, written: WrittenInitializer, target: Target) {
  const resolver = new Resolver(target);
  const length = resolver.fill({ type, offset: 0, bitField: undefined }, written);
  const initializer: Initializer = { entries: resolver.entries, isUnderstood: resolver.isUnderstood };
  const takesLength = type.kind === 'array' && type.length === undefined && !type.lengthExpression;
  return { initializer, type: takesLength && length !== undefined ? { ...type, length } : type };
}

class Resolver {
  entries: InitializerEntry[] = [];
  isUnderstood = true;
  /** No entry starts after this offset, so a list that starts after it overrides nothing. */
  private highestOffset = -1;
  /** The index of the member that each union, by its offset, holds so far. */
  private unionMembers: Map<RecordDefinition, Map<number, number>> | undefined;

  constructor(private readonly target: Target) {}

  /** Returns how many elements of an array were reached, if that is known. */
  fill(place: Place, written: WrittenInitializer): number | undefined {
    const { type } = place;
    if (written.kind !== 'braces') return this.store(place, written);
    const [only] = written.items;
    this.clear(place);
    if (type.kind === 'array' || (type.kind === 'record' && type.record.members)) {
      const isBracedString =
        written.items.length === 1 && only?.designators.length === 0 && mayBeString(type, only.value);
      return isBracedString ? this.fill(place, only.value) : this.fillAggregate(place, written);
    }
    if (type.kind === 'unknown' || type.kind === 'record' || written.items.length > 1) this.giveUp(written);
    else if (only) this.fill(place, only.value);
    return undefined;
  }

  private store(place: Place, value: Expression): number | undefined {
    const { type } = place;
    if (!takes(type, value)) {
      this.giveUp(value);
      return undefined;
    }
    const length = type.kind === 'array' && value.type.kind === 'array' ? value.type.length : undefined;
    const stored = type.kind === 'array' ? { ...type, length: type.length ?? length } : type;
    this.add({ ...place, type: stored, value: type.kind === 'array' ? value : convert(value, type, this.target) });
    return length;
  }

  private fillAggregate(aggregate: Place, list: BracedList): number | undefined {
    let path: Position[] | undefined = [firstPosition(aggregate)];
    let length = 0;
    for (const { designators, value } of list.items) {
      if (path && designators.length > 0) path = designate(aggregate, designators);
      // A compiler drops the values after an aggregate is full. Any other failure loses our place.
      if (path?.length === 1 && !partAt(path[0])) continue;
      const place: Place | undefined = path && descend(path, value);
      if (!path || !place) {
        path = undefined;
        this.giveUp(value);
        continue;
      }
      for (const position of path) this.chooseUnionMember(position);
      if (path.some((position) => position.repeats > 0)) this.fillRanges(path, place, value);
      else this.fill(place, value);
      length = Math.max(length, (path[0]?.index ?? 0) + 1);
      advance(path);
    }
    return path && length;
  }

  /** Gives the value to every element that the range designators on the path cover. */
  private fillRanges(path: readonly Position[], place: Place, value: WrittenInitializer): void {
    const count = path.reduce((product, { repeats }) => product * (repeats + 1), 1);
    if (this.entries.length + count > MAX_ENTRIES) {
      this.giveUp(value);
      return;
    }
    let offsets = [place.offset];
    for (const { aggregate, repeats } of path) {
      const stride = aggregate.type.kind === 'array' ? nominalSizeOf(aggregate.type.element) : 0;
      offsets = offsets.flatMap((last) =>
        Array.from({ length: repeats + 1 }, (_, at) => last - (repeats - at) * stride),
      );
    }
    for (const offset of offsets) this.fill({ ...place, offset }, value);
  }

  /** A union holds only the member that was initialised last. */
  private chooseUnionMember({ aggregate, index }: Position): void {
    const { type, offset } = aggregate;
    if (type.kind !== 'record' || type.record.keyword !== 'union') return;
    this.unionMembers ??= new Map();
    const chosen = this.unionMembers.get(type.record) ?? new Map<number, number>();
    if ((chosen.get(offset) ?? index) !== index) this.clear(aggregate);
    this.unionMembers.set(type.record, chosen.set(offset, index));
  }

  /** Braces initialise all of their object, so they undo what earlier designators put there. */
  private clear({ offset, type, bitField }: Place): void {
    const size = sizeOf(type);
    if (offset > this.highestOffset || size === undefined || bitField || !this.isUnderstood) return;
    const isInside = (entry: InitializerEntry) => entry.offset >= offset && entry.offset < offset + size;
    if (this.entries.some(isInside)) this.entries = this.entries.filter((entry) => !isInside(entry));
  }

  private add(entry: InitializerEntry): void {
    this.entries.push(entry);
    this.highestOffset = Math.max(this.highestOffset, entry.offset);
  }

  private giveUp(written: WrittenInitializer): void {
    this.isUnderstood = false;
    if (written.kind === 'braces') for (const item of written.items) this.giveUp(item.value);
    else this.add({ offset: 0, type: unknownType, bitField: undefined, value: decay(written, this.target) });
  }
}

/** Whether one value initialises all of an object of this type. */
function takes(type: CType, value: Expression): boolean {
  if (type.kind === 'array') return value.kind === 'string' && type.element.kind === 'integer';
  if (type.kind !== 'record') return true;
  return value.type.kind === 'record' && value.type.record === type.record;
}

/** A string literal, or a missing macro that may stand for one. */
function mayBeString(type: CType, value: WrittenInitializer): boolean {
  if (type.kind !== 'array' || type.element.kind !== 'integer' || value.kind === 'braces') return false;
  return !isArithmetic(value.type);
}

function firstPosition(aggregate: Place): Position {
  return { aggregate, index: nextInitialised(aggregate.type, 0), repeats: 0, isDesignated: false };
}

/** Unnamed bit-fields take no value. */
function nextInitialised(type: CType, from: number): number {
  const members = type.kind === 'record' ? type.record.members : undefined;
  const isPadding = (member: Member | undefined) => member?.bitField !== undefined && member.name === undefined;
  let index = from;
  while (isPadding(members?.[index])) index++;
  return index;
}

function partAt(position: Position | undefined): Place | undefined {
  if (!position) return undefined;
  const { type, offset } = position.aggregate;
  if (type.kind === 'array') {
    if (position.index >= (type.length ?? Infinity)) return undefined;
    return { type: type.element, offset: offset + position.index * nominalSizeOf(type.element), bitField: undefined };
  }
  const member = type.kind === 'record' ? type.record.members?.[position.index] : undefined;
  return member && { type: member.type, offset: offset + member.offset, bitField: member.bitField };
}

/** Extends the path to the part that takes the value. */
function descend(path: Position[], value: WrittenInitializer): Place | undefined {
  for (let place = partAt(path.at(-1)); place; place = partAt(path.at(-1))) {
    if (value.kind === 'braces') return place;
    const { type } = place;
    // An unknown type might be an aggregate, and then the values after this one belong elsewhere.
    if (type.kind === 'unknown') return value.type.kind === 'record' || path.at(-1)?.isDesignated ? place : undefined;
    if (takes(type, value)) return place;
    if (value.type.kind === 'unknown' || mayBeString(type, value)) return undefined;
    if (type.kind === 'array' && type.length === undefined) return undefined;
    path.push(firstPosition(place));
  }
  return undefined;
}

function advance(path: Position[]): void {
  for (let position = path.at(-1); position; position = path.at(-1)) {
    const { type } = position.aggregate;
    const isUnion = type.kind === 'record' && type.record.keyword === 'union';
    position.index = isUnion ? Infinity : nextInitialised(type, position.index + 1);
    position.isDesignated = false;
    position.repeats = 0;
    if (path.length === 1 || partAt(position)) return;
    path.pop();
  }
}

function designate(root: Place, designators: readonly Designator[]): Position[] | undefined {
  const path: Position[] = [];
  const enter = (index: number, repeats: number) => {
    const aggregate = path.length === 0 ? root : partAt(path.at(-1));
    if (aggregate) path.push({ aggregate, index, repeats, isDesignated: true });
  };
  for (const designator of designators) {
    const type = (path.length === 0 ? root : partAt(path.at(-1)))?.type;
    if ('member' in designator) {
      const members = type?.kind === 'record' ? memberPath(type.record, designator.member) : undefined;
      if (!members) return undefined;
      for (const member of members) enter(member.owner.members?.indexOf(member) ?? 0, 0);
    } else {
      const { from, to } = designator;
      if (type?.kind !== 'array' || from === undefined || to === undefined || from < 0 || to < from) return undefined;
      enter(to, to - from);
    }
  }
  return path;
}
