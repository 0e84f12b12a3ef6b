export type Severity = 'error' | 'warning' | 'info';

export interface CodeDescription {
  /** One sentence, for lists of rules. */
  readonly summary: string;
  /** The usual severity. A finding is an `error` where it is certain, and `info` for truncation that is only possible. */
  readonly severity: Severity;
  /** The options by which `#pragma GCC diagnostic` names the same warning, without `-W` and any `=level`. */
  readonly gccNames: readonly string[];
  /** It is reported only where the `severity` setting, or an option that stands for it, names it. */
  readonly isOffByDefault?: true;
}

export const CODES = {
  'format-overflow': {
    summary: 'Formatted output or input is written past the end of its destination.',
    severity: 'warning',
    gccNames: ['format-overflow'],
  },
  'format-truncation': {
    summary: 'Formatted output is cut short, and nothing looks at the result.',
    severity: 'warning',
    gccNames: ['format-truncation'],
  },
  'format-limit': {
    summary: 'Formatted output or its bound is larger than the C library can handle.',
    severity: 'warning',
    gccNames: ['format-overflow', 'format-truncation'],
  },
  'format-argument': {
    summary: 'A directive is invalid, or its argument is missing, null or of the wrong type.',
    severity: 'warning',
    gccNames: ['format', 'nonnull'],
  },
  'stringop-overflow': {
    summary: 'A copy, append, fill or read writes past its destination, or is given a bound larger than the room.',
    severity: 'warning',
    gccNames: ['stringop-overflow', 'array-bounds'],
  },
  'stringop-truncation': {
    summary: 'strncpy may leave no NUL in something that is later used as a string.',
    severity: 'warning',
    gccNames: ['stringop-truncation'],
  },
  'stringop-overread': {
    summary: 'A call reads past the end of its source, or takes an array with no NUL as a string.',
    severity: 'warning',
    gccNames: ['stringop-overread', 'array-bounds'],
  },
  restrict: {
    summary: 'Source and destination overlap, or a restrict argument is aliased by another.',
    severity: 'warning',
    gccNames: ['restrict'],
  },
  'sizeof-pointer': {
    summary: 'The size of a pointer is used as the size of what it points to.',
    severity: 'warning',
    gccNames: ['sizeof-pointer-memaccess', 'sizeof-array-argument'],
  },
  'snprintf-return': {
    summary: 'A result of snprintf that may exceed the room is used as an offset or length, or is tested off by one.',
    severity: 'warning',
    gccNames: [],
  },
  'alloca-alignment': {
    summary: 'The alignment given to __builtin_alloca_with_align is not a constant power of two of at least CHAR_BIT.',
    severity: 'warning',
    gccNames: [],
  },
  'dangling-pointer': {
    summary: 'A pointer into a local array is returned or left in a global.',
    severity: 'warning',
    gccNames: ['dangling-pointer', 'return-local-addr'],
  },
  'pointer-mismatch': {
    summary: 'Pointers into two different objects are subtracted or ordered.',
    severity: 'warning',
    gccNames: [],
  },
  'unproven-write': {
    summary: 'A write into a character buffer has no finding, and no proof that it fits.',
    severity: 'info',
    gccNames: [],
    isOffByDefault: true,
  },
  'unused-ignore': {
    summary: 'A strfit-ignore comment silences nothing.',
    severity: 'warning',
    gccNames: [],
    isOffByDefault: true,
  },
} as const satisfies Record<string, CodeDescription>;

export type Code = keyof typeof CODES;

export const ALL_CODES = Object.keys(CODES) as readonly Code[];

export function isCode(name: string): name is Code {
  return Object.hasOwn(CODES, name);
}

export function isSwitchedOn(code: Code, severities: Readonly<Partial<Record<Code, Severity | 'off'>>>): boolean {
  const description: CodeDescription = CODES[code];
  return severities[code] === undefined ? !description.isOffByDefault : severities[code] !== 'off';
}

/** The codes that a GCC option such as `-Wformat-overflow=2` stands for. */
export function codesOfGccOption(option: string): Code[] {
  const name = option.replace(/^-W/, '').replace(/=\d*$/, '');
  return ALL_CODES.filter((code) => CODES[code].gccNames.some((gccName) => gccName === name));
}
