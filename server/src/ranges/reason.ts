import type { Span } from '../preprocess/token.js';

export type ReasonKind =
  'constant' | 'guard' | 'operation' | 'type' | 'array' | 'write' | 'bound' | 'library' | 'input';

/** Why a bound holds. */
export interface Reason {
  readonly kind: ReasonKind;
  readonly at: Span;
  /** A clause that can follow a colon, such as "its type is 'unsigned short'". It reads on its own, in a hover. */
  readonly text: string;
}

/** Few reasons are ever shown, so each is worded only when it is read. */
export function because(kind: ReasonKind, at: Span, wording: () => string): Reason {
  return new DeferredReason(kind, at, wording);
}

class DeferredReason implements Reason {
  constructor(
    readonly kind: ReasonKind,
    readonly at: Span,
    private readonly wording: () => string,
  ) {}

  get text(): string {
    return this.wording();
  }
}
