import { isUndeclaredAt, isUnknownMacroAt, startsDeclaration } from '../scan/guesses.js';
import { afterAttributes, isNameAt, keywordAt } from '../scan/keywords.js';
import { afterArguments, closerOf, textAt } from '../scan/tokens.js';
import { renderArguments } from './arguments.js';
import { renderDeclaration } from './declarations.js';
import { renderExpression } from './expressions.js';
import type { Writer } from './writer.js';

/** Renders one label, declaration or statement of a block. */
export function renderBlockItem(writer: Writer): void {
  if (renderLabel(writer)) return;
  if (startsDeclaration(writer, writer.at)) renderDeclaration(writer);
  else renderStatement(writer);
}

function renderLabel(writer: Writer): boolean {
  const start = afterAttributes(writer.tokens, writer.at);
  if (!isLabelAt(writer, start)) return false;
  writer.at = start;
  if (writer.accept('case')) {
    writer.insert('(');
    renderExpression(writer, 'until-comma');
    if (writer.peek() === '...') {
      writer.take(',');
      renderExpression(writer, 'until-comma');
    }
    writer.insert(')');
  } else if (!writer.accept('default')) {
    writer.take('a');
  }
  writer.expect(':');
  writer.insert(';');
  return true;
}

function isLabelAt({ tokens }: Writer, index: number): boolean {
  const text = textAt(tokens, index);
  return text === 'case' || text === 'default' || (textAt(tokens, index + 1) === ':' && isNameAt(tokens, index));
}

/** The body of `if`, `switch` or a loop, always in braces: the source's own, left empty, or added ones. */
function renderBody(writer: Writer): void {
  if (writer.peek() === '{') {
    writer.emptyBraces();
    return;
  }
  writer.enter();
  writer.insert('{');
  while (isLabelAt(writer, writer.at)) {
    writer.insert('{');
    renderLabel(writer);
    writer.insert('}');
  }
  renderStatement(writer);
  writer.insert('}');
  writer.leave();
}

function renderStatement(writer: Writer): void {
  writer.at = afterAttributes(writer.tokens, writer.at);
  const keyword = keywordAt(writer.tokens, writer.at);
  if (keyword?.role === 'statement') {
    renderKeywordStatement(writer, keyword.name);
  } else if (writer.peek() === '{') {
    writer.emptyBraces();
  } else if (!writer.accept(';') && !renderMacroStatement(writer)) {
    renderExpression(writer, 'with-commas');
    writer.expect(';');
  }
}

function renderKeywordStatement(writer: Writer, keyword: string): void {
  switch (keyword) {
    case 'if':
      renderIf(writer);
      return;
    case 'switch':
    case 'while':
      renderHead(writer, keyword);
      renderBody(writer);
      return;
    case 'for':
      renderFor(writer);
      return;
    case '__try':
      renderTry(writer);
      return;
    case 'asm':
      renderAssembly(writer);
      return;
    default:
      renderUpToSemicolon(writer, keyword);
      writer.expect(';');
  }
}

function renderUpToSemicolon(writer: Writer, keyword: string): void {
  switch (keyword) {
    case 'do':
      writer.take('do');
      renderBody(writer);
      renderHead(writer, 'while');
      return;
    case 'return':
      writer.take('return');
      if (writer.peek() !== ';') renderExpression(writer, 'with-commas');
      return;
    case 'goto':
      renderGoto(writer);
      return;
    case 'break':
    case 'continue':
      writer.take(keyword);
      return;
    case '__leave':
      writer.take('0');
      return;
    case '_Static_assert':
      writer.at = afterArguments(writer.tokens, writer.at);
      return;
    case '__label__': {
      let end = writer.at + 2;
      while (textAt(writer.tokens, end) === ',') end += 2;
      writer.take('0', end);
      return;
    }
    default:
      writer.fail();
  }
}

function renderHead(writer: Writer, keyword: string): void {
  writer.expect(keyword);
  renderCondition(writer);
}

function renderCondition(writer: Writer): void {
  // An unknown macro may bring the parentheses: `if UNLIKELY(x)`.
  const isMacro = isUndeclaredAt(writer, writer.at) && writer.peek(1) === '(';
  if (isMacro) {
    writer.insert('(');
    writer.take('0', afterArguments(writer.tokens, writer.at), 'opaque');
    writer.insert(')');
    return;
  }
  writer.expect('(');
  renderExpression(writer, 'with-commas');
  writer.expect(')');
}

function renderIf(writer: Writer): void {
  do {
    renderHead(writer, 'if');
    renderBody(writer);
    if (!writer.accept('else')) return;
  } while (writer.peek() === 'if');
  renderBody(writer);
}

function renderFor(writer: Writer): void {
  const outer = writer.names;
  const renderClause = (end: string) => {
    if (writer.peek() === end) writer.insert('0', 'absent');
    else renderExpression(writer, 'with-commas');
    writer.expect(end);
  };
  writer.take('for');
  writer.expect('(');
  if (startsDeclaration(writer, writer.at)) {
    const declared = renderDeclaration(writer);
    writer.names = { isInFunction: true, kindOf: (name) => (declared.includes(name) ? 'local' : outer.kindOf(name)) };
  } else {
    renderClause(';');
  }
  renderClause(';');
  renderClause(')');
  renderBody(writer);
  writer.names = outer;
}

function renderGoto(writer: Writer): void {
  if (writer.peek(1) === '*') {
    // The grammar has no computed `goto`, and `return` has the same shape.
    writer.take('return', writer.at + 2);
    renderExpression(writer, 'with-commas');
    return;
  }
  writer.take('goto');
  if (!isNameAt(writer.tokens, writer.at)) writer.fail();
  writer.take('a');
}

function renderTry(writer: Writer): void {
  writer.take('__try');
  writer.emptyBraces();
  if (!writer.accept('__finally')) renderHead(writer, '__except');
  writer.emptyBraces();
}

/** One word stands for it all. Microsoft's form is in braces and needs no semicolon. */
function renderAssembly(writer: Writer): void {
  const { tokens } = writer;
  let opener = writer.at + 1;
  while (keywordAt(tokens, opener)) opener++;
  if (textAt(tokens, opener) !== '(' && textAt(tokens, opener) !== '{') writer.fail();
  writer.take('0', closerOf(tokens, opener) + 1);
  if (textAt(tokens, opener) === '(') writer.expect(';');
  else writer.insert(';');
}

/** An unknown macro that heads a statement, as in `FOREACH(x, list) { }`, or that needs no semicolon. */
function renderMacroStatement(writer: Writer): boolean {
  const { tokens, at } = writer;
  const hasArguments = writer.peek(1) === '(';
  if (!(hasArguments ? isUndeclaredAt(writer, at) : isUnknownMacroAt(writer, at))) return false;
  const end = afterArguments(tokens, at);
  const next = textAt(tokens, end);
  const isBeforeStore = hasArguments && next === '*';
  if (tokens[end]?.kind !== 'identifier' && next !== '{' && next !== '}' && !isBeforeStore) return false;
  const isLast = next === '}' || next === 'else' || isLabelAt(writer, end);
  // A run of one macro is a list of statements. As loops, each would hold all the others.
  const isRepeated = next === writer.peek() && !/each|loop|iter/i.test(next);
  const isLoop = next === '{' || (hasArguments && !isLast && !isRepeated && !startsDeclaration(writer, end));
  if (isLoop) writer.insert('while', 'macro-loop');
  writer.insert('(');
  writer.take('0');
  if (hasArguments) renderArguments(writer);
  writer.insert(')');
  if (isLoop) renderBody(writer);
  else writer.insert(';');
  return true;
}
