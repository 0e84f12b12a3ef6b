import type { Assembly, Call, CaseLabel, Expression, Variable } from '../../c/tree.js';

/**
 * Where a value is kept: a variable, or a hoisted expression. Calls and expressions with control flow in them are
 * hoisted: earlier instructions compute them, and the expression around them only reads the result.
 */
export type Slot = Variable | Expression;

export type ResultUse = 'used' | 'ignored' | 'cast-to-void';

export type Instruction =
  | { readonly kind: 'evaluate'; readonly expression: Expression }
  | { readonly kind: 'bind'; readonly slot: Expression; readonly value: Expression | bigint }
  | { readonly kind: 'declare'; readonly variable: Variable }
  | { readonly kind: 'call'; readonly call: Call; readonly result: ResultUse }
  | { readonly kind: 'assembly'; readonly statement: Assembly };

export type Exit =
  | { readonly kind: 'jump'; readonly targets: readonly Block[] }
  | { readonly kind: 'branch'; readonly condition: Expression; readonly whenTrue: Block; readonly whenFalse: Block }
  | Switch
  | { readonly kind: 'return'; readonly value: Expression | undefined };

export interface Switch {
  readonly kind: 'switch';
  readonly subject: Expression;
  readonly cases: { readonly label: CaseLabel; readonly block: Block }[];
  otherwise: Block;
}

export interface Block {
  readonly instructions: Instruction[];
  exit: Exit;
  /** Its place in the order, which arrays of facts about blocks go by. -1 if nothing leads to it. */
  index: number;
  /** Filled in along with `index`. */
  readonly predecessors: Block[];
}

export const newBlock = (exit: Exit = { kind: 'return', value: undefined }): Block => ({
  instructions: [],
  exit,
  index: -1,
  predecessors: [],
});

export function successorsOf({ exit }: Block): readonly Block[] {
  switch (exit.kind) {
    case 'jump':
      return exit.targets;
    case 'branch':
      return [exit.whenTrue, exit.whenFalse];
    case 'switch':
      return [...exit.cases.map((each) => each.block), exit.otherwise];
    case 'return':
      return [];
  }
}

export function isHoisted({ kind }: Expression): boolean {
  return (
    kind === 'call' ||
    kind === 'logical' ||
    kind === 'conditional' ||
    kind === 'comma' ||
    kind === 'statement-expression'
  );
}
