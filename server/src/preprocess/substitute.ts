import { Lexer } from './lexer.js';
import { LimitError, limits } from './limits.js';
import type { MacroShape } from './macro.js';
import {
  FROM_BODY,
  LINE_NUMBER,
  MADE,
  type MacroUse,
  SPACE_BEFORE,
  SPACING,
  SourceToken,
  UNTERMINATED,
} from './source.js';
import type { TokenKind } from './token.js';

/** What substitution needs from the expander. */
export interface Rescanner {
  expandArgument(tokens: readonly SourceToken[]): readonly SourceToken[];
  /** Counts tokens against the limit on one expansion. */
  spend(tokens: number): void;
  /** The value of `__LINE__` went into something other than a number token. */
  lineWasUsed(): void;
}

/** Builds one macro call's replacement: the body with its arguments put in, and `#` and `##` applied. */
export class Substitution {
  private readonly expanded: (readonly SourceToken[] | undefined)[] = [];
  private hasPlacemarkers = false;

  /** `args` lacks its last entry if the variable arguments were left out altogether. */
  constructor(
    private readonly shape: MacroShape,
    private readonly args: readonly (readonly SourceToken[])[],
    private readonly use: MacroUse,
    private readonly rescanner: Rescanner,
  ) {}

  /** No token is given twice, and none is the body's own. */
  replace(): SourceToken[] {
    if (!this.shape.hasOperators) return this.replacePlain();
    const tokens = this.replaceRange(0, this.shape.body.length);
    return this.hasPlacemarkers ? withoutPlacemarkers(tokens) : tokens;
  }

  /** Most bodies have no operators, and this does far less per token. */
  private replacePlain(): SourceToken[] {
    const { body, parameterAt, lastUses } = this.shape;
    const out: SourceToken[] = [];
    let spacing = 0;
    for (let index = 0; index < body.length; index++) {
      const token = body[index];
      const parameter = parameterAt[index] ?? -1;
      if (token === undefined) break;
      if (parameter < 0) {
        const { kind, text, flags, region, offset } = token;
        out.push(new SourceToken(kind, text, flags | spacing | FROM_BODY, region, offset, this.use));
        spacing = 0;
        continue;
      }
      const start = out.length;
      this.append(this.expandedArgument(parameter), out, lastUses[parameter] === index);
      spacing |= token.flags & SPACE_BEFORE;
      const first = out[start];
      if (first === undefined) continue;
      first.flags = (first.flags & ~SPACING) | spacing;
      spacing = 0;
    }
    return out;
  }

  /** The last use of an argument takes its own tokens, and the others take copies. */
  private append(tokens: readonly SourceToken[], out: SourceToken[], isLastUse = false): void {
    this.rescanner.spend(tokens.length);
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (token !== undefined) out.push(isLastUse ? token : token.withFlags(token.flags));
    }
  }

  /** An operand that gives nothing leaves a placemarker, an empty token, so that `##` does not reach past it. */
  private replaceRange(from: number, to: number): SourceToken[] {
    const { body } = this.shape;
    const out: SourceToken[] = [];
    let pasting = false;
    for (let index = from; index < to; index++) {
      const token = body[index];
      if (token === undefined) break;
      if (token.text === '##' && index > from && index < to - 1) {
        pasting = !this.handlesComma(index, out);
        continue;
      }
      const start = out.length;
      const followsComma = index > 0 && body[index - 1]?.text === '##';
      index = this.appendOperand(token, index, out);
      if (out.length === start) {
        this.hasPlacemarkers = true;
        out.push(this.made('other', '', token));
      }
      const first = out[start];
      if (pasting) this.pasteAt(out, start);
      else if (first !== undefined && !followsComma)
        first.flags = (first.flags & ~SPACING) | (token.flags & SPACE_BEFORE);
      pasting = false;
    }
    return out;
  }

  /** Appends what the body holds at `index`, and gives the index of the last body token that this took. */
  private appendOperand(token: SourceToken, index: number, out: SourceToken[]): number {
    const { body, parameterAt, parameters } = this.shape;
    const parameter = parameterAt[index] ?? -1;
    if (parameter >= 0) {
      const isPasted = body[index - 1]?.text === '##' || body[index + 1]?.text === '##';
      this.append(isPasted ? (this.args[parameter] ?? []) : this.expandedArgument(parameter), out);
      return index;
    }
    if (parameters !== undefined && token.text === '#') {
      const operand = parameterAt[index + 1] ?? -1;
      const end = operand >= 0 ? index + 1 : this.optionEnd(index + 1);
      if (end >= 0) {
        out.push(this.stringify(operand >= 0 ? (this.args[operand] ?? []) : this.option(index + 1, end), token));
        return end;
      }
    }
    const end = this.optionEnd(index);
    if (end >= 0) for (const each of this.option(index, end)) out.push(each);
    else
      out.push(new SourceToken(token.kind, token.text, token.flags | FROM_BODY, token.region, token.offset, this.use));
    return Math.max(index, end);
  }

  private expandedArgument(parameter: number): readonly SourceToken[] {
    this.expanded[parameter] ??= this.rescanner.expandArgument(this.args[parameter] ?? []);
    return this.expanded[parameter];
  }

  /** The index of the `)` of a `__VA_OPT__(...)` that starts at `index`, or -1. */
  private optionEnd(index: number): number {
    const { body, variadic } = this.shape;
    if (!variadic || body[index]?.text !== '__VA_OPT__' || body[index + 1]?.text !== '(') return -1;
    for (let end = index + 1, depth = 0; end < body.length; end++) {
      const text = body[end]?.text;
      if (text === '__VA_OPT__') break;
      if (text === '(') depth++;
      else if (text === ')' && --depth === 0) return end;
    }
    return -1;
  }

  private option(index: number, end: number): SourceToken[] {
    const last = (this.shape.parameters?.length ?? 0) - 1;
    return this.expandedArgument(last).length > 0 ? this.replaceRange(index + 2, end) : [];
  }

  /** In GNU C, `, ## __VA_ARGS__` pastes nothing, and drops the comma if the variable arguments are left out. */
  private handlesComma(index: number, out: SourceToken[]): boolean {
    const { body, parameterAt, parameters = [], variadic } = this.shape;
    const last = parameters.length - 1;
    if (!variadic || parameterAt[index + 1] !== last || body[index - 1]?.text !== ',') return false;
    const rest = this.args[last];
    if (rest === undefined || (last === 0 && rest.length === 0)) out.pop();
    return true;
  }

  /** Joins `out[index]` to the token before. Two that make no single token stay apart, as compilers leave them. */
  private pasteAt(out: SourceToken[], index: number): void {
    const left = out[index - 1];
    const right = out[index];
    if (left === undefined || right === undefined) return;
    if (left.text === '' || right.text === '') {
      if (left.text === '') right.flags = (right.flags & ~SPACING) | (left.flags & SPACING);
      out.splice(left.text === '' ? index - 1 : index, 1);
      return;
    }
    const text = this.checked(left.text + right.text, [left, right]);
    const lexer = new Lexer(text, left.region);
    const joined = lexer.read(text.charCodeAt(0));
    if (lexer.at < text.length || (joined.flags & UNTERMINATED) !== 0) return;
    const made = this.made(joined.kind, joined.text, left);
    made.flags |= left.flags & SPACING;
    out.splice(index - 1, 2, made);
  }

  private stringify(tokens: readonly SourceToken[], hash: SourceToken): SourceToken {
    let text = '';
    for (const token of withoutPlacemarkers(tokens)) {
      if (text !== '' && (token.flags & SPACE_BEFORE) !== 0) text += ' ';
      text += token.kind === 'string' || token.kind === 'character' ? token.text.replace(/["\\]/g, '\\$&') : token.text;
      if (text.length > limits.tokenLength) break;
    }
    // Its bytes are counted in the encoding of the file that spelled them.
    const place = tokens.find((token) => /\P{ASCII}/u.test(token.text)) ?? hash;
    return this.made('string', this.checked(`"${text}"`, tokens), place);
  }

  private checked(text: string, parts: readonly SourceToken[]): string {
    if (text.length > limits.tokenLength) {
      throw new LimitError(`makes a token of more than ${limits.tokenLength} characters`);
    }
    this.rescanner.spend(text.length >> 4);
    if (parts.some((token) => (token.flags & LINE_NUMBER) !== 0)) this.rescanner.lineWasUsed();
    return text;
  }

  private made(kind: TokenKind, text: string, place: SourceToken): SourceToken {
    return new SourceToken(kind, text, FROM_BODY | MADE, place.region, place.offset, this.use);
  }
}

function withoutPlacemarkers(tokens: readonly SourceToken[]): SourceToken[] {
  let spacing = 0;
  return tokens.filter((token) => {
    token.flags |= spacing;
    spacing = token.text === '' ? token.flags & SPACE_BEFORE : 0;
    return token.text !== '';
  });
}
