import type { FunctionBody, FunctionSymbol, Variable } from '../../c/tree.js';
import { syntaxError } from '../errors.js';
import { type Context, parsePiece } from '../piece.js';
import { renderDeclaration } from '../render/declarations.js';
import { closerOf } from '../scan/tokens.js';
import { Scope } from '../scope.js';
import { functionType, parameterVariable, readDeclarator, readSpecifiers } from './declarators.js';
import { statementsIn } from './statements.js';

/** Reads a definition whose body opens at `bodyStart`. Every call makes new local variables. */
export function readFunction(context: Context, bodyStart: number): FunctionBody {
  const { tokens } = context.setting;
  const head = parsePiece(context, renderDeclaration, 0);
  const {
    name,
    type,
    parameters: list,
    written,
  } = readDeclarator(head.root.children[1], readSpecifiers(head.root, head), head);
  if (name === undefined || type.kind !== 'function' || !list) throw syntaxError(tokens[head.end]);
  const redeclared = oldStyleParameters({ ...context, scope: list.scope }, head.end, bodyStart);
  const parameters = list.variables.map((variable) => redeclared.get(variable.name) ?? variable);
  const shared = context.scope.file.symbolNamed(name, true);
  const own: FunctionSymbol = {
    kind: 'function',
    name,
    type: functionType(type.returns, { ...list, variables: parameters }),
    attributes: written.attributes,
    isDeclared: true,
    inSystemHeader: false,
  };
  const scope = new Scope(context.scope.file, true, list.scope);
  for (const symbol of parameters) scope.declare(symbol.name, { kind: 'object', symbol, type: symbol.type });
  const end = closerOf(tokens, bodyStart);
  if (end !== tokens.length - 1) throw syntaxError(tokens[end]);
  const setting = { ...context.setting, function: { name, returns: type.returns } };
  const statements = statementsIn({ ...context, setting, scope }, { start: bodyStart + 1, end });
  return { symbol: shared?.kind === 'function' ? shared : own, parameters, body: { kind: 'block', statements } };
}

/** The declarations between `f(a, b)` and the body. */
function oldStyleParameters(context: Context, start: number, end: number): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  for (let at = start; at < end; ) {
    const piece = parsePiece(context, renderDeclaration, at);
    const base = readSpecifiers(piece.root, piece);
    for (const node of piece.root.children.slice(1)) {
      const symbol = parameterVariable(readDeclarator(node, base, piece), piece.target);
      context.scope.declare(symbol.name, { kind: 'object', symbol, type: symbol.type });
      variables.set(symbol.name, symbol);
    }
    at = piece.end;
  }
  return variables;
}
