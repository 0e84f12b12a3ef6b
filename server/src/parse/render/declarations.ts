import type { Qualifiers } from '../../c/compatibility.js';
import {
  afterNonDeclarator,
  isIdentifierList,
  isOldStyleHead,
  isUndeclaredAt,
  isUnknownMacroAt,
  looksLikeMacro,
  startsTypeName,
} from '../scan/guesses.js';
import { afterAttributes, isNameAt, keywordAt } from '../scan/keywords.js';
import {
  isMacroDeclaration,
  type Naming,
  scanSpecifiers,
  type Specifiers,
  typeSeen,
  withQualifier,
} from '../scan/specifiers.js';
import { afterArguments, closerOf, endOfItem, textAt } from '../scan/tokens.js';
import { renderExpression } from './expressions.js';
import type { Word, Writer } from './writer.js';

/**
 * Renders up to the `;`, or in a function definition up to what follows the declarator. A declaration with no
 * declarator gets one that is absent. Returns the declared names.
 */
export function renderDeclaration(writer: Writer, place: 'ordinary' | 'member' = 'ordinary'): string[] {
  const specifiers = renderSpecifiers(writer, 'named');
  const names: string[] = [];
  if (place === 'ordinary' && renderMacroHead(writer, specifiers)) return names;
  do {
    const declarator = new DeclaratorWriter(writer, 'named');
    const isAbsent = names.length === 0 && (writer.peek() === ';' || (place === 'member' && writer.peek() === '}'));
    if (isAbsent || (place === 'member' && writer.peek() === ':')) writer.insert('a', 'absent');
    else declarator.render();
    names.push(declarator.name);
    if (declarator.startsDefinition) {
      writer.insert(';');
      return names;
    }
    if (place === 'member' && writer.accept(':')) renderExpression(writer, 'until-comma');
    declarator.skipTrailingWords();
    if (place === 'ordinary' && writer.accept('=')) writer.take('0', endOfItem(writer.tokens, writer.at));
  } while (writer.accept(','));
  const mayLackSemicolon = place === 'member' ? writer.peek() === '}' : writer.peek() === '{';
  if (mayLackSemicolon) writer.insert(';');
  else writer.expect(';');
  return names;
}

export function renderTypeName(writer: Writer): void {
  if (typeSeen(renderSpecifiers(writer, 'abstract')) === 'none' && writer.words.at(-1)?.first === writer.at) {
    writer.fail();
  }
  new DeclaratorWriter(writer, 'abstract').render();
}

/** A type where the grammar wants an expression. */
export function renderTypeOperand(writer: Writer): void {
  writer.insert('alignof', 'type-operand');
  writer.insert('(');
  renderTypeName(writer);
  writer.insert(')');
}

function renderSpecifiers(writer: Writer, naming: Naming): Specifiers {
  const specifiers = scanSpecifiers(writer, writer.at, naming);
  writer.take('int', specifiers.end).specifiers = specifiers;
  return specifiers;
}

/**
 * An unknown macro in place of a whole declarator. `static DEFINE_LOCK(a, 1);` declares nothing that we know of, and
 * `TEST(suite, "name") {` defines a function of which nothing is known but its body.
 */
function renderMacroHead(writer: Writer, specifiers: Specifiers): boolean {
  if (typeSeen(specifiers) === 'known' || !isNameAt(writer.tokens, writer.at)) return false;
  const end = afterArguments(writer.tokens, writer.at);
  if (isMacroDeclaration(writer, specifiers)) {
    writer.take('a', end, 'absent');
    writer.take(';');
    return true;
  }
  if (textAt(writer.tokens, end) !== '{') return false;
  const hasParameters = end > writer.at + 1 && (typeSeen(specifiers) === 'guessed' || !looksLikeMacro(writer.peek()));
  if (hasParameters) return false;
  writer.take('a', writer.at + 1, 'opaque');
  writer.at = end;
  for (const text of ['(', ')', ';']) writer.insert(text);
  return true;
}

class DeclaratorWriter {
  name = '';
  /** Whether the declarations of old-style parameters follow. */
  startsDefinition = false;
  private readonly attributes: number[] = [];

  constructor(
    private readonly writer: Writer,
    private readonly naming: Naming,
  ) {}

  render(): void {
    const { writer } = this;
    writer.enter();
    this.renderPointers();
    if (this.naming !== 'abstract' && isNameAt(writer.tokens, writer.at)) {
      this.name = writer.peek();
      writer.take('a').attributes = this.attributes;
    } else if (writer.peek() === '(' && this.opensDeclarator()) {
      this.renderParenthesised();
    } else if (this.naming === 'named') {
      writer.fail();
    }
    this.renderSuffixes();
    writer.leave();
  }

  /** Attributes, an assembler name, and unknown macros that stand for either. */
  skipTrailingWords(): void {
    const { writer } = this;
    for (;;) {
      this.skipAttributes();
      if (this.isMacroAt(writer.at)) this.attributes.push(writer.at);
      else if (keywordAt(writer.tokens, writer.at)?.name !== 'asm') return;
      writer.at = afterArguments(writer.tokens, writer.at);
    }
  }

  /** The grammar reads the parameter `int (f)(void)` as if `f` were a type, so needless parentheses are dropped. */
  private renderParenthesised(): void {
    const { writer } = this;
    let inner = writer.at;
    while (textAt(writer.tokens, inner) === '(') inner++;
    if (!isNameAt(writer.tokens, inner) || textAt(writer.tokens, inner + 1) === '*') {
      writer.take('(');
      this.render();
      writer.expect(')');
      return;
    }
    writer.at++;
    this.render();
    if (writer.peek() !== ')') writer.fail();
    writer.at++;
  }

  private isMacroAt(index: number): boolean {
    return this.writer.names.isInFunction ? isUnknownMacroAt(this.writer, index) : isUndeclaredAt(this.writer, index);
  }

  private skipAttributes(): void {
    this.writer.at = afterAttributes(this.writer.tokens, this.writer.at, this.attributes);
  }

  private renderPointers(): void {
    const { writer } = this;
    let pointer: Word | undefined;
    for (;;) {
      this.skipAttributes();
      const keyword = keywordAt(writer.tokens, writer.at);
      if (writer.peek() === '*' || writer.peek() === '^') {
        pointer = writer.take('*');
      } else if (pointer && keyword?.role === 'qualifier') {
        pointer.qualifiers = withQualifier(pointer.qualifiers ?? {}, keyword);
        writer.at++;
      } else if (!this.skipMacro()) {
        return;
      }
    }
  }

  private skipMacro(): boolean {
    const { writer } = this;
    const { at } = writer;
    if (!isNameAt(writer.tokens, at)) return false;
    const end = this.naming === 'abstract' ? at + 1 : afterNonDeclarator(writer, at, 'known');
    if (end === at || !this.isMacroAt(at)) return false;
    writer.at = end;
    return true;
  }

  /** Where the name may be left out, `(` could also open parameters: `int (*)(void)` against `int (void)`. */
  private opensDeclarator(): boolean {
    const { writer } = this;
    if (this.naming === 'named') return true;
    const next = afterAttributes(writer.tokens, writer.at + 1);
    if (['*', '^', '(', '['].includes(textAt(writer.tokens, next))) return true;
    const after = textAt(writer.tokens, closerOf(writer.tokens, writer.at) + 1);
    if (after === '(' || after === '[') return true;
    return this.naming === 'optional' && textAt(writer.tokens, next + 1) === ')' && !startsTypeName(writer, next);
  }

  private renderSuffixes(): void {
    const { writer } = this;
    while (!this.startsDefinition) {
      if (writer.peek() === '[' && writer.peek(1) === '[') this.skipAttributes();
      if (writer.peek() === '[') this.renderLength();
      else if (writer.peek() === '(') this.renderParameters();
      else return;
    }
  }

  private renderLength(): void {
    const { writer } = this;
    const closer = closerOf(writer.tokens, writer.at);
    const bracket = writer.take('[');
    let qualifiers: Qualifiers = {};
    for (; writer.at < closer; writer.at++) {
      const keyword = keywordAt(writer.tokens, writer.at);
      if (keyword?.name === 'static') bracket.role = 'static-length';
      else if (keyword?.role === 'qualifier') qualifiers = withQualifier(qualifiers, keyword);
      else if (keyword?.role !== 'ignored') break;
    }
    bracket.qualifiers = qualifiers;
    if (writer.at < closer)
      writer.take('0', closer, writer.peek() === '*' && writer.at + 1 === closer ? 'opaque' : undefined);
    writer.expect(']');
  }

  private renderParameters(): void {
    const { writer } = this;
    if (isIdentifierList(writer, writer.at)) {
      this.startsDefinition = this.name !== '' && isOldStyleHead(writer, writer.at);
      writer.take('(', closerOf(writer.tokens, writer.at), 'identifier-list');
    } else {
      writer.take('(');
      if (writer.peek() !== ')') {
        do renderParameter(writer);
        while (writer.accept(','));
      }
    }
    writer.expect(')');
  }
}

function renderParameter(writer: Writer): void {
  if (writer.accept('...')) return;
  const start = writer.at;
  if (renderSpecifiers(writer, 'optional').end === start) writer.fail();
  const declarator = new DeclaratorWriter(writer, 'optional');
  writer.enter();
  declarator.render();
  writer.leave();
  declarator.skipTrailingWords();
}
