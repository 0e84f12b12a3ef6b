// The typed tree. Names are resolved, every expression has a type, and every implicit conversion is a node,
// so that readers apply no rule of C's type system themselves. Parentheses leave no node, and `_Generic`,
// `__builtin_choose_expr` and `__extension__` leave only the operand that they select.
import type { Span, Token } from '../preprocess/token.js';
import type { Attributes, CType, FunctionType, Member, Parameter } from './types.js';

/** One object for each variable, however often it is declared. */
export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly type: CType;
  /** `static` covers file scope, `extern` and thread storage too. */
  readonly storage: 'automatic' | 'parameter' | 'static';
  readonly isFileScope: boolean;
  readonly parameter: Parameter | undefined;
  readonly attributes: Attributes;
  readonly nameSpan: Span;
  /** Built on first use for a variable at file scope. */
  readonly initializer: Initializer | undefined;
}

export interface FunctionSymbol {
  readonly kind: 'function';
  readonly name: string;
  readonly type: FunctionType;
  readonly attributes: Attributes;
  /** False for a call to a name that nothing declares; its result then has an unknown type. */
  readonly isDeclared: boolean;
  readonly inSystemHeader: boolean;
}

/**
 * Braces and designators are resolved to a flat list in source order, in which later entries override earlier
 * ones. What no entry covers is zero. A scalar has one entry at offset 0.
 */
export interface Initializer {
  readonly entries: readonly InitializerEntry[];
  /** False where an unknown type or designator hides where values go. They are then only to be evaluated. */
  readonly isUnderstood: boolean;
}

export interface InitializerEntry {
  readonly offset: number;
  /** A scalar; an array, if `value` is a string literal; or a record, if `value` is one. */
  readonly type: CType;
  readonly bitField: Member['bitField'];
  readonly value: Expression;
}

export interface FunctionBody {
  readonly symbol: FunctionSymbol;
  readonly parameters: readonly Variable[];
  readonly body: Statement;
}

export type Expression =
  | IntegerConstant
  | FloatingConstant
  | StringLiteral
  | VariableReference
  | FunctionReference
  | MemberAccess
  | Dereference
  | AddressOf
  | Conversion
  | Unary
  | Binary
  | Logical
  | Conditional
  | Comma
  | Assignment
  | Increment
  | Call
  | SizeOf
  | CompoundLiteral
  | StatementExpression
  | Opaque;

/** `first` and `last` take in any parentheses around an operand, but not those around the node itself. */
interface Typed extends Span {
  readonly type: CType;
}

/** A number, a character, an enumerator, `offsetof`, `_Alignof` and the like. */
export interface IntegerConstant extends Typed {
  readonly kind: 'integer';
  readonly value: bigint;
}

export interface FloatingConstant extends Typed {
  readonly kind: 'floating';
  /** Rounded to its type, or to a double where the type is wider. */
  readonly value: number;
  /** The value as written, for types that a double cannot hold. */
  readonly exact: { readonly numerator: bigint; readonly denominator: bigint } | undefined;
}

/** Adjacent literals joined, or `__func__`. Its type is an array. */
export interface StringLiteral extends Typed {
  readonly kind: 'string';
  /** Bytes, or wide characters, without the final NUL. */
  readonly units: readonly number[];
  /** Empty for `__func__`. */
  readonly tokens: readonly Token[];
}

export interface VariableReference extends Typed {
  readonly kind: 'variable';
  readonly variable: Variable;
}

export interface FunctionReference extends Typed {
  readonly kind: 'function';
  readonly symbol: FunctionSymbol;
}

/** `p->m` is `(*p).m`, and a member of an anonymous record is reached through one node for each level. */
export interface MemberAccess extends Typed {
  readonly kind: 'member';
  readonly record: Expression;
  readonly member: Member;
}

/** `a[i]` is `*(a + i)`. */
export interface Dereference extends Typed {
  readonly kind: 'dereference';
  readonly pointer: Expression;
}

/** `&x`, or an array or function that decays to a pointer. */
export interface AddressOf extends Typed {
  readonly kind: 'address';
  readonly operand: Expression;
  readonly isDecay: boolean;
}

export interface Conversion extends Typed {
  readonly kind: 'conversion';
  readonly operand: Expression;
  readonly isExplicit: boolean;
}

export interface Unary extends Typed {
  readonly kind: 'unary';
  readonly operator: '-' | '~' | '!';
  readonly operand: Expression;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '&' | '|' | '^';
export type ComparisonOperator = '<' | '<=' | '>' | '>=' | '==' | '!=';

/**
 * The operands are converted already, unless one has an unknown type: then so has an arithmetic result.
 * In `pointer + integer` the pointer is on the left, and nothing is scaled.
 */
export interface Binary extends Typed {
  readonly kind: 'binary';
  readonly operator: ArithmeticOperator | ComparisonOperator;
  readonly operatorToken: Token;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Logical extends Typed {
  readonly kind: 'logical';
  readonly operator: '&&' | '||';
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Typed {
  readonly kind: 'conditional';
  readonly condition: Expression;
  /** Undefined in `a ?: b`. */
  readonly whenTrue: Expression | undefined;
  readonly whenFalse: Expression;
}

export interface Comma extends Typed {
  readonly kind: 'comma';
  readonly left: Expression;
  readonly right: Expression;
}

export interface Assignment extends Typed {
  readonly kind: 'assignment';
  readonly target: Expression;
  /** Converted to the target's type or, in a compound assignment, as the operator's right operand. */
  readonly value: Expression;
  /** `c += 1` on a `char` computes in `int`, which is this `type`, and converts back. */
  readonly compound: { readonly operator: ArithmeticOperator; readonly type: CType } | undefined;
}

export interface Increment extends Typed {
  readonly kind: 'increment';
  readonly target: Expression;
  readonly step: 1 | -1;
  readonly isPostfix: boolean;
}

export interface Call extends Typed {
  readonly kind: 'call';
  /** A bare `FunctionReference` in a direct call. */
  readonly callee: Expression;
  /** Converted to the parameters' types, or promoted. */
  readonly arguments: readonly Expression[];
}

export interface SizeOf extends Typed {
  readonly kind: 'sizeof';
  readonly operandType: CType;
  /** Not evaluated, and not decayed. */
  readonly operand: Expression | undefined;
  /** Undefined for a variable-length array or an unknown type. */
  readonly value: bigint | undefined;
}

export interface CompoundLiteral extends Typed {
  readonly kind: 'compound-literal';
  /** An unnamed variable that holds the initializer. */
  readonly variable: Variable;
}

export interface StatementExpression extends Typed {
  readonly kind: 'statement-expression';
  readonly statements: readonly Statement[];
  /** The final expression statement, which `statements` leaves out. */
  readonly result: Expression | undefined;
}

/** Any value of its type: `va_arg`, `&&label`, an undeclared name, a member of an unknown type. */
export interface Opaque extends Typed {
  readonly kind: 'opaque';
  /** To be evaluated for their effects. */
  readonly operands: readonly Expression[];
}

export type Statement =
  | { readonly kind: 'block'; readonly statements: readonly Statement[] }
  | { readonly kind: 'declaration'; readonly variable: Variable }
  | { readonly kind: 'expression'; readonly expression: Expression }
  | {
      readonly kind: 'if';
      readonly condition: Expression;
      readonly whenTrue: Statement;
      readonly whenFalse: Statement | undefined;
    }
  | Loop
  | { readonly kind: 'switch'; readonly subject: Expression; readonly body: Statement }
  | CaseLabel
  | { readonly kind: 'default' }
  | { readonly kind: 'label'; readonly name: string }
  | { readonly kind: 'goto'; readonly label: string }
  | { readonly kind: 'computed-goto'; readonly address: Expression }
  | { readonly kind: 'break' }
  | { readonly kind: 'continue' }
  | { readonly kind: 'return'; readonly value: Expression | undefined }
  | Assembly;

/** `while`, `do` and `for`. A `for`'s first clause stands before the loop, in a block around both. */
export interface Loop {
  readonly kind: 'loop';
  readonly condition: Expression | undefined;
  readonly step: Expression | undefined;
  readonly body: Statement;
  readonly testsFirst: boolean;
}

/**
 * Labels are statements of their own, in a block with what they label. The bounds are converted to the subject's
 * type, or undefined if unknown.
 */
export interface CaseLabel extends Span {
  readonly kind: 'case';
  readonly low: bigint | undefined;
  readonly high: bigint | undefined;
}

export interface Assembly {
  readonly kind: 'asm';
  readonly outputs: readonly Expression[];
  readonly inputs: readonly Expression[];
  readonly labels: readonly string[];
}
