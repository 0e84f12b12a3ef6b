import { integerLimits } from '../../c/basic-types.js';
import type { Call } from '../../c/tree.js';
import type { Count } from '../../format/argument.js';
import type { Member } from '../../c/types.js';
import { withoutConversions } from '../../c/walk.js';
import { sourceText } from '../../preprocess/locate.js';
import { QuotedToken } from '../../preprocess/quoted.js';
import { shortfallReading } from '../../ranges/bounds.js';
import {
  atomsOf,
  fresh,
  isCarried,
  type Linear,
  ofAtom,
  plus,
  scale,
  stride,
  subtract,
  ZERO,
} from '../../ranges/linear.js';
import { withoutAccidents } from '../../ranges/optimism.js';
import { contains, unstated } from '../../ranges/range.js';
import { doubt } from '../evaluate/conditions.js';
import { wrapped } from '../evaluate/integers.js';
import type { Access, Fit, FormatFact, StringFact } from '../facts.js';
import type { ResultUse } from '../graph/graph.js';
import { isExcess, judgeAccess, type Need } from '../judge/fit.js';
import { noteClear, noteHazard } from '../judge/hazards.js';
import { stringFact } from '../judge/probe.js';
import { readText, type Text } from '../memory/strings.js';
import type { Run } from '../state/contents.js';
import { arrayEnd } from '../state/objects.js';
import type { State } from '../state/state.js';
import { anyValue, textOf } from '../state/unknowns.js';
import {
  type Argument,
  integer,
  onlyPlace,
  type Place,
  placesOf,
  pointerTo,
  UNKNOWN,
  type Value,
} from '../state/values.js';

/** A call ends in one of these, or in several where the library may succeed or fail. */
export interface Outcome {
  readonly state: State;
  readonly value: Value;
}

/** One call on one path: its arguments, and the fact that is being gathered. */
export class CallSite {
  write: Access | undefined;
  bound: Access | undefined;
  truncation: Fit | undefined;
  format: FormatFact | undefined;
  returns: Count | undefined;
  readonly reads: Access[] = [];
  readonly strings: StringFact[] = [];
  /** Bytes in one of its characters. */
  unit = 1;
  /** What a `_chk` form was told the room is. */
  objectSize: Linear | undefined;
  /** `strcmp` and `strchr` may stop before the end. */
  readsToTheEnd = true;
  /** `strcmp` must be given strings, however little of them it reads. */
  isWholeString = false;
  private buildsOnEarlierTrips = false;
  readonly cause: NonNullable<Run['cause']>;

  constructor(
    readonly state: State,
    readonly call: Call,
    readonly name: string,
    readonly given: readonly Argument[],
    readonly result: ResultUse,
  ) {
    this.cause = { kind: 'call', call, name };
  }

  argument(index: number): Argument {
    const argument = this.given[index];
    if (argument === undefined) throw new Error(`'${this.name}' has no argument ${index}`);
    return argument;
  }

  places(index: number): readonly Place[] {
    const { value } = this.argument(index);
    return placesOf(value);
  }

  isNull({ value }: Argument): boolean {
    const number = value.kind === 'pointer' ? value.isSet : value.kind === 'integer' ? value.linear : undefined;
    return number !== undefined && this.state.knowledge.valueOf(number) === 0n;
  }

  /** An argument as a `size_t`. */
  count(index: number): Linear {
    const { expression, value } = this.argument(index);
    const type = this.state.analysis.types.size;
    if (value.kind === 'integer' && expression.type.kind === 'integer') {
      return wrapped({ state: this.state, type, at: expression }, value.linear, expression.type);
    }
    return fresh(unstated(0n, integerLimits(type).max), { label: textOf(expression) });
  }

  bytes(characters: Linear): Linear {
    return scale(characters, BigInt(this.unit));
  }

  /** `count` is the index of the argument that gives the size, if one does. */
  access(argument: Argument, need: Need, count?: number, isRead = false): Access {
    const counted = count === undefined ? undefined : this.argument(count);
    const origin = counted?.value.kind === 'integer' ? counted.value.origin : undefined;
    const spansMembers =
      counted !== undefined &&
      this.name.includes('mem') &&
      onlyPlace(argument.value)?.window?.member &&
      /offsetof/.test(sourceText(counted.expression));
    const use = {
      pointer: argument.expression,
      value: spansMembers ? toEndOfRecord(argument.value) : argument.value,
      count: counted?.expression,
      isRead,
    };
    // A narrow count is usually far below its type's limit. That limit counts only where the function itself copies
    // so many characters.
    const bytes = counted?.value.kind === 'integer' ? counted.value.linear : ZERO;
    const countsElements = stride(withoutAccidents(this.state.knowledge, bytes).resolve(bytes)) > 1n;
    const isOwnCopy = !(this.call.first instanceof QuotedToken) && !this.name.endsWith('cmp') && !countsElements;
    if (counted && !isOwnCopy) doubt(this.state, counted.value, 'type');
    for (const number of [need.bytes, ...placesOf(argument.value).map(({ offset }) => offset)])
      this.trustOwnLength(number);
    this.buildsOnEarlierTrips ||=
      !isRead && (isCarried(need.existing ?? ZERO) || placesOf(argument.value).some(({ offset }) => isCarried(offset)));
    const objectSize = isRead ? undefined : this.objectSize;
    return judgeAccess(
      this.state,
      { ...use, objectSize },
      origin ? { ...need, reasons: [origin, ...(need.reasons ?? [])] } : need,
    );
  }

  /** A struct's narrow length goes with its own array or pointer, so it is not expected to reach its type's limit. */
  private trustOwnLength(number: Linear): void {
    const { state } = this;
    for (const atom of atomsOf(number)) {
      const { high } = state.knowledge.rangeOfAtom(atom);
      if (high?.reason?.kind !== 'type') continue;
      const isSibling = (member: Member | undefined): boolean =>
        member?.owner.members?.some(({ nameSpan }) => nameSpan.first === high.reason?.at.first) === true;
      const isBeside = ({ expression, value }: Argument): boolean => {
        const pointer = withoutConversions(expression);
        return (
          (pointer.kind === 'member' && pointer.type.kind === 'pointer' && isSibling(pointer.member)) ||
          placesOf(value).some(({ window }) => (window?.size ?? Infinity) < high.value && isSibling(window?.member))
        );
      };
      if (this.given.some(isBeside)) doubt(state, integer(ofAtom(atom)), 'type');
    }
  }

  /** Reads a string and lists it in the fact. At most `limit` characters are read, if that is given. */
  readString(index: number, limit?: Linear): Text {
    const argument = this.argument(index);
    const text = this.readUnlisted(argument, this.unit, limit);
    const isReadWithinBound = limit !== undefined && !this.readsPast(text, this.bytes(limit));
    this.strings.push({ ...stringFact(this.state, argument.expression, argument.value, text), isReadWithinBound });
    return text;
  }

  readUnlisted({ expression, value }: Argument, unit: number, limit?: Linear): Text {
    const { state } = this;
    const isIdle =
      placesOf(value).every((place) => isBlindSpot(state, place)) && !state.analysis.plan.needsLengths(this.call);
    const isBounded =
      limit !== undefined && !this.isWholeString && mayStopInside(state, value, scale(limit, BigInt(unit)));
    const text = readText({ state, unit, at: expression, isBounded }, isIdle ? UNKNOWN : value);
    const member = value.kind === 'pointer' ? value.places[0]?.window?.member : undefined;
    const { membersReadAsStrings } = state.analysis.observations;
    if (member && limit === undefined && !membersReadAsStrings.has(member))
      membersReadAsStrings.set(member, expression);
    if (text.cause && (limit === undefined || this.readsPast(text, scale(limit, BigInt(unit))))) {
      const { buffer } = stringFact(state, expression, value, text);
      const isCertain = text.termination === 'unterminated' && limit === undefined && this.readsToTheEnd;
      noteHazard(state, expression, {
        kind: 'unterminated',
        use: { call: this.call, argument: expression },
        buffer,
        isCertain,
        cause: text.cause,
      });
    } else if (value.kind === 'pointer') noteClear(state, expression, 'unterminated');
    return text;
  }

  private readsPast({ written }: Text, bytes: Linear): boolean {
    return (
      written !== undefined &&
      (this.state.knowledge.expectedMax(subtract(bytes, written), shortfallReading).high?.value ?? 0n) > 0n
    );
  }

  /**
   * One fault is reported once, so what an overflow leaves is no evidence for the next call. An append in a loop must be,
   * or the trips that lead up to the fault would be forgotten with it.
   */
  get forgetsResult(): boolean {
    return isExcess(this.write?.fit) && !this.buildsOnEarlierTrips;
  }

  /** Any value that the call's type allows. */
  anyResult(): Value {
    return anyValue(this.state.analysis, this.call.type, this.call, this.call);
  }

  /** Says what the call returns, if that is certain to be an `int`. */
  noteReturns(linear: Linear): void {
    const range = this.state.knowledge.rangeOf(linear);
    if (contains(integerLimits(this.state.analysis.types.int), range))
      this.returns = { min: range.min, max: range.max };
  }

  observe(): void {
    const { call, name, write, bound, truncation, reads, strings, format, returns, result } = this;
    const fact = { call, name, via: undefined, write, bound, truncation, reads, strings, format, returns, result };
    this.state.analysis.observations.add({ kind: 'call', fact });
  }
}

function mayStopInside({ knowledge }: State, pointer: Value, bytes: Linear): boolean {
  return placesOf(pointer).some((place) => {
    const end = arrayEnd(place);
    return end === undefined || !knowledge.isOrdered(plus(subtract(end, place.offset), 1n), bytes);
  });
}

/** Whether nothing at all is known of the string there, so that reading it can show no fault. */
function isBlindSpot(state: State, { object, window }: Place): boolean {
  if (object.kind !== 'outside' || window || object.nonstring || object.size || object.textLength) return false;
  return state.contentsOf(object).runs.length === 0;
}

/** A count that is made with `offsetof` means to run on through the members that follow. */
function toEndOfRecord(pointer: Value): Value {
  const place = onlyPlace(pointer);
  const member = place?.window?.member;
  if (!place?.window || !member) return pointer;
  return pointerTo({
    ...place,
    window: { ...place.window, size: member.owner.size && member.owner.size - member.offset },
  });
}
