import { codeAt, matchesAt } from './characters.js';
import type { Lexer } from './lexer.js';

/** How many characters ahead a closing bracket is looked for. */
const LOOKAHEAD = 32_768;

/** Unexpanded tokens ahead of a lexer, without directives. How far it looks is noted in that lexer's `reach`. */
export class Lookahead {
  /** The offset of the last token given. */
  start = 0;
  /** The conditionals that it has entered and not left. */
  openGroups = 0;
  /** It passed the end of the conditional group that it started in, so the brackets seen need not balance. */
  leftGroup = false;
  private readonly ahead: Lexer;

  constructor(private readonly lexer: Lexer) {
    this.ahead = lexer.fork();
  }

  next(): string | undefined {
    const { ahead, lexer } = this;
    let code = ahead.skipGap();
    for (; ahead.isAtDirective(code) && ahead.at < lexer.at + LOOKAHEAD; code = ahead.skipGap()) {
      if (matchesAt(/#\s*if/y, ahead.text, ahead.at)) this.openGroups++;
      else if (this.openGroups === 0) this.leftGroup ||= matchesAt(/#\s*e(?:l|ndif)/y, ahead.text, ahead.at);
      else if (matchesAt(/#\s*endif/y, ahead.text, ahead.at)) this.openGroups--;
      ahead.skipLine();
    }
    this.start = ahead.at;
    const token = codeAt(ahead.text, ahead.at) < 0 || ahead.at >= lexer.at + LOOKAHEAD ? undefined : ahead.read(code);
    lexer.learnFrom(ahead);
    return token?.text;
  }
}
