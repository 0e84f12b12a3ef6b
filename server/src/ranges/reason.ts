import type { Span } from '../preprocess/token.js';

export type ReasonKind = 'constant' | 'guard' | 'operation' | 'type' | 'array' | 'write' | 'library' | 'input';

/** Why a bound holds. */
export interface Reason {
  readonly kind: ReasonKind;
  readonly at: Span;
  /** A clause that can follow a colon, such as "its type is 'unsigned short'". It reads on its own, in a hover. */
  readonly text: string;
}
