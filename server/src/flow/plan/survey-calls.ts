// What a call adds to a survey, by its model or by its function's traits.
import { constantValue } from '../../c/constant.js';
import { isPointerToConst, pointsToBytes } from '../../c/pointer-types.js';
import type { Call, Expression, FunctionSymbol } from '../../c/tree.js';
import { withoutConversions } from '../../c/walk.js';
import { isAllocator, isChecked, isWriter, mayLeaveOpen } from '../../libc/lookup.js';
import type { Model } from '../../libc/model.js';
import { rolesOf } from '../../libc/roles.js';
import { sourceText } from '../../preprocess/locate.js';
import { bitOf, type Mask, PARAMETERS } from '../../summaries/sketch.js';
import { ALLOCATES, IS_SHORT } from '../../summaries/traits.js';
import type { Setting } from '../facts.js';
import type { Block, Slot } from '../graph/graph.js';
import { modelOf } from './identify.js';
import { makesPromises, promisesSize } from './promises.js';
import {
  carriesRanges,
  isFixed,
  isFixedPlace,
  isNumberOrText,
  isPlainPointer,
  isTextBuffer,
  mayBeSet,
  mayHandOn,
} from './shapes.js';
import type { Footprint, Survey, Write } from './survey.js';

interface SurveyedCall {
  readonly call: Call;
  readonly block: Block;
  /** What its numbers and strings are computed from. */
  readonly operands: readonly Slot[];
  /** What each argument is computed from. */
  readonly given: readonly (readonly Slot[])[];
}

export class CallSurveyor {
  constructor(
    private readonly setting: Setting,
    private readonly survey: Survey,
    private readonly footprint: Footprint,
  ) {}

  note({ call, block, given }: Omit<SurveyedCall, 'operands'>, symbol: FunctionSymbol, isUsed: boolean): void {
    const surveyed = { call, block, given, operands: slotsWhere({ call, given }, carriesRanges) };
    this.survey.operands.set(call, surveyed.operands);
    const model = modelOf(this.setting, symbol);
    if (isPlainPointer(call) && (model || this.mayBeSeenThrough(call, symbol)))
      this.survey.assignments.push({
        targets: [call],
        sources: slotsWhere(surveyed, (argument) => mayHandOn(argument, call)),
        isPointer: true,
      });
    if (model) this.libraryCall(surveyed, model, symbol.name, isUsed);
    else this.otherCall(surveyed, symbol, isUsed);
  }

  /** Whether its result can be anything but an unknown pointer. One behind a typedef is mostly a string with a header. */
  private mayBeSeenThrough({ type }: Call, { name, attributes }: FunctionSymbol): boolean {
    const { written = 0, filled = 0, flags = 0 } = this.setting.traitsOf(name) ?? {};
    const isFollowed = (written | filled) !== 0 || (flags & IS_SHORT) !== 0;
    return attributes.formatArgument !== undefined || (isFollowed && type.alias === undefined);
  }

  private libraryCall(surveyed: SurveyedCall, model: Model, name: string, isUsed: boolean): void {
    const { call, block, operands } = surveyed;
    this.survey.computations.push({ when: [call], implies: operands });
    if (model.kind === 'print') this.survey.printed.push(...operands);
    if (isChecked(model)) this.survey.checkedBlocks.push(block);
    if (isAllocator(model)) this.survey.arrays.push(call);
    if (model.kind === 'copy-string' && model.appends) this.footprint.grown.push(...(surveyed.given[0] ?? []));
    else if (model.kind === 'print' || (model.kind === 'copy-string' && !mayLeaveOpen(model)))
      this.noteRefill(call.arguments[rolesOf(model).written[0] ?? -1]);
    for (const index of rolesOf(model).written) this.noteOffsets(surveyed, index);
    const hasBound =
      model.kind === 'format-time' ||
      ((model.kind === 'print' || model.kind === 'measure') && model.bound !== undefined);
    const leavesOpen = mayLeaveOpen(model) && (model.kind !== 'input' || call.arguments.some(isTextBuffer));
    this.survey.leavesOpen ||= leavesOpen;
    if (leavesOpen) this.survey.lasting.push(...(surveyed.given[rolesOf(model).written[0] ?? 0] ?? []));
    if (hasBound && isUsed && model.kind === 'print') this.survey.lasting.push(call);
    if ((model.kind === 'print' || model.kind === 'scan') && model.firstArgument === undefined)
      this.survey.listBlocks.push(block);
    if (!isWriter(model) && !hasBound && !(model.kind === 'read' && model.bytes)) return;
    this.survey.checkedCalls.add(call);
    if (call.arguments.every(isFixed)) return;
    // With a constant count, only where the pointers point can decide whether it fits.
    const isCountFixed =
      countsBytes(model) && call.arguments.every((each) => each.type.kind !== 'integer' || isFixed(each));
    const buffers = buffersWhere(
      surveyed,
      (each) => each.type.kind === 'pointer' && !(isCountFixed && isFixedPlace(each)),
    );
    this.survey.writes.push({
      call,
      block,
      countsBytes: countsBytes(model),
      isDirect: true,
      buffers,
      isAlwaysJudged: hasBound || name.endsWith('_chk'),
      operands,
    });
  }

  private otherCall(surveyed: SurveyedCall, symbol: FunctionSymbol, isUsed: boolean): void {
    const { call, block, operands } = surveyed;
    const { name, attributes } = symbol;
    const traits = this.setting.traitsOf(name);
    if (attributes.format ?? traits?.format) this.survey.printed.push(...operands);
    if (makesPromises(symbol) || traits?.format) this.survey.checkedBlocks.push(block);
    if (traits?.format) this.survey.listBlocks.push(block);
    if (traits?.format && traits.written && isUsed) this.survey.lasting.push(call);
    if (call.type.kind === 'pointer' && (attributes.allocSize ?? (traits?.flags ?? 0) & ALLOCATES))
      this.survey.arrays.push(call);
    if (traits || attributes.allocSize || attributes.formatArgument !== undefined)
      this.survey.computations.push({ when: [call], implies: operands });
    if (promisesSize(symbol)) {
      this.survey.checkedCalls.add(call);
      const buffers = buffersWhere(surveyed, isPlainPointer);
      this.survey.writes.push({
        call,
        block,
        countsBytes: false,
        isDirect: true,
        buffers,
        isAlwaysJudged: false,
        operands,
      });
    }
    if (traits === undefined) return;
    if (traits.flags & ALLOCATES) this.noteAllocatedInto(surveyed);
    for (const index of call.arguments.keys()) if (traits.written & bitOf(index)) this.noteOffsets(surveyed, index);
    const isTest = isUsed && call.type.kind === 'integer';
    const concerns = slotsWhere(
      surveyed,
      (each) =>
        (isTest && isNumberOrText(each.type)) ||
        (mayBeSet(each) && (!pointsToBytes(each.type) || withoutConversions(each).kind === 'address')),
    );
    // A test of `size_of(m)` limits the `size_of(m)` that follows it.
    const earlier = isTest
      ? this.survey.projectCalls.findLast(
          (other) => other.symbol === symbol && sourceText(other.call) === sourceText(call),
        )
      : undefined;
    if (earlier)
      this.survey.computations.push(
        { when: [call], implies: [earlier.call] },
        { when: [earlier.call], implies: [call] },
      );
    this.survey.projectCalls.push({ call, symbol, traits, block, concerns });
    this.survey.ties.push({ when: concerns, implies: [call] });
    const isAmong = (mask: Mask, argument: Expression): boolean =>
      (mask & bitOf(call.arguments.indexOf(argument))) !== 0;
    const isBuffer = (each: Expression): boolean =>
      each.type.kind === 'pointer' &&
      (pointsToBytes(each.type)
        ? isAmong(traits.written | traits.filled | traits.counted, each) && !isFixed(each)
        : isAmong(traits.written | traits.filled, each));
    const isAlwaysJudged = call.arguments.some((each) => isAmong(traits.deciding, each) && carriesRanges(each));
    if (!isAlwaysJudged && !call.arguments.some(isBuffer)) return;
    const roles =
      traits.written | traits.filled | traits.counted | traits.sizing | traits.deciding | (traits.format && PARAMETERS);
    const slots = slotsWhere(surveyed, (each) => isAmong(roles, each));
    const isSettled = (each: Expression) =>
      !isAmong(roles, each) ||
      constantValue(each) !== undefined ||
      (isFixedPlace(each) &&
        isPointerToConst(each.type) &&
        !slotsWhere(surveyed, (other) => other === each).some(({ kind }) => kind === 'variable'));
    if (call.arguments.every(isSettled)) {
      this.survey.constantCalls.push(call);
      return;
    }
    this.survey.writes.push({
      call,
      block,
      countsBytes: traits.counted !== 0,
      isDirect: false,
      buffers: buffersWhere(surveyed, isBuffer),
      isAlwaysJudged,
      operands: slots,
    });
  }

  private noteRefill(destination: Expression | undefined): void {
    const pointer = destination && withoutConversions(destination);
    const array =
      pointer?.kind === 'address' && pointer.operand.kind === 'variable' ? pointer.operand.variable : undefined;
    const { mentioned, refilled } = this.footprint;
    if (array && mentioned.indexOf(array) === mentioned.lastIndexOf(array)) refilled.push(array);
  }

  private noteOffsets({ call, given }: SurveyedCall, index: number): void {
    const argument = call.arguments[index];
    if (argument && isTextBuffer(argument)) this.footprint.offsets.push(...(given[index] ?? []));
  }

  /** `make(&p, n)` */
  private noteAllocatedInto(surveyed: SurveyedCall): void {
    const targets = slotsWhere(surveyed, ({ type }) => type.kind === 'pointer' && pointsToBytes(type.to));
    if (targets.length === 0) return;
    this.survey.arrays.push(surveyed.call);
    this.survey.assignments.push({ targets, sources: [surveyed.call], isPointer: true });
  }
}

function slotsWhere(
  { call, given }: Pick<SurveyedCall, 'call' | 'given'>,
  test: (argument: Expression) => boolean,
): Slot[] {
  const slots: Slot[] = [];
  call.arguments.forEach((argument, index) => {
    if (test(argument)) for (const slot of given[index] ?? []) slots.push(slot);
  });
  return slots;
}

function buffersWhere({ call, given }: SurveyedCall, test: (argument: Expression) => boolean): Write['buffers'] {
  return call.arguments.map((argument, index) => (test(argument) ? (given[index] ?? []) : []));
}

/** Whether it goes by its count alone, whatever text it meets. */
function countsBytes(model: Model): boolean {
  return model.kind === 'copy-bytes' || model.kind === 'fill' || model.kind === 'read';
}
