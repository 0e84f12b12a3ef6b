import { basicTypes, pointerTo, unknownType } from '../../c/basic-types.js';
import { type Qualifiers, qualified } from '../../c/compatibility.js';
import { constantValue } from '../../c/constant.js';
import { opaque } from '../../c/operators.js';
import type { Target } from '../../c/target.js';
import type { Variable } from '../../c/tree.js';
import type { ArrayType, CType, FunctionType, Parameter } from '../../c/types.js';
import type { Span } from '../../preprocess/token.js';
import type { Syntax } from '../syntax.js';
import type { Piece } from '../piece.js';
import { type Specifiers, typeSeen } from '../scan/specifiers.js';
import type { Scope } from '../scope.js';
import { readAttributes, type WrittenAttributes } from './attributes.js';
import { expressionIn } from './expressions.js';
import { readBaseType, reshaped } from './specifiers.js';
import { localVariable } from './variables.js';

/** What the declarators of one declaration share. */
export interface Base {
  readonly specifiers: Specifiers;
  readonly type: CType;
  readonly span: Span;
}

export interface Declarator {
  name: string | undefined;
  /** The specifiers, where there is no name. */
  nameSpan: Span;
  type: CType;
  readonly written: WrittenAttributes;
  /** Set if the type is a function's and its parameters are written here. */
  parameters: ParameterList | undefined;
  /** What the brackets hold besides a length, if the type is an array's and they are written here. */
  brackets: { readonly qualifiers: Qualifiers; readonly isStatic: boolean } | undefined;
}

export interface ParameterList {
  readonly variables: readonly Variable[];
  readonly isVariadic: boolean;
  readonly hasPrototype: boolean;
  readonly scope: Scope;
}

/** `node` is a declaration, parameter or type name, whose first word stands for the specifiers. */
export function readSpecifiers(node: Syntax, piece: Piece): Base {
  const { specifiers, first, last } = piece.word(node.first);
  if (!specifiers) return piece.fail(node);
  const token = piece.token(node.first);
  const span = last < first ? { first: token, last: token } : piece.span(piece.child(node, 0));
  return { specifiers, type: readBaseType(piece.contextAt(node), specifiers), span };
}

export function readTypeName(node: Syntax, piece: Piece): CType {
  return readDeclarator(node.children[1], readSpecifiers(node, piece), piece).type;
}

/** Works from the outermost node inward, since each wraps the type so far: `*a[3]` is an array of pointers. */
export function readDeclarator(outermost: Syntax | undefined, base: Base, piece: Piece): Declarator {
  const layers: Syntax[] = [];
  let core = outermost;
  for (; core?.type.endsWith('declarator'); core = innerDeclarator(core)) layers.push(core);
  const word = core && piece.word(core.first);
  const written = readAttributes(piece.context, attributeStarts(base.specifiers, word?.attributes));
  const nameSpan = core && word?.role !== 'absent' ? piece.span(core) : undefined;
  const declarator: Declarator = {
    name: nameSpan?.first.text,
    nameSpan: nameSpan ?? base.span,
    type: word?.role === 'opaque' ? unknownType : reshaped(base.type, written, piece.target),
    written,
    parameters: undefined,
    brackets: undefined,
  };
  for (const layer of layers) applyLayer(declarator, layer, piece);
  return declarator;
}

/** A parameter as the function's body sees it, with an array or function adjusted to a pointer. */
export function parameterVariable(declarator: Omit<Declarator, 'parameters'>, target: Target): Variable {
  const { name, nameSpan, type: declared, brackets } = declarator;
  const { attributes } = declarator.written;
  const pointee = declared.kind === 'array' ? declared.element : declared.kind === 'function' ? declared : undefined;
  const type = pointee ? qualified(pointerTo(pointee, target), brackets?.qualifiers ?? {}) : declared;
  const declaredArray =
    declared.kind === 'array' ? { type: declared, isStatic: brackets?.isStatic ?? false } : undefined;
  const parameter = { name, type, declaredArray, attributes };
  return { ...localVariable(name ?? '', type, nameSpan), storage: 'parameter', parameter, attributes };
}

export function functionType(returns: CType, { variables, isVariadic, hasPrototype }: ParameterList): FunctionType {
  const parameters = hasPrototype ? variables.flatMap((variable): Parameter | [] => variable.parameter ?? []) : [];
  return { kind: 'function', returns, parameters, isVariadic, hasPrototype };
}

function innerDeclarator({ children: [inner] }: Syntax): Syntax | undefined {
  return inner?.type.endsWith('declarator') || inner?.type.endsWith('identifier') ? inner : undefined;
}

/** Beside a known type, the unknown words are macros that stand where attributes do. */
function attributeStarts(specifiers: Specifiers, own: readonly number[] = []): readonly number[] {
  const macros = typeSeen(specifiers) === 'known' ? specifiers.unknownWords : [];
  return specifiers.attributes.length + macros.length === 0 ? own : [...specifiers.attributes, ...macros, ...own];
}

function applyLayer(declarator: Declarator, layer: Syntax, piece: Piece): void {
  if (layer.type.endsWith('parenthesized_declarator')) return;
  declarator.parameters = undefined;
  declarator.brackets = undefined;
  const inner = innerDeclarator(layer);
  const operand = layer.children[inner ? 1 : 0];
  if (layer.type.endsWith('pointer_declarator')) {
    declarator.type = qualified(pointerTo(declarator.type, piece.target), piece.word(layer.first).qualifiers ?? {});
  } else if (layer.type.endsWith('array_declarator')) {
    const { qualifiers = {}, role } = piece.word(inner ? inner.last + 1 : layer.first);
    declarator.brackets = { qualifiers, isStatic: role === 'static-length' };
    declarator.type = readArray(declarator.type, operand, piece);
  } else {
    declarator.parameters = readParameters(operand ?? piece.fail(layer), piece.inInnerScope());
    declarator.type = functionType(declarator.type, declarator.parameters);
  }
}

function readArray(element: CType, size: Syntax | undefined, piece: Piece): ArrayType {
  if (!size) return { kind: 'array', element, length: undefined, lengthExpression: undefined };
  const isStar = piece.word(size.first).role === 'opaque';
  const lengthExpression = isStar ? opaque(piece.span(size)) : expressionIn(piece.contextAt(size), piece.range(size));
  const value = lengthExpression.type.kind === 'integer' ? constantValue(lengthExpression) : undefined;
  const isValid = value !== undefined && value >= 0n && value <= Number.MAX_SAFE_INTEGER;
  return { kind: 'array', element, length: isValid ? Number(value) : undefined, lengthExpression };
}

function readParameters(list: Syntax, piece: Piece): ParameterList {
  const { scope } = piece.context;
  if (piece.word(list.first).role === 'identifier-list') {
    return { variables: implicitParameters(list, piece), isVariadic: false, hasPrototype: false, scope };
  }
  const variables: Variable[] = [];
  for (const node of list.children) {
    if (node.type !== 'parameter_declaration') continue;
    const declarator = readDeclarator(node.children[1], readSpecifiers(node, piece), piece);
    if (declarator.type.kind === 'void' && declarator.name === undefined) continue;
    const variable = parameterVariable(declarator, piece.target);
    if (variable.name !== '') scope.declare(variable.name, { kind: 'object', symbol: variable, type: variable.type });
    variables.push(variable);
  }
  const isVariadic = list.children.at(-1)?.type === 'variadic_parameter';
  return { variables, isVariadic, hasPrototype: list.children.length > 0, scope };
}

/** Old-style parameters are `int`s until a declaration before the body says otherwise. */
function implicitParameters(list: Syntax, piece: Piece): Variable[] {
  const { start, end } = piece.range(list);
  const written = readAttributes(piece.context, []);
  const type = basicTypes(piece.target).int;
  return piece.context.setting.tokens
    .slice(start, end)
    .filter(({ kind }) => kind === 'identifier')
    .map((token) => {
      const nameSpan = { first: token, last: token };
      return parameterVariable({ name: token.text, nameSpan, type, written, brackets: undefined }, piece.target);
    });
}
