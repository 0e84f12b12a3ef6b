// One pass over a function's blocks that lists, without regard to order, what flows into what and what is checked.

import { constantValue } from '../../c/constant.js';
import { isPointerToConst, pointsToBytes, pointsToText } from '../../c/pointer-types.js';
import type {
  Assignment,
  Call,
  Dereference,
  Expression,
  FunctionSymbol,
  MemberAccess,
  Variable,
} from '../../c/tree.js';
import type { Member } from '../../c/types.js';
import { childrenOf, withoutConversions } from '../../c/walk.js';
import { isAllocator, isChecked, isWriter, mayLeaveOpen } from '../../libc/lookup.js';
import type { Model } from '../../libc/model.js';
import { rolesOf } from '../../libc/roles.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Span } from '../../preprocess/token.js';
import { bitOf, type Mask, PARAMETERS } from '../../summaries/sketch.js';
import { ALLOCATES, IS_SHORT, type Traits } from '../../summaries/traits.js';
import type { Setting } from '../facts.js';
import { type Block, isHoisted, type Slot } from '../graph/graph.js';
import { operandsOfDeclaration } from '../graph/lower.js';
import type { Routine } from '../graph/routine.js';
import { modelOf } from './identify.js';
import { makesPromises, promisesSize } from './promises.js';
import type { Rule } from './rules.js';
import {
  carriesRanges,
  dividedBy,
  hasSize,
  isFixed,
  isFixedPlace,
  isHandedBack,
  isNumberOrText,
  isPlainPointer,
  isTextBuffer,
  mayBeSet,
  mayHandOn,
} from './shapes.js';

interface Flow {
  readonly targets: readonly Slot[];
  readonly sources: readonly Slot[];
  /** It may hand on a pointer into an array. */
  readonly isPointer: boolean;
}

/** A call that may write to a buffer, or read a count of bytes from one. */
export interface Write {
  readonly call: Call;
  readonly block: Block;

  /** For each argument that may be a buffer, what it is computed from. The other arguments have no slots. */
  readonly buffers: readonly (readonly Slot[])[];
  /** It has a bound to be judged by, or its function has a buffer of its own to put the arguments in. */
  readonly isAlwaysJudged: boolean;
  /** It goes by a count and not by the text that it meets, so it may read past an array. */
  readonly countsBytes: boolean;
  /** It is not made by a function of the project. */
  readonly isDirect: boolean;

  readonly operands: readonly Slot[];
}

export interface ProjectCall {
  readonly call: Call;
  readonly symbol: FunctionSymbol;
  readonly traits: Traits;
  readonly block: Block;
  /** What it may test or set. */
  readonly concerns: readonly Slot[];
}

export interface PointerUse {
  readonly blocks: readonly Block[];
  readonly pointers: readonly Slot[][];
}

interface SurveyedCall {
  readonly call: Call;
  readonly block: Block;
  /** What its numbers and strings are computed from. */
  readonly operands: readonly Slot[];
  /** What each argument is computed from. */
  readonly given: readonly (readonly Slot[])[];
}

export interface Lookup {
  readonly place: Slot;
  readonly bases: readonly Slot[];
  readonly indexes: readonly Slot[];
}

/** What a block may touch. */
export interface Footprint {
  readonly mentioned: Variable[];
  readonly assigned: Variable[];
  /** The arrays that it puts a new string in, before it has any other use for them. */
  readonly refilled: Variable[];
  /** The memory that it adds to: a string that is appended to, or a number that is not in a register. */
  readonly grown: Slot[];
  /** What the places of its writes of text are computed from. */
  readonly offsets: Slot[];
  changesMemory: boolean;
}

const emptyFootprint = (): Footprint => ({
  mentioned: [],
  assigned: [],
  refilled: [],
  grown: [],
  offsets: [],
  changesMemory: false,
});

export class Survey {
  readonly footprints = new Map<Block, Footprint>();
  private footprint = emptyFootprint();
  private readonly members = new Map<Member, Slot>();
  readonly assignments: Flow[] = [];
  /** What the slots in one test have to do with each other. */
  readonly ties: Rule[] = [];
  /** For each place that is reached through a pointer, the numbers that pick it. */
  readonly lookups: Lookup[] = [];
  /** What each call's result is computed from. */
  readonly computations: Rule[] = [];
  readonly writes: Write[] = [];
  /** The calls of functions that the project defines. */
  readonly projectCalls: ProjectCall[] = [];
  /** For each character store, the call that it passes for. */
  readonly stores = new Map<Assignment, Call>();
  readonly blocks = new Map<Span, Block>();
  /** What the numbers and strings of each call are computed from. */
  readonly operands = new Map<Call, readonly Slot[]>();
  /** Arrays, member arrays and allocations. */
  readonly arrays: Slot[] = [];
  readonly literals: Slot[] = [];
  /** What the pointers that are converted to point to characters are computed from. */
  readonly castToText: Slot[] = [];
  readonly printed: Slot[] = [];
  /** The numbers that are counted down or taken apart into digits, whose ranges tell how long a loop lasts. */
  readonly dwindling: Slot[] = [];
  /** What a caller gets: values returned, or stored through pointers. */
  readonly results: Slot[] = [];
  readonly checkedBlocks: Block[] = [];
  /** The calls that write or read by a count, or whose declarations say so. */
  readonly checkedCalls = new Set<Call>();
  /** The calls of the project's functions that are given only constants, and so are judged alike on every path. */
  readonly constantCalls: Call[] = [];
  /** Where pointers are ordered or subtracted. */
  readonly comparisons: PointerUse[] = [];
  /** Where a pointer is returned or stored in a global, and so may outlive the function. */
  readonly departures: PointerUse[] = [];
  /** What may go wrong at a later use: a result of `snprintf`, and an array that may be left with no NUL. */
  readonly lasting: Slot[] = [];
  /** Where a `va_list` may be handed on. */
  readonly listBlocks: Block[] = [];
  /** What `strncpy` leaves with no NUL may go wrong anywhere later. */
  leavesOpen = false;

  constructor(
    private readonly setting: Setting,
    private readonly routine: Routine,
  ) {
    for (const block of routine.blocks) this.block(block);
  }

  private block(block: Block): void {
    const slotsOf = (expression: Expression): Slot[] => this.slotsOf(expression, block, []);
    this.footprint = emptyFootprint();
    this.footprints.set(block, this.footprint);
    for (const instruction of block.instructions) {
      if (instruction.kind === 'assembly') {
        const { inputs, outputs } = instruction.statement;
        [...inputs, ...outputs].forEach(slotsOf);
        for (const output of outputs) this.noteStore(output);
        this.footprint.changesMemory = true;
      } else if (instruction.kind === 'evaluate') slotsOf(instruction.expression);
      else if (instruction.kind === 'call') this.call(instruction.call, block, instruction.result === 'used');
      else if (instruction.kind === 'bind' && typeof instruction.value !== 'bigint') {
        this.assignments.push({
          targets: [instruction.slot],
          sources: slotsOf(instruction.value),
          isPointer: instruction.slot.type.kind === 'pointer',
        });
      } else if (instruction.kind === 'declare') {
        const { variable } = instruction;
        this.footprint.assigned.push(variable);
        this.footprint.changesMemory ||= !this.routine.isRegister(variable);
        this.assignments.push({
          targets: [variable],
          sources: operandsOfDeclaration(variable).flatMap(slotsOf),
          isPointer: variable.type.kind !== 'integer',
        });
      }
    }
    const { exit } = block;
    if (exit.kind === 'branch' || exit.kind === 'switch') {
      const slots = slotsOf(exit.kind === 'branch' ? exit.condition : exit.subject);
      this.ties.push({ when: slots.filter(carriesRanges), implies: slots });
    } else if (exit.kind === 'return' && exit.value) {
      const slots = slotsOf(exit.value);
      if (isNumberOrText(exit.value.type) || pointsToBytes(exit.value.type)) this.results.push(...slots);
      if (exit.value.type.kind === 'pointer') this.departures.push({ blocks: [block], pointers: [slots] });
    }
  }

  private call(call: Call, block: Block, isUsed: boolean): void {
    const given = call.arguments.map((argument) => this.slotsOf(argument, block, []));
    this.footprint.changesMemory = true;
    this.blocks.set(call, block);
    if (call.callee.kind !== 'function') {
      this.slotsOf(call.callee, block, []);
      return;
    }
    const { symbol } = call.callee;
    const surveyed = { call, block, given, operands: slotsWhere({ call, given }, carriesRanges) };
    this.operands.set(call, surveyed.operands);
    const model = modelOf(this.setting, symbol);
    if (isPlainPointer(call) && (model || this.mayBeSeenThrough(call, symbol)))
      this.assignments.push({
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
    this.computations.push({ when: [call], implies: operands });
    if (model.kind === 'print') this.printed.push(...operands);
    if (isChecked(model)) this.checkedBlocks.push(block);
    if (isAllocator(model)) this.arrays.push(call);
    if (model.kind === 'copy-string' && model.appends) this.footprint.grown.push(...(surveyed.given[0] ?? []));
    else if (model.kind === 'print' || (model.kind === 'copy-string' && !mayLeaveOpen(model)))
      this.noteRefill(call.arguments[rolesOf(model).written[0] ?? -1]);
    for (const index of rolesOf(model).written) this.noteOffsets(surveyed, index);
    const hasBound =
      model.kind === 'format-time' ||
      ((model.kind === 'print' || model.kind === 'measure') && model.bound !== undefined);
    const leavesOpen = mayLeaveOpen(model) && (model.kind !== 'input' || call.arguments.some(isTextBuffer));
    this.leavesOpen ||= leavesOpen;
    if (leavesOpen) this.lasting.push(...(surveyed.given[rolesOf(model).written[0] ?? 0] ?? []));
    if (hasBound && isUsed && model.kind === 'print') this.lasting.push(call);
    if ((model.kind === 'print' || model.kind === 'scan') && model.firstArgument === undefined)
      this.listBlocks.push(block);
    if (!isWriter(model) && !hasBound && !(model.kind === 'read' && model.bytes)) return;
    this.checkedCalls.add(call);
    if (call.arguments.every(isFixed)) return;
    // With a constant count, only where the pointers point can decide whether it fits.
    const isCountFixed =
      countsBytes(model) && call.arguments.every((each) => each.type.kind !== 'integer' || isFixed(each));
    const buffers = buffersWhere(
      surveyed,
      (each) => each.type.kind === 'pointer' && !(isCountFixed && isFixedPlace(each)),
    );
    this.writes.push({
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
    if (attributes.format ?? traits?.format) this.printed.push(...operands);
    if (makesPromises(symbol) || traits?.format) this.checkedBlocks.push(block);
    if (traits?.format) this.listBlocks.push(block);
    if (traits?.format && traits.written && isUsed) this.lasting.push(call);
    if (call.type.kind === 'pointer' && (attributes.allocSize ?? (traits?.flags ?? 0) & ALLOCATES))
      this.arrays.push(call);
    if (traits || attributes.allocSize || attributes.formatArgument !== undefined)
      this.computations.push({ when: [call], implies: operands });
    if (promisesSize(symbol)) {
      this.checkedCalls.add(call);
      const buffers = buffersWhere(surveyed, isPlainPointer);
      this.writes.push({ call, block, countsBytes: false, isDirect: true, buffers, isAlwaysJudged: false, operands });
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
      ? this.projectCalls.findLast((other) => other.symbol === symbol && sourceText(other.call) === sourceText(call))
      : undefined;
    if (earlier)
      this.computations.push({ when: [call], implies: [earlier.call] }, { when: [earlier.call], implies: [call] });
    this.projectCalls.push({ call, symbol, traits, block, concerns });
    this.ties.push({ when: concerns, implies: [call] });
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
      this.constantCalls.push(call);
      return;
    }
    this.writes.push({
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
    this.arrays.push(surveyed.call);
    this.assignments.push({ targets, sources: [surveyed.call], isPointer: true });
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
    const slots = [...targets, ...(this.lookups.findLast(({ place }) => place === target)?.indexes ?? [])];
    this.footprint.offsets.push(...slots);
    this.stores.set(assignment, call);
    this.blocks.set(call, block);
    if (isFixedPlace(target.pointer)) this.checkedBlocks.push(block);
    else
      this.writes.push({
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
    if (target.kind === 'variable' && target.type.kind === 'integer') this.dwindling.push(target.variable);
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
    this.lookups.push({ place, bases, indexes });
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
      this.assignments.push({
        targets: isNumberMember ? targets.slice(0, 1) : targets,
        sources,
        isPointer:
          expression.type.kind === 'pointer' && (carriesRanges(expression) || expression.target.kind === 'variable'),
      });
      this.characterStore(expression, block, targets);
      this.dwindling.push(...dividedBy(expression));
      if (expression.compound?.operator === '-') this.noteCountdown(expression.target);
      if (expression.compound) this.noteGrowth(expression.target, targets);
      if (isHandedBack(expression.target)) this.results.push(...sources);
      if (
        expression.type.kind === 'pointer' &&
        targets.some((slot) => 'storage' in slot && slot.storage === 'static')
      ) {
        this.departures.push({ blocks: this.routine.blocks, pointers: [sources] });
      }
      slots.push(...targets);
    } else if (
      expression.kind === 'binary' &&
      expression.right.type.kind === 'pointer' &&
      expression.operator !== '==' &&
      expression.operator !== '!='
    ) {
      const pointers = [this.slotsOf(expression.left, block, []), this.slotsOf(expression.right, block, [])];
      this.comparisons.push({ blocks: [block], pointers });
      slots.push(...pointers.flat());
    } else if (expression.kind === 'dereference') this.lookUp(expression, block, slots);
    else {
      const start = slots.length;
      if (expression.kind === 'increment') this.noteStore(expression.target);
      else if (expression.kind === 'address' && hasSize(expression.operand)) {
        slots.push(expression);
        this.arrays.push(expression);
      } else if (expression.kind === 'member' && expression.type.kind !== 'array') {
        slots.push(this.slotOfMember(expression));
      } else if (expression.kind === 'string') {
        slots.push(expression);
        this.literals.push(expression);
      }
      // The address of an element moves with its index.
      const isElement = expression.kind === 'address' && expression.operand.kind === 'dereference';
      for (const child of childrenOf(isElement ? expression.operand : expression)) this.slotsOf(child, block, slots);
      if (expression.kind === 'increment' && expression.step < 0) this.noteCountdown(expression.target);
      if (expression.kind === 'increment') this.noteGrowth(expression.target, slots.slice(start));
      if (expression.kind === 'conversion' && pointsToText(expression.type) && !pointsToText(expression.operand.type))
        for (const slot of slots.slice(start)) this.castToText.push(slot);
    }
    return slots;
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
