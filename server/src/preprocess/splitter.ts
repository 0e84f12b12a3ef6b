import { declaresOneOf, endsInTag, findBreaks, oldStyleHead } from './declaration-head.js';
import { limits } from './limits.js';
import { type SourceToken, UNTERMINATED } from './source.js';

export interface SplitterHost {
  declaration(tokens: SourceToken[], bodyStart: number, damage: string | undefined): void;
  nestedTooDeeply(token: SourceToken): string;
}

/** Each check reads the whole outline, so checking at every brace could take quadratic time. */
const MAX_BRACES_CHECKED = 16;

const OPENERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

/** Cuts the expanded tokens into file-scope declarations: at a `;` outside brackets, or where a function's body ends. */
export class Splitter {
  /** Asked when a function's last brace is met; if it says no, the function goes on, damaged. */
  mayEndFunction: () => boolean = () => true;
  private tokens: SourceToken[] = [];
  /** The tokens outside all brackets, and the outermost brackets. */
  private outline: SourceToken[] = [];
  private readonly brackets: string[] = [];
  private braces = 0;
  private bodyStart = -1;
  private hasInitializer = false;
  private damage: string | undefined;
  private damagedAt = 0;
  /** In an old-style definition: its parameters' names, and where their next declaration starts. */
  private oldStyle: { readonly parameters: ReadonlySet<string>; next: number } | undefined;

  constructor(private readonly host: SplitterHost) {}

  get isEmpty(): boolean {
    return this.tokens.length === 0 && this.damage === undefined;
  }

  /** Whether no function definition can start here. */
  get isNested(): boolean {
    return this.brackets.length > 0 || this.hasInitializer || this.damage !== undefined;
  }

  get isInInitializer(): boolean {
    return this.hasInitializer;
  }

  push(token: SourceToken): void {
    const isInside = this.brackets.length > 0;
    if (isInside) this.tokens.push(token);
    else this.pushOutside(token);
    if ((token.flags & UNTERMINATED) !== 0) this.markDamaged(unterminated(token.text));
    if (!isInside || token.kind !== 'punctuator') return;
    const { text } = token;
    if (text === '(' || text === '[' || text === '{') this.open(token);
    else if (text === ')' || text === ']' || text === '}') this.close(token);
  }

  markDamaged(reason: string): void {
    if (this.damage !== undefined) return;
    this.damage = reason;
    this.damagedAt = Math.max(this.tokens.length - 1, 0);
  }

  /** Ends whatever is unfinished. */
  flush(): void {
    const bracket = this.brackets.at(-1);
    if (bracket === undefined && this.bodyStart < 0) this.splitAtBreaks(this.outline, false);
    if (this.tokens.at(-1)?.text !== ';' || bracket !== undefined) this.markDamaged(unfinished(bracket));
    this.finish();
  }

  discard(): void {
    this.tokens = [];
    this.outline = [];
    this.brackets.length = this.braces = 0;
    this.bodyStart = -1;
    this.hasInitializer = false;
    this.damage = this.oldStyle = undefined;
  }

  private pushOutside(token: SourceToken): void {
    const { text } = token;
    if (this.tokens.length === 0 && (text === ';' || text === '}')) {
      // An empty declaration, or the end of an `extern "C" {`.
      this.discard();
      return;
    }
    // Without <varargs.h>, this last of an old-style function's parameters would pass for the next function's name.
    if (text === 'va_dcl' && this.oldStyle !== undefined) return;
    if (text === '{' && !this.prepareForBrace()) return;
    this.tokens.push(token);
    this.outline.push(token);
    if (token.kind !== 'punctuator') return;
    if (text === ';') this.semicolon();
    else if (text === '=') this.hasInitializer = true;
    else if (text === '(' || text === '[' || text === '{') this.open(token);
    else if (text === ')' || text === ']' || text === '}') this.close(token);
  }

  /** Decides what a `{` outside all brackets opens. Gives false for that of `extern "C" {`, which is dropped. */
  private prepareForBrace(): boolean {
    const previous = this.outline.at(-1);
    if (previous?.text === '=') return true;
    if (previous?.text !== ';' && ++this.braces <= MAX_BRACES_CHECKED) this.splitAtBreaks(this.outline, true);
    if (previous?.kind === 'string' && this.tokens.length === 2 && this.tokens[0]?.text === 'extern') {
      this.discard();
      return false;
    }
    if (previous === undefined) this.markDamaged('a block stands outside any function');
    if (!this.hasInitializer && !endsInTag(this.outline)) this.bodyStart = this.tokens.length;
    return true;
  }

  private semicolon(): void {
    if (this.oldStyle === undefined) {
      const head = this.hasInitializer ? undefined : oldStyleHead(this.tokens, this.outline);
      if (head !== undefined) {
        this.splitAtBreaks(this.outline.slice(0, this.outline.lastIndexOf(head.declarations)), true);
        this.oldStyle = { parameters: head.parameters, next: this.tokens.length };
        return;
      }
    } else if (declaresOneOf(this.oldStyle.parameters, this.tokens, this.oldStyle.next)) {
      this.oldStyle.next = this.tokens.length;
      return;
    }
    this.splitAtBreaks(this.outline, false);
    this.finish();
  }

  private open(token: SourceToken): void {
    if (this.brackets.push(token.text) === limits.bracketNesting + 1) this.damage = this.host.nestedTooDeeply(token);
  }

  private close(token: SourceToken): void {
    const { brackets } = this;
    const opener = OPENERS[token.text];
    const innermost = brackets[brackets.length - 1];
    if (innermost !== opener) {
      this.markDamaged(opener === '{' && innermost !== undefined ? unfinished(innermost) : unmatched(token.text));
      // Braces are trusted over the other brackets, as they alone say where a function ends.
      if (opener !== '{') return;
      brackets.length = brackets.lastIndexOf('{') + 1;
      if (brackets.length === 0) {
        this.finish();
        return;
      }
    }
    if (brackets.length === 1 && this.bodyStart >= 0) {
      if (this.mayEndFunction()) this.finish();
      else this.markDamaged(unmatched('}'));
    } else {
      brackets.pop();
      if (brackets.length === 0) this.outline.push(token);
    }
  }

  /** Gives what precedes each break in `outline` as a declaration of its own. */
  private splitAtBreaks(outline: readonly SourceToken[], beforeBrace: boolean): void {
    const breaks = findBreaks(outline, beforeBrace);
    const last = breaks.at(-1);
    if (last === undefined) return;
    let start = 0;
    for (const token of breaks) {
      const end = this.tokens.indexOf(token, start);
      const ownDamage = this.damagedAt < end ? this.damage : undefined;
      const isComplete = this.tokens[end - 1]?.text === ';';
      this.host.declaration(this.tokens.slice(start, end), -1, ownDamage ?? (isComplete ? undefined : unfinished()));
      if (ownDamage !== undefined) this.damage = undefined;
      start = end;
    }
    this.tokens = this.tokens.slice(start);
    this.damagedAt -= start;
    this.braces = 0;
    this.outline = this.outline.slice(this.outline.indexOf(last));
    this.hasInitializer = this.outline.some((token) => token.text === '=');
    this.oldStyle = undefined;
  }

  private finish(): void {
    if (this.tokens.length > 0) this.host.declaration(this.tokens.slice(), this.bodyStart, this.damage);
    this.discard();
  }
}

function unfinished(bracket?: string): string {
  return bracket === undefined ? "a ';' is missing" : `a '${bracket}' is not closed`;
}

function unmatched(bracket: string): string {
  return `a '${bracket}' closes nothing`;
}

function unterminated(text: string): string {
  if (text.startsWith('/*')) return 'a comment is not closed';
  return /^\w*"/.test(text) ? 'a string is not closed' : 'a character constant is not closed';
}
