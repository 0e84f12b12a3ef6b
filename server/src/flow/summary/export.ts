// Writes values, ranges and contents in a summary's terms. Each atom and object that they mention becomes a symbol.
import type { Expression } from '../../c/tree.js';
import { withoutConversions } from '../../c/walk.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Span, Token } from '../../preprocess/token.js';
import { type Atom, type Condition, constant, equal, type Linear, onlyTerm, plus, ZERO } from '../../ranges/linear.js';
import { type Evidence, exactly, type Range, unstated } from '../../ranges/range.js';
import type { Reason } from '../../ranges/reason.js';
import { memberName, plainType } from '../../summaries/plain.js';
import {
  type Bound,
  type Claim,
  type Datum,
  type Definition,
  type Ground,
  type Holding,
  type Interval,
  type Site,
  type Spot,
  STORE,
  type Sum,
  type Written,
} from '../../summaries/summary.js';
import { possibleOffsets } from '../memory/alternatives.js';
import { spanOfOrigin } from '../memory/naming.js';
import { readText } from '../memory/strings.js';
import { linkageOf } from '../plan/linkage.js';
import type { Cell, Contents } from '../state/contents.js';
import type { Analysis } from '../state/context.js';
import type { MemoryObject } from '../state/objects.js';
import { borrowedGlobal, quotedSite } from '../state/stand-ins.js';
import { State } from '../state/state.js';
import type { Recipe, Trail } from '../state/trail.js';
import { integer, type Place, pointerTo, UNKNOWN, type Value } from '../state/values.js';

const MAX_ROWS = 48;

class TooLarge extends Error {}

export class Exporter {
  readonly symbols: Definition[] = [];
  readonly sites: Span[] = [];
  /** The symbols that each definition needs wherever it is used. */
  readonly needs: number[][] = [];
  /** The symbols that have been mentioned, for whoever gathers them. */
  mentioned: number[] = [];
  readonly atoms = new Map<number, Atom>();

  /** How many more symbols may be defined. Literals and choices among them cost a caller next to nothing. */
  private allowance = Infinity;
  private readonly indexes = new Map<object, number>();
  private readonly siteOf = new Map<Token, Map<Token, Site>>();

  constructor(
    private readonly analysis: Analysis,
    private readonly trail: Trail,
    private readonly owner: string,
  ) {}

  /** Undefined, with no symbol added, if the action needs more than that many new ones or gives nothing. */
  within<Result>(allowance: number, action: () => Result | undefined): Result | undefined {
    const count = this.symbols.length;
    this.allowance = allowance;
    try {
      const result = action();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
    this.symbols.length = this.needs.length = count;
    for (const [key, index] of this.indexes) if (index >= count) this.indexes.delete(key);
    for (const index of this.atoms.keys()) if (index >= count) this.atoms.delete(index);
    return undefined;
  }

  /** Gives what the action gives, with the symbols that it mentioned. */
  gathering<Result>(action: () => Result): [Result, number[]] {
    const outer = this.mentioned;
    this.mentioned = [];
    try {
      return [action(), this.mentioned];
    } finally {
      this.mentioned = outer;
    }
  }

  site(span: Span): Site {
    const quoted = quotedSite(span);
    if (quoted) return quoted;
    const byLast = this.siteOf.get(span.first) ?? new Map<Token, Site>();
    const site = byLast.get(span.last) ?? {
      owner: this.owner,
      index: this.sites.push(span) - 1,
      text: sourceText(span),
    };
    this.siteOf.set(span.first, byLast.set(span.last, site));
    return site;
  }

  written(expression: Expression): Written {
    const [type, ownType] = [plainType(expression.type), plainType(withoutConversions(expression).type)];
    return { site: this.site(expression), type, ownType };
  }

  ground(reason: Reason): Ground {
    return { kind: reason.kind, site: this.site(reason.at), text: reason.text };
  }

  /** Of the evidence, only that for which `isKept` holds. */
  interval({ min, max, low, high }: Range, isKept: (reason: Reason | undefined) => boolean = () => true): Interval {
    const bound = (own: Evidence | undefined): Bound | undefined =>
      own && isKept(own.reason)
        ? { value: String(own.value), reason: own.reason && this.ground(own.reason), isDefault: own.isDefault }
        : undefined;
    return { min: String(min), max: String(max), low: bound(low), high: bound(high) };
  }

  sum({ constant, terms }: Linear): Sum {
    return { constant: String(constant), terms: terms.map(({ atom, factor }) => [this.atom(atom), String(factor)]) };
  }

  claim({ linear, is }: Condition): Claim {
    return { sum: this.sum(linear), is };
  }

  /** `state` is the one in which the value is held, if there is one. */
  datum(value: Value, state?: State): Datum {
    const resolved = (linear: Linear): Sum => this.sum(state?.knowledge.resolve(linear) ?? linear);
    switch (value.kind) {
      case 'integer': {
        const { linear, origin, overrun } = value;
        const isUntested =
          state &&
          overrun &&
          equal(linear, overrun.result) &&
          this.analysis.observations.overruns.get(overrun.source) === 'nothing';
        return {
          kind: 'integer',
          sum: resolved(linear),
          origin: origin && this.ground(origin),
          overrun: isUntested
            ? {
                result: resolved(overrun.result),
                bound: resolved(overrun.bound),
                destination: this.spot(overrun.destination, state),
              }
            : undefined,
        };
      }
      case 'floating': {
        const { min, max, low, high, mayBeNaN, reason } = value.range;
        if (value.range === value.identity && this.trail.recipeOf(value.identity)) return this.whole(value.identity);
        const ends = [min, max, low, high].map((end) =>
          end === undefined ? null : Object.is(end, -0) ? '-0' : String(end),
        );
        return { kind: 'floating', ends, mayBeNaN, reason: reason && this.ground(reason) };
      }
      case 'pointer': {
        const chosen = this.trail.recipeOf(value.places);
        const spots = chosen
          ? [{ object: this.symbol(chosen, () => this.define(chosen)), offset: this.sum(ZERO), window: undefined }]
          : value.places.map((place) => this.spot(place, state));
        return { kind: 'pointer', spots, isSet: resolved(value.isSet) };
      }
      case 'list':
        if (value.items === undefined) return this.whole(value);
        return {
          kind: 'list',
          items: value.items.map((item) => ({
            ...this.written(item.expression),
            value: this.datum(item.value, state),
          })),
        };
      default:
        return { kind: 'unknown' };
    }
  }

  holding({ cells, runs, isBlank }: Contents, state: State): Holding {
    const sum = (linear: Linear): Sum => this.sum(state.knowledge.resolve(linear));
    const isListed = (cell: Cell): boolean => !cell.wasRead && !cell.member?.bitField;
    return {
      cells: cells.filter(isListed).flatMap(({ offset, size, type, member, value }) =>
        value
          ? {
              offset: sum(offset),
              size,
              type: plainType(type),
              member: memberName(member),
              value: this.datum(value, state),
            }
          : [],
      ),
      runs: runs.map(({ kind, from, to, unit, member, cause, sourceLength }) => ({
        kind,
        from: sum(from),
        to: sum(to),
        unit,
        member: memberName(member),
        writer:
          cause &&
          (cause.kind === 'call'
            ? { name: cause.name, site: this.site(cause.call) }
            : { name: STORE, site: this.site(cause.at) }),
        sourceLength: sourceLength && sum(sourceLength),
      })),
      isBlank: isBlank && cells.every((cell) => isListed(cell) && cell.value),
    };
  }

  atom(atom: Atom): number {
    const recipe = this.trail.recipeOf(atom);
    const symbol = this.symbol(recipe ?? atom, () => (recipe ? this.define(recipe) : this.defineNumber(atom)));
    this.atoms.set(symbol, atom);
    return symbol;
  }

  object(object: MemoryObject): number {
    const recipe = this.trail.recipeOf(object);
    return this.symbol(recipe ?? object, () => (recipe ? this.define(recipe) : this.defineObject(object)));
  }

  private whole(thing: object): Datum {
    const recipe = this.trail.recipeOf(thing);
    return recipe ? { kind: 'symbol', symbol: this.symbol(recipe, () => this.define(recipe)) } : { kind: 'unknown' };
  }

  private symbol(key: object, define: () => Definition): number {
    let index = this.indexes.get(key);
    if (index === undefined) {
      const [definition, needs] = this.gathering(define);
      const isFree =
        definition.kind === 'literal' ||
        definition.kind === 'outside' ||
        (definition.kind === 'choice' && !definition.limits);
      if (!isFree && --this.allowance < 0) throw new TooLarge();
      index = this.symbols.push(definition) - 1;
      // An option's symbols belong to the path that chose it.
      this.needs.push(definition.kind === 'choice' ? [] : needs);
      this.indexes.set(key, index);
    }
    this.mentioned.push(index);
    return index;
  }

  private spot(place: Place, state: State | undefined): Spot {
    const { object, offset, window } = place;
    if (object.kind === 'static' && object.isReadOnly) {
      return {
        object: this.symbol(place, () => this.defineConstantText(place, state)),
        offset: this.sum(ZERO),
        window: undefined,
      };
    }
    const sum = (linear: Linear): Sum => this.sum(state?.knowledge.resolve(linear) ?? linear);
    return {
      object: this.object(object),
      offset: sum(offset),
      window: window && {
        start: sum(window.start),
        size: window.size,
        member: memberName(window.member),
        site: this.site(window.expression),
      },
    };
  }

  private define(recipe: Recipe): Definition {
    const atom = recipe.result.kind === 'integer' ? onlyTerm(recipe.result.linear)?.atom : undefined;
    const limits = atom && this.interval(unstated(atom.range.min, atom.range.max));
    if ('step' in recipe) {
      const { step, operands, touches, at } = recipe;
      return {
        kind: 'computed',
        step,
        operands: operands.map((operand) => this.datum(operand)),
        touches,
        site: this.site(at),
        limits,
      };
    }
    const options = recipe.options.map(({ when, value, range }) => ({
      when: when.map((condition) => this.claim(condition)),
      // What a path made up for itself is told in full by its range.
      value:
        value.kind === 'integer' && value.linear.terms.length > 0 && !this.trail.dependsOnParameter(value)
          ? UNKNOWN
          : this.datum(value),
      range: range && (this.trail.dependsOnParameter(value) ? this.interval(range, isGuard) : this.interval(range)),
    }));
    return { kind: 'choice', options, limits, isLength: atom?.isLength === true };
  }

  private defineNumber(atom: Atom): Definition {
    const { range, tests, label, isLength, isChoice, isCursor, isPrinted, assumptions } = atom;
    const claims = (conditions: readonly Condition[]) => conditions.map((condition) => this.claim(condition));
    return {
      kind: 'number',
      range: this.interval(range, () => !this.trail.isBlurred(atom)),
      tests: tests && {
        whenSet: claims(tests.whenSet),
        whenClear: claims(tests.whenClear),
        reason: this.ground(tests.reason),
      },
      label: label?.(),
      isLength: isLength === true,
      isChoice: isChoice === true,
      isCursor: isCursor === true,
      isPrinted: isPrinted === true,
      assumptions: assumptions?.() ?? [],
    };
  }

  private defineObject(object: MemoryObject): Definition {
    const { kind, origin, textLength } = object;
    const borrowed = borrowedGlobal(object);
    if (borrowed) return borrowed;
    const size = kind === 'outside' ? undefined : object.size && this.sum(object.size);
    const span = spanOfOrigin(origin);
    if (
      origin.kind === 'literal' &&
      origin.literal.type.kind === 'array' &&
      origin.literal.type.element.kind === 'integer'
    )
      return {
        kind: 'literal',
        units: origin.literal.units,
        element: origin.literal.type.element,
        site: this.site(origin.literal),
      };
    if (kind === 'static' && origin.kind === 'variable') {
      const { path, unit } = this.analysis.plan.setting;
      const { name, nameSpan } = origin.variable;
      return {
        kind: 'global',
        name,
        linkage: linkageOf(origin.variable, unit),
        file: path,
        size,
        site: this.site(nameSpan),
      };
    }
    if ((kind === 'local' || kind === 'heap') && span)
      return { kind: 'array', storage: kind, size, site: this.site(span) };
    const [isReadOnly, isConstText] = [object.isReadOnly === true, object.isConstText === true];
    return {
      kind: 'outside',
      name: object.name(),
      textLength: textLength && this.interval(textLength),
      isReadOnly,
      isConstText,
    };
  }

  /** A caller needs only the length of a constant's text. Which row of a table it is may be up to the caller. */
  private defineConstantText(place: Place, state = new State(this.analysis)): Definition {
    const textAt = (at: Place): Definition => {
      const copy = state.copy();
      const { length, termination, origin } = readText(
        { state: copy, unit: 1, at: this.analysis.plan.head },
        pointerTo(at),
      );
      const range = length.terms.length === 0 ? exactly(length.constant, origin) : copy.knowledge.rangeOf(length);
      const textLength = termination === 'terminated' ? this.interval(range) : undefined;
      return { kind: 'outside', name: place.object.name(), textLength, isReadOnly: true, isConstText: false };
    };
    const offsets = this.trail.dependsOnParameter(integer(place.offset)) ? possibleOffsets(state, place, 1) : undefined;
    if (offsets === undefined || offsets.length > MAX_ROWS || place.window === undefined) return textAt(place);
    const options = offsets.map((offset) => {
      const row = { object: place.object, offset: constant(offset) };
      const when = [this.claim({ linear: plus(place.offset, -offset), is: 'zero' })];
      return {
        when,
        value: { kind: 'symbol', symbol: this.symbol(row, () => textAt(row)) } as const,
        range: undefined,
      };
    });
    return { kind: 'choice', options, limits: undefined, isLength: false };
  }
}

export const isGuard = (reason: Reason | undefined): boolean => reason?.kind === 'guard';
