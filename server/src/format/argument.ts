/** Both ends included. */
export interface IntegerInterval {
  readonly min: bigint;
  readonly max: bigint;
}

/** A count of bytes or characters. A null `max` is unbounded. */
export interface Count {
  readonly min: bigint;
  readonly max: bigint | null;
}

/** The values that a directive's argument can take, in the argument's own type. */
export type ArgumentValues =
  | ({ readonly kind: 'integer' } & IntegerInterval)
  | FloatingValues
  | { readonly kind: 'string'; readonly length: Count; readonly mayBeNull: boolean }
  | { readonly kind: 'wide-string'; readonly length: Count; readonly units?: readonly number[] }
  | { readonly kind: 'pointer'; readonly isNull: boolean | undefined }
  | { readonly kind: 'unknown' };

export interface FloatingValues {
  readonly kind: 'floating';
  /**
   * An infinite end takes in every finite value of the directive's type on that side, and the infinity.
   * -0 lies below 0, since it prints a sign. With `min` above `max`, NaN is the only value.
   */
  readonly min: number;
  readonly max: number;
  readonly mayBeNaN: boolean;
  /** Every value is a whole number. */
  readonly isWhole?: boolean | undefined;
  /** No value but zero is closer to zero than this. */
  readonly leastMagnitude?: number | undefined;
  /** A `long double` constant as written, before it is rounded to the target's format. */
  readonly exact?: { readonly numerator: bigint; readonly denominator: bigint } | undefined;
}

export interface DirectiveInputs {
  readonly value: ArgumentValues;
  /** The values of a `*` width or precision. Undefined means any `int`. */
  readonly width?: IntegerInterval | undefined;
  readonly precision?: IntegerInterval | undefined;
  /** Count a wide character of unknown value, or a locale's digit or separator, as one byte, as level 1 does. */
  readonly singleByte?: boolean;
  /** The output is wide, as from `swprintf`, so the size counts wide characters. */
  readonly wideOutput?: boolean;
}

export interface DirectiveSize extends Count {
  /** A longest output, where it is known and short enough to show. */
  readonly longest: string | undefined;
  /** The call can return a negative value here, as on a wide character with no multibyte form. */
  readonly mayFail: boolean;
}
