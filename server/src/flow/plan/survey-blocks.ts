// The one pass over a function's blocks that makes its survey.
import { pointsToBytes, pointsToText } from '../../c/pointer-types.js';
import type { Assignment, Call, Dereference, Expression, MemberAccess } from '../../c/tree.js';
import type { Member } from '../../c/types.js';
import { childrenOf } from '../../c/walk.js';
import type { Setting } from '../facts.js';
import { type Block, isHoisted, type Slot } from '../graph/graph.js';
import { operandsOfDeclaration } from '../graph/lower.js';
import type { Routine } from '../graph/routine.js';
import { carriesRanges, dividedBy, hasSize, isFixedPlace, isHandedBack, isNumberOrText } from './shapes.js';
import { CallSurveyor } from './survey-calls.js';
import { type Footprint, Survey } from './survey.js';

export function surveyOf(routine: Routine, setting: Setting): Survey {
  const surveyor = new Surveyor(setting, routine);
  for (const block of routine.blocks) surveyor.block(block);
  return surveyor.survey;
}

const emptyFootprint = (): Footprint => ({
  mentioned: [],
  assigned: [],
  refilled: [],
  grown: [],
  offsets: [],
  changesMemory: false,
});

class Surveyor {
  readonly survey = new Survey();
  private footprint = emptyFootprint();
  private readonly members = new Map<Member, Slot>();

  constructor(
    private readonly setting: Setting,
    private readonly routine: Routine,
  ) {}

  block(block: Block): void {
    const slotsOf = (expression: Expression): Slot[] => this.slotsOf(expression, block, []);
    this.footprint = emptyFootprint();
    this.survey.footprints.set(block, this.footprint);
    for (const instruction of block.instructions) {
      if (instruction.kind === 'assembly') {
        const { inputs, outputs } = instruction.statement;
        [...inputs, ...outputs].forEach(slotsOf);
        for (const output of outputs) this.noteStore(output);
        this.footprint.changesMemory = true;
      } else if (instruction.kind === 'evaluate') slotsOf(instruction.expression);
      else if (instruction.kind === 'call') this.call(instruction.call, block, instruction.result === 'used');
      else if (instruction.kind === 'bind' && typeof instruction.value !== 'bigint') {
        this.survey.assignments.push({
          targets: [instruction.slot],
          sources: slotsOf(instruction.value),
          isPointer: instruction.slot.type.kind === 'pointer',
        });
      } else if (instruction.kind === 'declare') {
        const { variable } = instruction;
        this.footprint.assigned.push(variable);
        this.footprint.changesMemory ||= !this.routine.isRegister(variable);
        this.survey.assignments.push({
          targets: [variable],
          sources: operandsOfDeclaration(variable).flatMap(slotsOf),
          isPointer: variable.type.kind !== 'integer',
        });
      }
    }
    const { exit } = block;
    if (exit.kind === 'branch' || exit.kind === 'switch') {
      const slots = slotsOf(exit.kind === 'branch' ? exit.condition : exit.subject);
      this.survey.ties.push({ when: slots.filter(carriesRanges), implies: slots });
    } else if (exit.kind === 'return' && exit.value) {
      const slots = slotsOf(exit.value);
      if (isNumberOrText(exit.value.type) || pointsToBytes(exit.value.type)) this.survey.results.push(...slots);
      if (exit.value.type.kind === 'pointer') this.survey.departures.push({ blocks: [block], pointers: [slots] });
    }
  }

  private call(call: Call, block: Block, isUsed: boolean): void {
    const given = call.arguments.map((argument) => this.slotsOf(argument, block, []));
    this.footprint.changesMemory = true;
    this.survey.blocks.set(call, block);
    if (call.callee.kind !== 'function') this.slotsOf(call.callee, block, []);
    else
      new CallSurveyor(this.setting, this.survey, this.footprint).note(
        { call, block, given },
        call.callee.symbol,
        isUsed,
      );
  }

  private characterStore(assignment: Assignment, block: Block, targets: readonly Slot[]): void {
    const { target, first, last } = assignment;
    if (
      target.kind !== 'dereference' ||
      !pointsToText(target.pointer.type) ||
      target.type.kind !== 'integer' ||
      target.type.rank === 'bool'
    )
      return;
    const call: Call = { kind: 'call', first, last, type: target.type, callee: target, arguments: [target.pointer] };
    const slots = [...targets, ...(this.survey.lookups.findLast(({ place }) => place === target)?.indexes ?? [])];
    this.footprint.offsets.push(...slots);
    this.survey.stores.set(assignment, call);
    this.survey.blocks.set(call, block);
    if (isFixedPlace(target.pointer)) this.survey.checkedBlocks.push(block);
    else
      this.survey.writes.push({
        call,
        block,
        countsBytes: false,
        isDirect: true,
        buffers: [slots],
        isAlwaysJudged: false,
        operands: slots,
      });
  }

  /** The first access to a member stands for all of them. */
  private slotOfMember(access: MemberAccess): Slot {
    const slot = this.members.get(access.member) ?? access;
    this.members.set(access.member, slot);
    return slot;
  }

  private noteCountdown(target: Expression): void {
    if (target.kind === 'variable' && target.type.kind === 'integer') this.survey.dwindling.push(target.variable);
  }

  private noteGrowth(target: Expression, [slot]: readonly Slot[]): void {
    if (slot && (target.kind !== 'variable' || !this.routine.isRegister(target.variable)))
      this.footprint.grown.push(slot);
  }

  /** In `list[i].name`, `i` only picks the place. That matters no further unless what `list` holds is known. */
  private lookUp(place: Dereference, block: Block, slots: Slot[]): void {
    const parts = this.slotsOf(place.pointer, block, []);
    const indexes = parts.filter(({ type }) => type.kind === 'integer');
    const bases = indexes.length > 0 ? parts.filter(({ type }) => type.kind !== 'integer') : parts;
    slots.push(...bases);
    if (indexes.length === 0) return;
    slots.push(place);
    this.survey.lookups.push({ place, bases, indexes });
  }

  private noteStore(target: Expression): void {
    if (target.kind === 'variable' && this.routine.isRegister(target.variable))
      this.footprint.assigned.push(target.variable);
    else this.footprint.changesMemory = true;
  }

  /** Collects what an expression reads, and notes the assignments in it on the way. */
  private slotsOf(expression: Expression, block: Block, slots: Slot[]): Slot[] {
    if (isHoisted(expression)) slots.push(expression);
    else if (expression.kind === 'variable') {
      slots.push(expression.variable);
      this.footprint.mentioned.push(expression.variable);
    } else if (expression.kind === 'assignment') {
      this.noteStore(expression.target);
      const [targets, sources] = [
        this.slotsOf(expression.target, block, []),
        this.slotsOf(expression.value, block, []),
      ];
      // One member of a struct has no bearing on another.
      const isNumberMember = expression.target.kind === 'member' && expression.type.kind !== 'pointer';
      this.survey.assignments.push({
        targets: isNumberMember ? targets.slice(0, 1) : targets,
        sources,
        isPointer:
          expression.type.kind === 'pointer' && (carriesRanges(expression) || expression.target.kind === 'variable'),
      });
      this.characterStore(expression, block, targets);
      this.survey.dwindling.push(...dividedBy(expression));
      if (expression.compound?.operator === '-') this.noteCountdown(expression.target);
      if (expression.compound) this.noteGrowth(expression.target, targets);
      if (isHandedBack(expression.target)) this.survey.results.push(...sources);
      if (
        expression.type.kind === 'pointer' &&
        targets.some((slot) => 'storage' in slot && slot.storage === 'static')
      ) {
        this.survey.departures.push({ blocks: this.routine.blocks, pointers: [sources] });
      }
      slots.push(...targets);
    } else if (
      expression.kind === 'binary' &&
      expression.right.type.kind === 'pointer' &&
      expression.operator !== '==' &&
      expression.operator !== '!='
    ) {
      const pointers = [this.slotsOf(expression.left, block, []), this.slotsOf(expression.right, block, [])];
      this.survey.comparisons.push({ blocks: [block], pointers });
      slots.push(...pointers.flat());
    } else if (expression.kind === 'dereference') this.lookUp(expression, block, slots);
    else {
      const start = slots.length;
      if (expression.kind === 'increment') this.noteStore(expression.target);
      else if (expression.kind === 'address' && hasSize(expression.operand)) {
        slots.push(expression);
        this.survey.arrays.push(expression);
      } else if (expression.kind === 'member' && expression.type.kind !== 'array') {
        slots.push(this.slotOfMember(expression));
      } else if (expression.kind === 'string') {
        slots.push(expression);
        this.survey.literals.push(expression);
      }
      // The address of an element moves with its index.
      const isElement = expression.kind === 'address' && expression.operand.kind === 'dereference';
      for (const child of childrenOf(isElement ? expression.operand : expression)) this.slotsOf(child, block, slots);
      if (expression.kind === 'increment' && expression.step < 0) this.noteCountdown(expression.target);
      if (expression.kind === 'increment') this.noteGrowth(expression.target, slots.slice(start));
      if (expression.kind === 'conversion' && pointsToText(expression.type) && !pointsToText(expression.operand.type))
        for (const slot of slots.slice(start)) this.survey.castToText.push(slot);
    }
    return slots;
  }
}
