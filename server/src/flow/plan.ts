// Decides which parts of a function can matter to a check, so that the rest is not run: the calls whose helpers are
// worth following, and the blocks from which something checked can still be reached. Leaving a helper out only makes
// its effects unknown, so these are guesses that cost precision when wrong, never soundness.
import type { Call, Expression, Variable } from '../c/tree.js';
import type { CType } from '../c/types.js';
import { childrenOf } from '../c/walk.js';
import { isChecked, libraryFunction } from '../libc/lookup.js';
import type { Analysis } from './analysis.js';
import { type Block, isHoisted, type Slot, successorsOf } from './graph/graph.js';
import { operandsOfDeclaration } from './graph/lower.js';
import type { Routine } from './graph/routine.js';
import { reachesWriter } from './relevance.js';

export interface Plan {
  /** Whether what the call returns or stores may reach a checked call. */
  feedsCheck(call: Call): boolean;
  leadsToCheck(block: Block): boolean;
}

/** If any of `when` matters, all of `implies` does. */
interface Rule {
  readonly when: readonly Slot[];
  readonly implies: readonly Slot[];
}

export function planFor(analysis: Analysis, routine: Routine, isHelper: boolean): Plan {
  const survey = new Survey(analysis, isHelper);
  for (const block of routine.blocks) survey.block(block);
  const matters = closure(survey.seeds, survey.rules);
  const needed = isHelper || survey.needsEveryBlock || analysis.probe ? undefined : leadingTo(survey.checkedBlocks(), routine.blocks);
  return { feedsCheck: (call) => matters.has(call), leadsToCheck: (block) => needed?.has(block) ?? true };
}

class Survey {
  readonly seeds: Slot[] = [];
  readonly rules: Rule[] = [];
  /** A result of `snprintf` or an open `strncpy` may go wrong anywhere later. */
  needsEveryBlock = false;
  private readonly checked = new Set<Block>();
  private readonly pointerBlocks = new Set<Block>();
  private readonly exits: Block[] = [];
 private hasArrays = false;
  private storesPointer = false;

  constructor(
    private readonly analysis: Analysis,
    private readonly isHelper: boolean,
  ) {}

  checkedBlocks(): Block[] {
    const exits = this.storesPointer ? this.exits : [];
    return [...this.checked, ...(this.hasArrays ? [...this.pointerBlocks, ...exits] : [])];
  }

  

  block(block: Block): void {
    const slotsOf = (expression: Expression): Slot[] => this.slotsOf(expression, block, []);
    for (const instruction of block.instructions) {
      if (instruction.kind === 'evaluate') slotsOf(instruction.expression);
      else if (instruction.kind === 'call') this.call(instruction.call, block, instruction.result === 'used');
      else if (instruction.kind === 'bind' && typeof instruction.value !== 'bigint') {
        this.rules.push({ when: [instruction.slot], implies: slotsOf(instruction.value) });
      } else if (instruction.kind === 'declare') {
        this.rules.push({ when: [instruction.variable], implies: operandsOfDeclaration(instruction.variable).flatMap(slotsOf) });
      }
    }
    const { exit } = block;
    if (exit.kind === 'branch' || exit.kind === 'switch') {
      const slots = slotsOf(exit.kind === 'branch' ? exit.condition : exit.subject);
      this.rules.push({ when: slots.filter((slot) => carriesRanges(slot.type)), implies: slots });
    } else if (exit.kind === 'return') {
      const slots = exit.value ? slotsOf(exit.value) : [];
      if (this.isHelper) this.seeds.push(...slots);
      if (exit.value?.type.kind === 'pointer') this.pointerBlocks.add(block);
      this.exits.push(block);
    }
  }

  private call(call: Call, block: Block, isUsed: boolean): void {
    const { analysis } = this;
    const operands = call.arguments.map((argument) => ({ argument, slots: this.slotsOf(argument, block, []) }));
    const symbol = call.callee.kind === 'function' ? call.callee.symbol : undefined;
    const model = symbol && libraryFunction(symbol.name, analysis.options.wrappers)?.model;
    const carried = operands.filter(({ argument }) => carriesRanges(argument.type)).flatMap(({ slots }) => slots);
    if (symbol === undefined) return;
    const { attributes, type } = symbol;
    const makesPromises = attributes.format ?? attributes.access ?? type.parameters.some((each) => each.type.isRestrict ?? each.declaredArray?.isStatic);
    const isWriter = model === undefined && operands.length > 0 && reachesWriter(symbol.name, analysis);
    if ((model ? isChecked(model) : makesPromises) || isWriter) this.checked.add(block);
    this.hasArrays ||= model?.kind === 'allocate';
    this.needsEveryBlock ||= model?.kind === 'copy-padded' || (model?.kind === 'print' && model.bound !== undefined && isUsed);
    const isSeed = model ? isChecked(model) && model.kind !== 'compare' : isWriter || attributes.access !== undefined;
    if (isSeed) this.seeds.push(...carried);
    this.rules.push({ when: [call], implies: carried });
    if (model === undefined) this.rules.push({ when: operands.flatMap(({ argument, slots }) => (mayBeTestedOrSet(argument) ? slots : [])), implies: [call] });
  }

  /** Collects what an expression reads, and notes the assignments in it on the way. */
  private slotsOf(expression: Expression, block: Block, slots: Slot[]): Slot[] {
    if (isHoisted(expression)) slots.push(expression);
    else if (expression.kind === 'variable') {
      slots.push(expression.variable);
      this.hasArrays ||= expression.type.kind === 'array' || expression.type.kind === 'record';
    } else if (expression.kind === 'assignment') {
      const [targets, sources] = [this.slotsOf(expression.target, block, []), this.slotsOf(expression.value, block, [])];
      this.rules.push({ when: targets, implies: sources });
      if (this.isHelper && expression.target.kind !== 'variable') this.seeds.push(...sources);
      this.storesPointer ||= expression.type.kind === 'pointer' && targets.some(isStatic);
      slots.push(...targets);
    } else {
      if (expression.kind === 'binary' && expression.right.type.kind === 'pointer' && !/[=!]=/.test(expression.operator)) this.pointerBlocks.add(block);
      for (const child of childrenOf(expression)) this.slotsOf(child, block, slots);
    }
    return slots;
  }
}

const isStatic = (slot: Slot): slot is Variable => slot.kind === 'variable' && 'storage' in slot && slot.storage === 'static';

/** A pointer to a struct is passed to nearly everything, and says nothing by itself. */
function carriesRanges(type: CType): boolean {
  return type.kind !== 'pointer' || (type.to.kind !== 'record' && type.to.kind !== 'function');
}

/** A helper may test a number or a string, and set a string or whatever it is given the address of. */
function mayBeTestedOrSet(argument: Expression): boolean {
  return carriesRanges(argument.type) || argument.kind === 'address' || hasCharacterArray(argument.type);
}

function hasCharacterArray(type: CType): boolean {
  const members = type.kind === 'pointer' && type.to.kind === 'record' && !type.to.isConst ? type.to.record.members : undefined;
  return members?.some((member) => member.type.kind === 'array' && member.type.element.kind === 'integer' && member.type.element.size === 1) ?? false;
}

function closure(seeds: readonly Slot[], rules: readonly Rule[]): Set<Slot> {
  const matters = new Set(seeds);
  if (matters.size === 0) return matters;
  const waiting = new Map<Slot, Rule[]>();
  for (const rule of rules) {
    for (const slot of rule.when) {
 if (!waiting.has(slot)) waiting.set(slot, []);
 waiting.get(slot)?.push(rule);
}
  }
  for (const slot of matters) for (const rule of waiting.get(slot) ?? []) for (const next of rule.implies) matters.add(next);
  return matters;
}

function leadingTo(goals: readonly Block[], blocks: readonly Block[]): Set<Block> {
  const needed = new Set(goals);
  for (let size = -1; size < needed.size; ) {
    size = needed.size;
    for (const block of blocks.toReversed()) if (successorsOf(block).some((next) => needed.has(next))) needed.add(block);
  }
  return needed;
}
