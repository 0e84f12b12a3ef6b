import type { Target } from '../c/target.js';
import type { Call, Expression, Statement, Variable } from '../c/tree.js';
import { forEachExpression } from '../c/walk.js';
import type { CallFact, FunctionFacts, Level } from '../flow/facts.js';
import type { FunctionDefinition } from '../parse/unit.js';
import type { Span, Token } from '../preprocess/token.js';

export interface CheckContext {
  readonly target: Target;
  readonly level: Level;
  readonly definition: FunctionDefinition;
  /** Whether `unproven-write` is switched on. */
  readonly audits?: boolean;
}

/** The function under check: its facts, and what rules and fixes ask about its tree and tokens. */
export class CheckedFunction {
  readonly target: Target;
  readonly level: Level;
  readonly audits: boolean;
  readonly tokens: readonly Token[];
  /** Held so that fixes, which come later, see the very nodes that the facts hold. */
  private readonly body: Statement | undefined;
  /** Built on first use. A definition's tokens never change. */
  private indexes: Map<Token, number> | undefined;

  constructor(
    readonly facts: FunctionFacts,
    context: CheckContext,
  ) {
    this.target = context.target;
    this.level = context.level;
    this.audits = context.audits ?? false;
    this.tokens = context.definition.declaration.tokens;
    const parsed = context.definition.parse();
    this.body = 'body' in parsed ? parsed.body : undefined;
  }

  /** Every expression of one kind that the body may evaluate, in source order. */
  expressionsOf<Kind extends Expression['kind']>(kind: Kind): Extract<Expression, { kind: Kind }>[] {
    return this.body ? findAll(this.body, kind) : [];
  }

  factOf(call: Call): CallFact | undefined {
    return this.facts.calls.find((fact) => fact.call === call);
  }

  /** Whether a local variable keeps its first value: nothing assigns to it or takes its address. */
  isNeverChanged(variable: Variable): boolean {
    const targets = [
      ...this.expressionsOf('assignment').map(({ target }) => target),
      ...this.expressionsOf('increment').map(({ target }) => target),
      ...this.expressionsOf('address').map(({ operand }) => operand),
    ];
    const isChanged = targets.some((target) => target.kind === 'variable' && target.variable === variable);
    return variable.storage !== 'static' && !isChanged;
  }

  contains(span: Span): boolean {
    return this.indexOf(span.first) !== undefined;
  }

  precedes(first: Span, second: Span): boolean {
    return (this.indexOf(first.last) ?? Infinity) < (this.indexOf(second.first) ?? -1);
  }

  /** The token that many places after `token`, or before it if negative. */
  tokenFrom(token: Token, distance: number): Token | undefined {
    const index = this.indexOf(token);
    return index === undefined ? undefined : this.tokens[index + distance];
  }

  private indexOf(token: Token): number | undefined {
    this.indexes ??= new Map(this.tokens.map((each, index) => [each, index]));
    return this.indexes.get(token);
  }
}

export function findAll<Kind extends Expression['kind']>(
  root: Statement | Expression,
  kind: Kind,
): Extract<Expression, { kind: Kind }>[] {
  const found: Extract<Expression, { kind: Kind }>[] = [];
  const isWanted = (expression: Expression): expression is Extract<Expression, { kind: Kind }> =>
    expression.kind === kind;
  forEachExpression(root, (expression) => {
    if (isWanted(expression)) found.push(expression);
  });
  return found;
}
