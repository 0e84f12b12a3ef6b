import { isUnknownMacroAt } from '../scan/guesses.js';
import { isNameAt } from '../scan/keywords.js';
import { afterArguments, textAt } from '../scan/tokens.js';
import { renderExpression } from './expressions.js';
import type { Writer } from './writer.js';

/** Renders one braced list, as the initializer of a variable. The lists inside it are left empty. */
export function renderInitializerList(writer: Writer): void {
  for (const text of ['int', 'a', '=']) writer.insert(text);
  writer.expect('{');
  while (writer.peek() !== '}') {
    if (renderMacroItems(writer)) continue;
    renderDesignators(writer);
    if (writer.peek() === '{') writer.emptyBraces();
    else renderExpression(writer, 'until-comma');
    if (!writer.accept(',')) break;
  }
  writer.expect('}');
  writer.insert(';');
}

/** An unknown macro with no comma after it must bring its own: `{ HEAD_INIT(0) .name = "x" }`. */
function renderMacroItems(writer: Writer): boolean {
  const { tokens, at } = writer;
  if (!isUnknownMacroAt(writer, at)) return false;
  const end = afterArguments(tokens, at);
  const next = textAt(tokens, end);
  const isBeforeDesignator = next === '.' && textAt(tokens, end + 2) === '=';
  if (tokens[end]?.kind === 'punctuator' && next !== '{' && !isBeforeDesignator) return false;
  writer.take('0', end, 'opaque-items');
  writer.insert(',');
  return true;
}

function renderDesignators(writer: Writer): void {
  const start = writer.at;
  if (isNameAt(writer.tokens, start) && writer.peek(1) === ':') {
    writer.insert('.');
    writer.take('a');
    writer.take('=');
    return;
  }
  for (;;) {
    if (writer.accept('.')) {
      if (!isNameAt(writer.tokens, writer.at)) writer.fail();
      writer.take('a');
    } else if (writer.accept('[')) {
      do renderExpression(writer, 'until-comma');
      while (writer.accept('...'));
      writer.expect(']');
    } else {
      break;
    }
  }
  if (writer.at > start && !writer.accept('=')) writer.insert('=');
}
