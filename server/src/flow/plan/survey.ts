// What flows into what in a function, and what is checked there, without regard to order.
import type { Assignment, Call, FunctionSymbol, Variable } from '../../c/tree.js';
import type { Span } from '../../preprocess/token.js';
import type { Traits } from '../../summaries/traits.js';
import type { Block, Slot } from '../graph/graph.js';
import type { Rule } from './rules.js';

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

export class Survey {
  readonly footprints = new Map<Block, Footprint>();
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
}
