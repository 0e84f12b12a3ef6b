/** `start` and `end` index the format's units. */
export type Piece = Text | Directive | InvalidDirective;

export interface Text {
  readonly kind: 'text';
  readonly start: number;
  readonly end: number;
}

/** A width or precision: a constant, or a `*` with the index of its argument among the variadic ones. */
export type Amount = { readonly constant: bigint } | { readonly argument: number };

export interface Directive {
  readonly kind: 'directive';
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly flags: string;
  readonly width: Amount | undefined;
  readonly precision: Amount | undefined;
  readonly length: string;
  /** `%C` and `%S` read as `c` and `s` with the length `l`. */
  readonly conversion: string;
  /** The index among the variadic arguments. Undefined for `%%`, `%m` and scanf's `%*`. */
  readonly argument: number | undefined;
  /** The letters and digits after the kernel's `%p`. */
  readonly extension?: string;
  /** The index of the argument that gives `scanf_s` the buffer's size. */
  readonly sizeArgument?: number;
}

/** Nothing is known of the output, or of which arguments later directives take. */
export interface InvalidDirective {
  readonly kind: 'invalid';
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly problem: string;
}
