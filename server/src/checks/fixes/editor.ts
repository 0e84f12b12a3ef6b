import type { Call, Expression } from '../../c/tree.js';
import { isFromMacroBody, locate, sourceText, spelling } from '../../preprocess/locate.js';
import type { Location, Span, Token } from '../../preprocess/token.js';
import type { CheckedFunction } from '../checked-function.js';
import { asWritten, isRepeatable } from '../expressions.js';
import type { Edit, Finding, Fix, TextOf } from '../finding.js';

export type Proposal = Omit<Fix, 'isPreferred'> & { readonly isPreferred?: boolean };

const LOOSER_THAN_UNARY = new Set(['binary', 'logical', 'conditional', 'comma', 'assignment']);

/** A finding's `fixes`, from whichever proposals apply. The first is preferred, if it says that it may be. */
export function offer(
  checked: CheckedFunction,
  propose: (editor: Editor) => (Proposal | undefined)[],
): Finding['fixes'] {
  return (textOf) =>
    propose(new Editor(checked, textOf))
      .filter((proposal) => proposal !== undefined)
      .map((proposal, index) => ({ ...proposal, isPreferred: index === 0 && proposal.isPreferred === true }));
}

/** Finds where parts of the checked function can be edited. It gives no place inside a macro's body or a helper. */
export class Editor {
  constructor(
    readonly checked: CheckedFunction,
    readonly textOf: TextOf,
  ) {}

  /** Where the span is written, if the text there stands for the span and nothing more. */
  locate(span: Span): Location | undefined {
    if (!this.checked.contains(span) || this.isExpandedTwice(span.first)) return undefined;
    const location = locate(span);
    const neighbour = (token: Token, distance: number) => {
      const found = isFromMacroBody(token) ? this.checked.tokenFrom(token, distance) : undefined;
      return found && locate({ first: found, last: found });
    };
    const [before, after] = [neighbour(span.first, -1), neighbour(span.last, 1)];
    return (before && before.end > location.start) || (after && after.start < location.end) ? undefined : location;
  }

  locateSpelled(token: Token): Location | undefined {
    return isFromMacroBody(token) ? undefined : this.locate({ first: token, last: token });
  }

  /** The text with which to write an expression a second time, if that is safe. */
  repeatedText(expression: Expression): string | undefined {
    return this.locate(expression) && isRepeatable(expression) ? sourceText(expression) : undefined;
  }

  /** The same, in parentheses unless it binds like a unary expression. */
  operandText(expression: Expression): string | undefined {
    const text = this.repeatedText(expression);
    return text && LOOSER_THAN_UNARY.has(asWritten(expression).kind) ? `(${text})` : text;
  }

  /** Whether the call and a semicolon make up a whole statement. */
  isStatement(call: Call): boolean {
    const before = this.checked.tokenFrom(call.first, -1)?.text ?? '';
    if (this.checked.tokenFrom(call.last, 1)?.text !== ';') return false;
    const enclosing = [...this.checked.expressionsOf('conversion'), ...this.checked.expressionsOf('conditional')];
    return (
      [';', '{', '}', ')', ':', 'else', 'do'].includes(before) && !enclosing.some(({ last }) => last === call.last)
    );
  }

  /** An edit to a macro's argument changes every use that the macro makes of it. */
  private isExpandedTwice(token: Token): boolean {
    const own = isFromMacroBody(token) ? undefined : spelling(token);
    const isTwin = (other: Token) =>
      other.text === token.text && !isFromMacroBody(other) && spelling(other)?.start === own?.start;
    return own !== undefined && this.checked.tokens.filter(isTwin).length > 1;
  }
}

export function insertBefore({ path, start }: Location, text: string): Edit {
  return { location: { path, start, end: start }, text };
}

export function insertAfter({ path, end }: Location, text: string): Edit {
  return { location: { path, start: end, end }, text };
}
