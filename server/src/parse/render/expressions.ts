import { isUndeclaredAt, isUnknownMacroAt, opensTypeName, startsTypeName } from '../scan/guesses.js';
import { isNameAt, type Keyword, keywordAt } from '../scan/keywords.js';
import { afterArguments, closerOf, textAt } from '../scan/tokens.js';
import { renderArguments } from './arguments.js';
import { renderTypeName, renderTypeOperand } from './declarations.js';
import type { Writer } from './writer.js';

type Commas = 'with-commas' | 'until-comma';

const ASSIGNMENTS = new Set('= += -= *= /= %= <<= >>= &= ^= |='.split(' '));
/** Operators that group alike are all written as the first of them, so that more statements share a text. */
const INFIXES = new Map(
  [[...ASSIGNMENTS].join(' '), '/ * %', '+ -', '<< >>', '< <= > >=', '== !=', '&', '^', '|', '&&', '||'].flatMap(
    (group) => {
      const operators = group.split(' ');
      return operators.map((operator) => [operator, operators[0]]);
    },
  ),
);
const PREFIXES = new Set('* & - + ! ~'.split(' '));

/** Renders operands and operators for as long as they alternate. Their grouping is left to the grammar. */
export function renderExpression(writer: Writer, commas: Commas): void {
  writer.enter();
  const start = writer.words.length;
  let openConditionals = 0;
  for (;;) {
    renderOperand(writer);
    const operator = writer.peek();
    if (operator === '?') {
      writer.take('?');
      if (!writer.accept(':')) openConditionals++;
    } else if (operator === ':' && openConditionals > 0) {
      writer.take(':');
      openConditionals--;
    } else if (INFIXES.has(operator) || (operator === ',' && (commas === 'with-commas' || openConditionals > 0))) {
      writer.take(INFIXES.get(operator) ?? operator);
    } else {
      break;
    }
  }
  writer.markExpression(start);
  writer.leave();
}

export function isInfix(text: string): boolean {
  return INFIXES.has(text);
}

export function isPrefix(text: string): boolean {
  return PREFIXES.has(text) || text === '++' || text === '--';
}

/** Adds parentheses, inside which the grammar takes any expression. */
export function renderParenthesised(writer: Writer, commas: Commas = 'with-commas'): void {
  writer.insert('(');
  renderExpression(writer, commas);
  writer.insert(')');
}

export function renderPostfixes(writer: Writer): void {
  for (;;) {
    const text = writer.peek();
    if (text === '(') {
      renderArguments(writer);
    } else if (text === '[' && writer.peek(1) !== '[') {
      writer.take('[');
      if (writer.peek(1) === ']') renderExpression(writer, 'until-comma');
      else renderParenthesised(writer);
      writer.expect(']');
    } else if (text === '.' || text === '->') {
      writer.take('.');
      if (writer.tokens[writer.at]?.kind !== 'identifier') writer.fail();
      writer.take('a');
    } else if (text === '++' || text === '--') {
      writer.take('++');
    } else {
      return;
    }
  }
}

function renderOperand(writer: Writer): void {
  while (renderPart(writer) === 'prefix');
  renderPostfixes(writer);
}

type Part = 'prefix' | 'primary';

function renderPart(writer: Writer): Part {
  const token = writer.tokens[writer.at] ?? writer.fail();
  if (token.kind === 'punctuator') return renderPunctuator(writer, token.text);
  const keyword = keywordAt(writer.tokens, writer.at);
  if (keyword) return renderKeyword(writer, keyword);
  if (token.kind === 'other') writer.fail();
  if (token.kind === 'number' || token.kind === 'character') writer.take('0');
  else if (!renderStrings(writer)) renderName(writer);
  return 'primary';
}

function renderName(writer: Writer): void {
  if (writer.names.kindOf(writer.peek()) === 'type') writer.fail();
  // The grammar assigns to a name, but not to a number.
  writer.take(ASSIGNMENTS.has(writer.peek(1)) ? 'a' : '0');
}

function renderPunctuator(writer: Writer, text: string): Part {
  if (text === '(') return renderParenthesis(writer);
  if (text === '&&' && isNameAt(writer.tokens, writer.at + 1)) {
    writer.take('0', writer.at + 2);
    return 'primary';
  }
  if (!isPrefix(text)) writer.fail();
  // The grammar reads `!n++` as `(!n)++`. It groups `*n++` rightly.
  writer.take(PREFIXES.has(text) ? '*' : text);
  return 'prefix';
}

function renderParenthesis(writer: Writer): Part {
  const isType = opensTypeName(writer, writer.at);
  writer.take('(');
  if (isType) renderTypeName(writer);
  else if (writer.peek() === '{') writer.emptyBraces();
  else renderExpression(writer, 'with-commas');
  writer.expect(')');
  if (isType && writer.peek() !== '{') return 'prefix';
  if (isType) writer.emptyBraces();
  return 'primary';
}

function renderKeyword(writer: Writer, { name, role }: Keyword): Part {
  if (name === '__extension__') {
    writer.at++;
    return 'prefix';
  }
  if (role !== 'operator') writer.fail();
  if (name === '_Generic') {
    renderGeneric(writer);
    return 'primary';
  }
  const opener = writer.at + 1;
  const takesType =
    writer.peek(1) === '(' &&
    startsTypeName(writer, opener + 1) &&
    textAt(writer.tokens, closerOf(writer.tokens, opener) + 1) !== '{';
  if (!takesType) {
    writer.take('sizeof');
    return 'prefix';
  }
  // After `sizeof` the grammar would read `(int) - 1` as a cast.
  writer.take('alignof');
  writer.take('(');
  renderTypeName(writer);
  writer.expect(')');
  return 'primary';
}

/** Rendered as a call: the subject, then each type and its value. */
function renderGeneric(writer: Writer): void {
  writer.take('0');
  writer.expect('(');
  if (startsTypeName(writer, writer.at)) renderTypeOperand(writer);
  else renderExpression(writer, 'until-comma');
  while (writer.accept(',')) {
    if (writer.peek() === 'default') writer.take('0', writer.at + 1, 'absent');
    else renderTypeOperand(writer);
    if (writer.peek() !== ':') writer.fail();
    writer.take(',');
    renderExpression(writer, 'until-comma');
  }
  writer.expect(')');
}

/** Joins string literals and the unknown macros among them, as in `"%" PRIu64 "\n"`. False if there are none. */
function renderStrings(writer: Writer): boolean {
  const { tokens, at } = writer;
  const isString = (index: number) => tokens[index]?.kind === 'string';
  if (!isString(at) && tokens[at + 1]?.kind === 'punctuator' && writer.peek(1) !== '(') return false;
  let end = at;
  let strings = 0;
  let macros = 0;
  for (;;) {
    if (isString(end)) {
      strings++;
      end++;
    } else if (isUndeclaredAt(writer, end)) {
      macros++;
      end = afterArguments(tokens, end);
    } else {
      break;
    }
  }
  if (strings === 0 && (macros < 2 || !isUnknownMacroAt(writer, at))) return false;
  writer.take('0', end, macros > 0 ? 'opaque-string' : undefined);
  return true;
}
