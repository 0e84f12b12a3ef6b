// Follows pointers from the arrays that they come from, to tell which uses of them can be judged at all.
import { pointsToBytes, pointsToText } from '../../c/pointer-types.js';
import type { FunctionBody } from '../../c/tree.js';
import { withoutConversions } from '../../c/walk.js';
import type { Goal } from '../facts.js';
import type { Slot } from '../graph/graph.js';
import { Rules } from './rules.js';
import { hasCharacterArray, isLocalArray, isTable, mayHoldText } from './shapes.js';
import type { PointerUse, Survey, Write } from './survey.js';

type Slots = ReadonlySet<Slot>;

export class Buffers {
  private readonly handedOn: Rules;
  /** What may point into an array or allocation that the function itself names. */
  private readonly own: Slots;

  constructor(
    private readonly body: FunctionBody,
    private readonly survey: Survey,
  ) {
    this.handedOn = new Rules(() =>
      survey.assignments
        .filter(({ isPointer }) => isPointer)
        .map(({ targets, sources }) => ({ when: sources, implies: targets })),
    );
    this.own = this.handedOn.closure(survey.arrays);
  }

  /** The writes whose room may be known. In a summary, any parameter may come with a size. */
  judgedWrites(goal: Goal): Write[] {
    const { body, handedOn, survey } = this;
    if (survey.writes.length === 0) return [];
    const parameters = body.parameters.filter((_, index) => goal === 'summary' || mayHaveSize(body, index));
    const sized = handedOn.closure([...this.own, ...parameters]);
    // In `list[i].name` the characters are not those of `list`, whose size then says nothing.
    const casts = survey.castToText.filter((slot) => sized.has(slot));
    const sizedText = handedOn.closure([...survey.arrays.filter(mayHoldText), ...parameters, ...casts]);
    const arrays = survey.arrays.filter(
      (slot) => slot.kind === 'address' && slot.operand.type.kind === 'array' && mayHoldText(slot),
    );
    const holders = handedOn.closure(survey.writes.every(({ isDirect }) => isDirect) ? [] : [...arrays, ...parameters]);
    const mayReadPastLiteral = (write: Write): boolean => write.countsBytes;
    const literals = handedOn.closure(survey.writes.some(mayReadPastLiteral) ? survey.literals : []);
    return survey.writes.filter(
      (write) =>
        write.isAlwaysJudged ||
        this.isGiven(write, sized, sizedText, holders) ||
        (mayReadPastLiteral(write) && this.isGiven(write, literals)),
    );
  }

  /** What may point into a table or a literal, where an index decides what is read. */
  tables(): Slots {
    return this.handedOn.closure([...this.survey.arrays.filter(isTable), ...this.survey.literals]);
  }

  /** Whether the size of what it points into may be known. */
  mayHaveRoom(pointer: Slot): boolean {
    return this.own.has(pointer);
  }

  pointersFrom(slots: readonly Slot[]): Slots {
    return this.handedOn.closure(slots);
  }

  /** Where pointers into two arrays may meet, or one into a local array may leave. */
  pointerUses(): PointerUse[] {
    const { arrays, comparisons, departures } = this.survey;
    const local = this.handedOn.closure(departures.length === 0 ? [] : arrays.filter(isLocalArray));
    return [
      ...comparisons.filter(({ pointers }) => pointers.every(this.isOwn)),
      ...departures.filter(({ pointers }) => pointers.flat().some((slot) => local.has(slot))),
    ];
  }

  private readonly isOwn = (slots: readonly Slot[]): boolean => slots.some((slot) => this.own.has(slot));

  /** An argument that points to characters is looked for among `texts`, and a struct that is passed on among `holders`. */
  private isGiven({ call, buffers, isDirect }: Write, pointers: Slots, texts = pointers, holders = pointers): boolean {
    return call.arguments.some((argument, index) => {
      const { type } = withoutConversions(argument);
      // Another function can fill a struct's own array, or one that the struct has been given.
      const isPassedOn = !isDirect && type.kind === 'pointer' && !pointsToBytes(type);
      if (isPassedOn && buffers[index]?.length && hasCharacterArray(type)) return true;
      const sought = pointsToText(type) ? texts : isPassedOn ? holders : pointers;
      return buffers[index]?.some((slot) => sought.has(slot)) === true;
    });
  }
}

function mayHaveSize({ parameters }: FunctionBody, index: number): boolean {
  const [own, next] = [parameters[index], parameters[index + 1]];
  const isCharacters = own?.type.kind === 'pointer' && own.type.to.kind === 'integer' && !own.type.to.isConst;
  return isCharacters && (next?.type.kind === 'integer' || own.parameter?.declaredArray !== undefined);
}
