// What has been seen while running a function. A round of a loop that is superseded takes its observations back.
import type { Call, Expression } from '../../c/tree.js';
import type { Member } from '../../c/types.js';
import type { Span } from '../../preprocess/token.js';
import type { Atom } from '../../ranges/linear.js';
import type { CallFact, Hazard, StringFact } from '../facts.js';
import type { ResultUse } from '../graph/graph.js';
import type { MemoryObject } from './objects.js';
import type { State } from './state.js';
import type { Argument } from './values.js';

export type Observation =
  | { readonly kind: 'call'; readonly fact: CallFact }
  | { readonly kind: 'hazard'; readonly at: Expression; readonly hazard: Hazard }
  /** A path on which the hazard that another path has at this place is absent. */
  | { readonly kind: 'clear'; readonly at: Expression; readonly hazard: Hazard['kind'] }
  | { readonly kind: 'string'; readonly fact: StringFact }
  | Deferred;

/** A call or store that only a caller can judge, with the state just before it. */
export interface Deferred {
  readonly kind: 'deferred';
  readonly state: State;
  readonly call: Call;
  readonly name: string;
  readonly given: readonly Argument[];
  readonly result: ResultUse;
  /** The calls that lead to it, if it lies in another function. The first is this function's own. */
  readonly route: readonly Span[];
  /** It is reached whenever the first of those is. */
  readonly isCertain: boolean;
  /** The numbers that the function it lies in tests on the way, and those for which the tests are lost. */
  readonly guards: readonly Atom[];
  readonly unsureOn: readonly Atom[];
}

export class Observations {
  readonly all: Observation[] = [];
  readonly membersReadAsStrings = new Map<Member, Span>();
  /** The `const char *` strings that have been taken not to change while something else might have changed them. */
  readonly trusted = new Set<MemoryObject>();
  /** The `snprintf` calls whose result may pass the bound, and what that result has been tested against. */
  readonly overruns = new Map<Call, 'nothing' | 'constant' | 'variable'>();

  add(observation: Observation): void {
    this.all.push(observation);
  }

  mark(): number {
    return this.all.length;
  }

  /** Removes and gives what was added since the mark. */
  rollBack(mark: number): Observation[] {
    return this.all.splice(mark);
  }
}
