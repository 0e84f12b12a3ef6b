// What has been seen while running a function. A round of a loop that is superseded takes its observations back.
import type { Call, Expression } from '../../c/tree.js';
import type { Member } from '../../c/types.js';
import type { Span } from '../../preprocess/token.js';
import type { CallFact, Hazard, StringFact } from '../facts.js';
import { mergeCalls, mergeStrings } from './merge-facts.js';

export type Observation =
  | { readonly kind: 'call'; readonly fact: CallFact }
  | { readonly kind: 'hazard'; readonly at: Expression; readonly hazard: Hazard }
  /** A path on which the hazard that another path has at this place is absent. */
  | { readonly kind: 'clear'; readonly at: Expression; readonly hazard: Hazard['kind'] }
  | { readonly kind: 'string'; readonly fact: StringFact };

export class Observations {
  readonly membersReadAsStrings = new Map<Member, Span>();
  private readonly all: Observation[] = [];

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

  /** One fact for each call, and for each way of reaching it through a helper. */
  calls(): CallFact[] {
    const byRoute = new Map<Call | undefined, Map<Call, CallFact>>();
    for (const observation of this.all) {
      if (observation.kind !== 'call') continue;
      const { fact } = observation;
      const facts = byRoute.get(fact.via) ?? new Map<Call, CallFact>();
      const known = facts.get(fact.call);
      byRoute.set(fact.via, facts.set(fact.call, known ? mergeCalls(known, fact) : fact));
    }
    return [...byRoute.values()].flatMap((facts) => [...facts.values()]);
  }

  hazards(): Hazard[] {
    const found = new Map<Expression, Hazard[]>();
    for (const observation of this.all) {
      if (observation.kind !== 'hazard') continue;
      const { at, hazard } = observation;
      const known = found.get(at) ?? [];
      const twin = known.find((other) => other.kind === hazard.kind && other.via === hazard.via);
      if (twin === undefined) found.set(at, [...known, hazard]);
      else if (hazard.kind === 'unterminated' && !hazard.isCertain)
        found.set(
          at,
          known.map((other) => (other === twin ? hazard : other)),
        );
    }
    for (const observation of this.all) {
      const known = observation.kind === 'clear' ? found.get(observation.at) : undefined;
      if (known && observation.kind === 'clear') {
        found.set(
          observation.at,
          known.flatMap((hazard) => (hazard.kind === observation.hazard ? onSomePaths(hazard) : hazard)),
        );
      }
    }
    const hazards = [...found.values()].flat();
    // Once a result has been used wrongly, its later uses are the same fault.
    const isRepeat = (hazard: Hazard, index: number): boolean =>
      hazard.kind === 'result-used' &&
      hazards
        .slice(0, index)
        .some((other) => other.kind === hazard.kind && other.source === hazard.source && other.via === hazard.via);
    return hazards.filter((hazard, index) => !isRepeat(hazard, index));
  }

  probed(): StringFact | undefined {
    const facts = this.all.flatMap((observation) => (observation.kind === 'string' ? observation.fact : []));
    return facts.length > 0 ? facts.reduce(mergeStrings) : undefined;
  }
}

/** What is left of a hazard that only some paths have. */
function onSomePaths(hazard: Hazard): Hazard[] {
  return hazard.kind === 'unterminated' ? [{ ...hazard, isCertain: false }] : [];
}
