import type { Location, Token } from './token.js';

/** Stands for a stretch of source whose own tokens are not at hand, such as one in a file that is not loaded. */
export class QuotedToken implements Token {
  readonly kind = 'other';

  constructor(
    readonly text: string,
    readonly locate: () => Location,
  ) {}
}
