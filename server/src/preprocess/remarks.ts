import type { Group } from './inactive-code.js';
import type { Location, Span } from './token.js';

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

/** A remark as it is kept between edits: by its tokens, not its offsets. */
export type Remark = { readonly span: Span; readonly mainSpan?: Span } & (
  | { readonly problem: Omit<Problem, keyof Placed> }
  | { readonly missing: Omit<MissingHeader, keyof Placed> }
  | { readonly pragma: Omit<DiagnosticPragma, keyof Placed> }
  | { readonly group: Group }
);
