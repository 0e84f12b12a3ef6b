import type { Location } from './token.js';

/** What the preprocessor met besides declarations. */
interface Placed {
  readonly location: Location;
  /** The same, or for a place in a header, the main file's `#include` that led there. */
  readonly mainLocation: Location;
}

export interface Problem extends Placed {
  /** `limit`: code went unread. `error`: an `#error`. `syntax`: a directive or macro call that is not valid. */
  readonly kind: 'limit' | 'error' | 'syntax';
  readonly message: string;
}

export interface MissingHeader extends Placed {
  readonly name: string;
  readonly angled: boolean;
}

/** `#pragma GCC diagnostic` or `#pragma clang diagnostic`, also through `_Pragma`. */
export interface DiagnosticPragma extends Placed {
  /** `push`, `pop`, `ignored`, `warning` or `error`. */
  readonly action: string;
  /** Such as `-Wformat-overflow`. */
  readonly option: string | undefined;
}

/** A comment of the main file that holds `strfit-ignore`. */
export interface IgnoreComment {
  /** The whole comment. */
  readonly start: number;
  readonly end: number;
  /** What follows `strfit-ignore` on its line, trimmed, without the comment's end. */
  readonly text: string;
  /** No code shares a line with the comment. */
  readonly standsAlone: boolean;
}
