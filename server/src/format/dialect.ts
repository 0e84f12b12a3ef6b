import type { CLibrary, Target } from '../c/target.js';

/** How one function's formats differ from those of the target's C library. */
export interface Dialect {
  /** The library whose directives it takes, on any target. */
  readonly library?: CLibrary;
  /** The letters and digits after `%p` choose what it prints, as in the Linux kernel. */
  readonly extendsPointers?: boolean;
  /** In `scanf_s`, the size of each buffer follows it as another argument. */
  readonly takesSizes?: boolean;
  /** Its characters are wide. On Windows, so are those of its `%s` and `%c`. */
  readonly isWide?: boolean;
}

export const targetFor = (target: Target, { library }: Dialect): Target => (library ? { ...target, library } : target);

export const dialectKey = ({ library, extendsPointers, takesSizes, isWide }: Dialect): string =>
  [library, extendsPointers, takesSizes, isWide].join();

/** Of a function's row, only what its formats go by. The width of its characters is kept apart, as a unit. */
export const dialectOf = ({ library, extendsPointers, takesSizes }: Dialect): Dialect => ({
  ...(library && { library }),
  ...(extendsPointers && { extendsPointers }),
  ...(takesSizes && { takesSizes }),
});
