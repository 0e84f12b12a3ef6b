// Turns a function's statements into basic blocks. The tree is not rewritten: see `Slot` for how `a ? b : f(c)` runs.
import type { Conditional, Expression, Loop, Statement, Variable } from '../../c/tree.js';
import { childrenOf } from '../../c/walk.js';
import { type Block, type Exit, type Instruction, isHoisted, newBlock, type ResultUse, type Switch } from './graph.js';

/** Gives the entry block. */
export function lower(body: Statement): Block {
  const first = new Lowering([]);
  const entry = first.run(body);
  return first.orphans.size === 0 ? entry : new Lowering([...first.orphans]).run(body);
}

/** States drop what is dead only where a block starts, so a long one is cut between statements. */
const LONG_BLOCK = 8;

const jumpTo = (...targets: Block[]): Exit => ({ kind: 'jump', targets });

class Lowering {
  private current = newBlock();
  private readonly labels = new Map<string, Block>();
  private readonly labelled: Block[] = [];
  /** All computed jumps go through one block, which makes an interpreter one loop and not a nest of them. */
  private readonly dispatch = newBlock({ kind: 'jump', targets: this.labelled });
  private enclosing: { breakTo?: Block; continueTo?: Block; switch?: Switch } = {};

  /** The labels that nothing is seen to jump to. */
  readonly orphans = new Set<string>();

  /** A macro from a missing header looks like a call of something undeclared, and may jump to `hiddenTargets`. */
  constructor(private readonly hiddenTargets: readonly string[]) {}

  run(body: Statement): Block {
    const entry = this.current;
    this.statement(body);
    return entry;
  }

  private emit(instruction: Instruction): void {
    this.current.instructions.push(instruction);
  }

  private close(exit: Exit, next = newBlock()): void {
    this.current.exit = exit;
    this.current = next;
  }

  private flowInto(block = newBlock()): Block {
    this.close(jumpTo(block), block);
    return block;
  }

  private label(name: string): Block {
    this.orphans.delete(name);
    const block = this.labels.get(name) ?? newBlock();
    this.labels.set(name, block);
    return block;
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case 'block':
        for (const inner of statement.statements) {
          if (this.current.instructions.length >= LONG_BLOCK) this.flowInto();
          this.statement(inner);
        }
        return;
      case 'declaration':
        return this.declare(statement.variable);
      case 'expression':
        return this.discard(statement.expression, 'ignored');
      case 'if': {
        const { whenTrue, whenFalse } = statement;
        return this.choose(
          statement.condition,
          () => this.statement(whenTrue),
          () => whenFalse && this.statement(whenFalse),
        );
      }
      case 'loop':
        return this.loop(statement);
      case 'switch':
        return this.switch(statement.subject, statement.body);
      case 'case':
        this.enclosing.switch?.cases.push({ label: statement, block: this.flowInto() });
        return;
      case 'default':
        if (this.enclosing.switch) this.enclosing.switch.otherwise = this.flowInto();
        return;
      case 'label':
        return this.define(statement.name);
      case 'goto':
        return this.close(jumpTo(this.label(statement.label)));
      case 'computed-goto':
        this.discard(statement.address, 'used');
        return this.close(jumpTo(this.dispatch));
      case 'break':
      case 'continue': {
        const target = statement.kind === 'break' ? this.enclosing.breakTo : this.enclosing.continueTo;
        return this.close(target ? jumpTo(target) : jumpTo());
      }
      case 'return':
        if (statement.value) this.hoist(statement.value);
        return this.close({ kind: 'return', value: statement.value });
      case 'asm': {
        for (const operand of [...statement.outputs, ...statement.inputs]) this.hoist(operand);
        this.emit({ kind: 'assembly', statement });
        return this.mayJump(statement.labels);
      }
    }
  }

  private mayJump(labels: readonly string[]): void {
    if (labels.length === 0) return;
    const next = newBlock();
    this.close(jumpTo(next, ...labels.map((name) => this.label(name))), next);
  }

  /** A name can label two places where a macro declares it with `__label__`; later jumps mean the later one. */
  private define(name: string): void {
    const isJumpedTo = this.labels.has(name);
    if (this.labelled.includes(this.label(name))) this.labels.delete(name);
    this.labelled.push(this.flowInto(this.label(name)));
    if (!isJumpedTo) this.orphans.add(name);
  }

  private declare(variable: Variable): void {
    if (variable.storage === 'static') return;
    for (const operand of operandsOfDeclaration(variable)) this.hoist(operand);
    this.emit({ kind: 'declare', variable });
  }

  private loop({ condition, step, body, testsFirst }: Loop): void {
    const [start, next, after] = [newBlock(), newBlock(), newBlock()];
    const head = this.flowInto();
    if (testsFirst && condition) this.branch(condition, start, after, start);
    this.inside({ breakTo: after, continueTo: next }, body);
    this.flowInto(next);
    if (step) this.discard(step, 'ignored');
    if (!testsFirst && condition) this.branch(condition, head, after, after);
    else this.close(jumpTo(head), after);
  }

  private switch(subject: Expression, body: Statement): void {
    const after = newBlock();
    const exit: Switch = { kind: 'switch', subject, cases: [], otherwise: after };
    this.hoist(subject);
    this.close(exit);
    this.inside({ breakTo: after, switch: exit }, body);
    this.flowInto(after);
  }

  private inside(targets: Lowering['enclosing'], body: Statement): void {
    const outer = this.enclosing;
    this.enclosing = { ...outer, ...targets };
    this.statement(body);
    this.enclosing = outer;
  }

  private choose(condition: Expression, whenTrue: () => void, whenFalse: () => void): void {
    const [yes, no, after] = [newBlock(), newBlock(), newBlock()];
    this.branch(condition, yes, no, yes);
    whenTrue();
    this.close(jumpTo(after), no);
    whenFalse();
    this.flowInto(after);
  }

  /** Ends the current block with a test, and goes on in `next`. */
  private branch(condition: Expression, whenTrue: Block, whenFalse: Block, next: Block): void {
    if (condition.kind === 'integer') return this.close(jumpTo(condition.value === 0n ? whenFalse : whenTrue), next);
    if (condition.kind === 'unary' && condition.operator === '!') {
      return this.branch(condition.operand, whenFalse, whenTrue, next);
    }
    if (condition.kind === 'conversion' && isTruthValue(condition.operand) && condition.type.kind === 'integer') {
      return this.branch(condition.operand, whenTrue, whenFalse, next);
    }
    if (condition.kind === 'logical') {
      const middle = newBlock();
      if (condition.operator === '&&') this.branch(condition.left, middle, whenFalse, middle);
      else this.branch(condition.left, whenTrue, middle, middle);
      return this.branch(condition.right, whenTrue, whenFalse, next);
    }
    this.hoist(condition);
    this.close({ kind: 'branch', condition, whenTrue, whenFalse }, next);
  }

  /** Runs an expression for its effects. */
  private discard(expression: Expression, result: ResultUse): void {
    if (expression.kind === 'conversion' && expression.type.kind === 'void') {
      return this.discard(expression.operand, expression.isExplicit ? 'cast-to-void' : result);
    }
    if (expression.kind === 'conditional' && expression.whenTrue) {
      const { whenTrue, whenFalse } = expression;
      return this.choose(
        expression.condition,
        () => this.discard(whenTrue, result),
        () => this.discard(whenFalse, result),
      );
    }
    if (!isHoisted(expression)) {
      this.hoist(expression);
      return this.emit({ kind: 'evaluate', expression });
    }
    this.compute(expression, result, (value) => this.discard(value, result));
  }

  /** Emits the hoisted parts of an expression, so that it can then be evaluated in one step. */
  private hoist(expression: Expression): void {
    if (expression.kind === 'conversion' && expression.type.kind === 'void' && expression.operand.kind === 'call') {
      this.discard(expression, 'ignored');
    } else if (isHoisted(expression)) this.compute(expression, 'used', (value) => this.bind(expression, value));
    else for (const child of childrenOf(expression)) this.hoist(child);
  }

  private bind(slot: Expression, value: Expression | bigint): void {
    if (typeof value !== 'bigint') this.hoist(value);
    this.emit({ kind: 'bind', slot, value });
  }

  /** `finish` gets the operand that gives a hoisted expression its value, on each path that has one. */
  private compute(expression: Expression, result: ResultUse, finish: (value: Expression) => void): void {
    switch (expression.kind) {
      case 'call':
        for (const child of childrenOf(expression)) this.hoist(child);
        this.emit({ kind: 'call', call: expression, result });
        if (expression.callee.kind === 'function' && !expression.callee.symbol.isDeclared)
          this.mayJump(this.hiddenTargets);
        return;
      case 'logical':
        return this.choose(
          expression,
          () => this.bind(expression, 1n),
          () => this.bind(expression, 0n),
        );
      case 'conditional': {
        const { condition, whenTrue, whenFalse } = expression;
        if (whenTrue === undefined) return this.firstUnlessZero(expression);
        return this.choose(
          condition,
          () => finish(whenTrue),
          () => finish(whenFalse),
        );
      }
      case 'comma':
        this.discard(expression.left, 'ignored');
        return finish(expression.right);
      case 'statement-expression':
        for (const statement of expression.statements) this.statement(statement);
        return expression.result && finish(expression.result);
      default:
        throw new Error(`a ${expression.kind} expression is not hoisted`);
    }
  }

  /** `a ?: b` evaluates `a` once, so its own slot holds `a` while that is tested. */
  private firstUnlessZero(expression: Conditional): void {
    const [otherwise, after] = [newBlock(), newBlock()];
    this.bind(expression, expression.condition);
    this.close({ kind: 'branch', condition: expression, whenTrue: after, whenFalse: otherwise }, otherwise);
    this.bind(expression, expression.whenFalse);
    this.flowInto(after);
  }
}

function isTruthValue(expression: Expression): boolean {
  return expression.kind === 'logical' || (expression.kind === 'unary' && expression.operator === '!');
}

/** The length of a variable-length array, or the values of an initializer. */
export function operandsOfDeclaration({ type, initializer }: Variable): Expression[] {
  const values = initializer?.entries.map((entry) => entry.value) ?? [];
  return type.kind === 'array' && type.length === undefined && type.lengthExpression
    ? [type.lengthExpression, ...values]
    : values;
}
