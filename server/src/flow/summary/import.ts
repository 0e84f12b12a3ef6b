// Works out a summary's symbols from one call's arguments, on one path. Symbols are worked out when first needed, and
// against the memory as it was at the call: whoever changes that memory must have read all that it needs.
import { unknownType } from '../../c/basic-types.js';
import type { CType, Member } from '../../c/types.js';
import { withoutConversions } from '../../c/walk.js';
import {
  add,
  addMultiple,
  assumptionsOf,
  atomsOf,
  type Condition,
  constant,
  equal,
  fresh,
  type Linear,
  ONE,
  onlyTerm,
  plus,
  ZERO,
} from '../../ranges/linear.js';
import { exactly, hasStatedMax, hull, isStrong, narrow, type Range, unstated } from '../../ranges/range.js';
import type { Reason } from '../../ranges/reason.js';
import { memberIn } from '../../summaries/plain.js';
import {
  type Claim,
  type Datum,
  type Definition,
  type FunctionSummary,
  type Holding,
  type MemberName,
  type Scene,
  type Site,
  type Spot,
  STORE,
  type Sum,
} from '../../summaries/summary.js';
import { doubt, pass } from '../evaluate/conditions.js';
import { literalObject, variableObject } from '../evaluate/declare.js';
import { roomInside } from '../evaluate/locations.js';
import { overrunOf } from '../judge/overrun.js';
import type { CallSite } from '../library/site.js';
import { anyOf, hullOf, limitPlaces } from '../memory/alternatives.js';
import { linkageOf } from '../plan/linkage.js';
import { type Contents, type Run, UNKNOWN_CONTENTS } from '../state/contents.js';
import { type MemoryObject, newObject, outsideObject } from '../state/objects.js';
import { rangeFrom, reasonFrom } from '../state/plain-ranges.js';
import { keyOfSite, type StandIns } from '../state/stand-ins.js';
import type { State } from '../state/state.js';
import type { Candidate } from '../state/trail.js';
import { anyPointer, textOf } from '../state/unknowns.js';
import {
  type Argument,
  floating,
  integer,
  type IntegerValue,
  isSameValue,
  type Place,
  pointerTo,
  type PointerValue,
  startOf,
  UNKNOWN,
  type Value,
  type Window,
} from '../state/values.js';
import { applyTouches, leaveContents } from './effects.js';
import { takeStep } from './steps.js';

/** A scene in the caller's terms. */
export interface Imported {
  readonly values: readonly Value[];
  /** Brings the state's memory to what it is in the scene. */
  enter(): void;
}

export class Importer {
  readonly standIns: StandIns;
  private readonly values = new Map<number, Value>();
  /** The types in which the caller may have the members that the summary names. */
  private readonly types: CType[];

  constructor(
    readonly state: State,
    private readonly summary: FunctionSummary,
    readonly site: Pick<CallSite, 'call' | 'given'>,
  ) {
    this.standIns = state.analysis.standInsAt(site.call);
    const typed = [site.call, ...site.given.flatMap(({ expression }) => [expression, withoutConversions(expression)])];
    this.types = typed.flatMap(({ type }) => (type.kind === 'pointer' ? type.to : []));
  }

  /** Undefined if no run with these arguments gets there. */
  scene(scene: Scene): Imported | undefined {
    const { state } = this;
    for (const symbol of scene.doubted) doubt(state, this.symbol(symbol));
    if (!scene.facts.every((fact) => this.assume(fact))) return undefined;
    if (state.knowledge.hasOverflowed) state.doubts++;
    state.knowledge.hasOverflowed = false;
    const values = scene.values.map((datum) => this.value(datum));
    const memory = scene.memory.map((holding) => ({
      holding,
      contents: this.contents(holding),
      pointer: this.pointer(holding.object),
    }));
    const touch = this.touching(scene.touches);
    const enter = (): void => {
      touch(state);
      for (const { holding, contents, pointer } of memory) {
        const isOwn = this.summary.symbols[holding.object]?.kind === 'array';
        leaveContents(state, pointer, contents, isOwn);
        if (holding.isEscaped) state.escape(pointer);
      }
    };
    return { values, enter };
  }

  symbol(index: number): Value {
    const known = this.values.get(index);
    if (known) return known;
    const definition = this.summary.symbols[index];
    const value = definition ? this.valueOf(definition) : UNKNOWN;
    this.values.set(index, value);
    return value;
  }

  /** For a pointer, whether it is set. */
  number(index: number): Linear {
    const value = this.symbol(index);
    return value.kind === 'integer' ? value.linear : this.pointer(index).isSet;
  }

  /** Gives what applies those touches to a state. */
  touching(mask: number): (state: State) => void {
    const touches = this.summary.touches
      .filter((_, bit) => mask & (1 << bit))
      .map((touch) => ({
        touch,
        pointer: 'object' in touch ? this.pointer(touch.object) : undefined,
        member: 'member' in touch ? this.member(touch.member) : undefined,
      }));
    return (state) => applyTouches(state, touches, this.site.given);
  }

  member(name: MemberName | undefined): Member | undefined {
    if (name === undefined) return undefined;
    for (const type of this.types) {
      const member = memberIn(type, name);
      if (member?.type.kind === 'pointer' && !this.types.includes(member.type.to)) this.types.push(member.type.to);
      if (member) return member;
    }
    return undefined;
  }

  private assume(fact: Scene['facts'][number]): boolean {
    const { state } = this;
    if ('symbol' in fact) {
      const [linear, range] = [this.number(fact.symbol), rangeFrom(fact.range, this.standIns)];
      const atom = this.summary.symbols[fact.symbol]?.kind === 'number' ? onlyTerm(linear)?.atom : undefined;
      if (!state.knowledge.assumeWithin(linear, range)) return false;
      // Only an inequality makes the caller see whether its own sum must have wrapped around for that.
      if (atomsOf(linear).some(({ wraps }) => wraps)) state.knowledge.relate(linear, constant(range.max));
      // The function may have dropped evidence that the number first had.
      if (atom && !isStrong(range.high))
        state.knowledge.setRange(atom, { ...state.knowledge.rangeOfAtom(atom), low: range.low, high: range.high });
      return true;
    }
    const reason = fact.evidence?.reason && reasonFrom(fact.evidence.reason, this.standIns);
    const condition = this.condition(fact);
    if (reason?.kind === 'guard') return pass(state, { whenSet: [condition], whenClear: [], reason }, true);
    return state.knowledge.assume(condition, reason, fact.evidence !== undefined);
  }

  private condition({ sum, is }: Claim): Condition {
    return { linear: this.linear(sum), is };
  }

  private linear({ constant: base, terms }: Sum): Linear {
    return terms.reduce(
      (total, [symbol, factor]) => addMultiple(total, this.number(symbol), BigInt(factor)),
      constant(BigInt(base)),
    );
  }

  private pointer(index: number): PointerValue {
    const value = this.symbol(index);
    if (value.kind === 'pointer') return value;
    const pointer = anyPointer(this.site.call);
    this.values.set(index, pointer);
    return pointer;
  }

  private value(datum: Datum): Value {
    switch (datum.kind) {
      case 'unknown':
        return UNKNOWN;
      case 'symbol':
        return this.symbol(datum.symbol);
      case 'integer':
        return this.integer(datum);
      case 'floating': {
        const [min = -Infinity, max = Infinity, low, high] = datum.ends.map((end) =>
          end === null ? undefined : Number(end),
        );
        return floating({
          min,
          max,
          low,
          high,
          mayBeNaN: datum.mayBeNaN,
          reason: datum.reason && reasonFrom(datum.reason, this.standIns),
        });
      }
      case 'pointer': {
        const [only, ...others] = datum.spots.map((spot) => this.places(spot));
        const places = only && others.length > 0 ? limitPlaces(this.state, only.concat(...others)) : (only ?? []);
        return { kind: 'pointer', places, isSet: this.linear(datum.isSet) };
      }
      case 'list':
        return {
          kind: 'list',
          items: datum.items.map((item) => ({
            expression: this.standIns.expression(item),
            value: this.value(item.value),
          })),
        };
    }
  }

  private integer({ sum, origin, overrun }: Datum & { kind: 'integer' }): IntegerValue {
    const linear = this.linear(sum);
    const parts = sum.terms.map(([symbol]) => this.symbol(symbol)).filter((part) => part.kind === 'integer');
    const own = origin && reasonFrom(origin, this.standIns);
    const value = {
      ...integer(linear),
      origin: linear.terms.length === 0 ? (parts.find((part) => part.origin)?.origin ?? own) : undefined,
    };
    const [destination, other] = overrun ? this.places(overrun.destination) : [];
    if (!overrun || !destination || other) return value;
    const [result, bound] = [this.linear(overrun.result), this.linear(overrun.bound)];
    if (this.state.knowledge.isOrdered(plus(result, 1n), bound)) return value;
    return { ...value, overrun: overrunOf(this.state, { source: this.site.call, result, bound, destination }) };
  }

  private places({ object, offset, window }: Spot): readonly Place[] {
    const { places } = this.pointer(object);
    const distance = this.linear(offset);
    if (window === undefined && equal(distance, ZERO)) return places;
    const inner = window && {
      start: this.linear(window.start),
      size: window.size,
      member: this.member(window.member),
      expression: this.standIns.expression({ site: window.site, type: unknownType, ownType: unknownType }),
    };
    return places.map((place) => ({
      object: place.object,
      offset: add(place.offset, distance),
      window: inner ? windowIn(place, { ...inner, start: add(place.offset, inner.start) }) : place.window,
    }));
  }

  private contents({ cells, runs, isBlank }: Holding): Contents {
    const causeOf = ({ name, site }: { name: string; site: Site }): Run['cause'] =>
      name === STORE
        ? { kind: 'store', at: this.standIns.span(site) }
        : {
            kind: 'call',
            name,
            call: this.standIns.call({ site, callee: { ...site, text: name }, type: unknownType, route: [site] }),
            via: this.site.call,
          };
    return {
      cells: cells.map((cell) => ({
        ...cell,
        offset: this.linear(cell.offset),
        member: this.member(cell.member),
        value: this.value(cell.value),
      })),
      runs: runs.map(({ kind, from, to, unit, member, writer, sourceLength }) => ({
        kind,
        from: this.linear(from),
        to: this.linear(to),
        unit,
        member: this.member(member),
        cause: writer && causeOf(writer),
        sourceLength: sourceLength && this.linear(sourceLength),
      })),
      isBlank,
    };
  }

  private valueOf(definition: Definition): Value {
    const { state, standIns } = this;
    switch (definition.kind) {
      case 'computed':
      case 'choice': {
        const value =
          definition.kind === 'choice'
            ? this.choice(definition)
            : takeStep(
                this,
                this.summary,
                definition,
                definition.operands.map((operand) => this.value(operand)),
              );
        return definition.limits && value.kind !== 'integer'
          ? integer(fresh(rangeFrom(definition.limits, standIns)))
          : value;
      }
      case 'number':
        return this.freshNumber(definition);
      case 'literal':
        return pointerTo(startOf(literalObject(state.analysis, standIns.literal(definition))));
      case 'array':
        return pointerTo(startOf(this.array(definition)));
      case 'global':
        return pointerTo(startOf(this.global(definition)));
      case 'outside': {
        const { name, textLength, isReadOnly, isConstText } = definition;
        return pointerTo(
          startOf(
            outsideObject(() => name, {
              textLength: textLength && rangeFrom(textLength, standIns),
              isReadOnly,
              isConstText,
            }),
          ),
        );
      }
    }
  }

  private freshNumber(definition: Definition & { kind: 'number' }): Value {
    const { range, tests: plain, label, assumptions, isLength, isChoice, isCursor, isPrinted } = definition;
    const conditions = (claims: readonly Claim[]) => claims.map((claim) => this.condition(claim));
    const tests = plain && {
      whenSet: conditions(plain.whenSet),
      whenClear: conditions(plain.whenClear),
      reason: reasonFrom(plain.reason, this.standIns),
    };
    if (tests?.whenSet.some((condition) => isRefuted(this.state, condition))) return integer(ZERO);
    const traits = {
      isLength,
      isChoice,
      isCursor,
      isPrinted,
      tests,
      assumptions: assumptions.length > 0 ? () => assumptions : undefined,
    };
    const number = fresh(rangeFrom(range, this.standIns), {
      ...traits,
      label: label === undefined ? undefined : () => label,
    });
    if (
      tests?.whenClear.some((condition) => isRefuted(this.state, condition)) &&
      range.min === '0' &&
      range.max === '1'
    )
      return integer(ONE);
    return integer(number);
  }

  private choice({ options, isLength }: Definition & { kind: 'choice' }): Value {
    const candidates = options.flatMap((option): Candidate[] => {
      const when = option.when.map((claim) => this.condition(claim));
      if (when.some((condition) => isRefuted(this.state, condition))) return [];
      const range = option.range && rangeFrom(option.range, this.standIns);
      return [
        {
          when,
          range,
          value:
            option.value.kind === 'unknown' && range ? integer(fresh(range, { isLength })) : this.value(option.value),
        },
      ];
    });
    return choose(this.state, candidates, isLength);
  }

  private array({ storage, size, site }: Definition & { kind: 'array' }): MemoryObject {
    const { call, given } = this.site;
    const traits = { size: size && this.linear(size) };
    if (storage === 'local')
      return newObject(
        'local',
        { kind: 'variable', variable: this.standIns.variable(site, 'automatic') },
        () => site.text,
        traits,
      );
    const isSize = ({ value }: Argument) =>
      value.kind === 'integer' && traits.size !== undefined && equal(value.linear, traits.size);
    const origin = {
      kind: 'allocation',
      call,
      sizeArguments: given.filter(isSize).map(({ expression }) => expression),
    } as const;
    const isMoved = given.some(({ value }) => value.kind === 'pointer');
    const object = newObject('heap', origin, textOf(call), { ...traits, isMoved });
    this.state.memory.set(object, UNKNOWN_CONTENTS);
    return object;
  }

  private global(definition: Definition & { kind: 'global' }): MemoryObject {
    const { analysis } = this.state;
    const { name, linkage, file, size, site } = definition;
    const { path, unit } = analysis.plan.setting;
    const variable =
      linkage === 'external' || (linkage === 'file' && file === path) ? unit.variableOf(name) : undefined;
    if (variable && linkageOf(variable, unit) === linkage) {
      this.types.push(variable.type.kind === 'pointer' ? variable.type.to : variable.type);
      return variableObject(analysis, variable);
    }
    const key = `${linkage === 'external' ? '' : file} ${linkage === 'function' ? keyOfSite(site) : ''} ${name}`;
    const object = analysis.objects.get(key) ?? this.standIns.global(definition, size && this.linear(size));
    analysis.objects.set(key, object);
    return object;
  }
}

function isRefuted({ knowledge }: State, { linear, is }: Condition): boolean {
  if (is === 'nonnegative') return knowledge.isOrdered(plus(linear, 1n), ZERO);
  return is === 'zero' ? knowledge.isNonZero(linear) : knowledge.valueOf(linear) === 0n;
}

/** One of the candidates that the call leaves possible. */
function choose(state: State, candidates: readonly Candidate[], isLength: boolean): Value {
  const [first, second] = candidates;
  if (first === undefined || second === undefined) return first?.value ?? UNKNOWN;
  const linears = candidates.flatMap(({ value }) => (value.kind === 'integer' ? value.linear : []));
  const rangeOf = ({ value, range }: Candidate): Range[] => {
    if (value.kind !== 'integer') return [];
    const own = hullOf(state, [{ linear: value.linear, reason: value.origin ?? range?.high?.reason }]);
    return [(range && narrow(own, range)) ?? own];
  };
  if (candidates.every(({ value }) => isSameValue(value, first.value))) return first.value;
  const ranges = candidates.flatMap(rangeOf);
  const isOpen = !hasStatedMax(ranges.reduce(hull, ranges[0] ?? exactly(0n)));
  const trusted = (range: Range): Range =>
    isOpen && isWidth(range.high?.reason) ? unstated(range.min, range.max) : range;
  const result =
    linears.length === candidates.length
      ? integer(
          fresh(ranges.map(trusted).reduce(hull), {
            isLength,
            isChoice: true,
            assumptions: assumptionsOf(...linears),
          }),
        )
      : (anyOf(
          state,
          candidates.map(({ value }) => value),
        ) ?? UNKNOWN);
  const { trail } = state.analysis;
  const isOfInputs = ({ linear }: Condition): boolean =>
    linear.terms.length > 0 && atomsOf(linear).every((atom) => trail?.isInput(atom));
  trail?.noteChoice(
    result,
    candidates.map((each) => ({ ...each, when: each.when.filter(isOfInputs) })),
  );
  return result;
}

/** A last member may run on into what the caller allocated. */
function windowIn(place: Place, window: Window): Window {
  if (window.member) return { ...window, size: roomInside(place, window.member, window.size) };
  return place.object.kind === 'heap' ? { ...window, size: undefined } : window;
}

/** The limit is that of a narrow field or a mask. */
const isWidth = (reason: Reason | undefined): boolean => reason?.kind === 'type' || reason?.kind === 'operation';
