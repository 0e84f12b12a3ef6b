// The shorthand that the tables are written in.
import type { Allocate, CopyBytes, CopyString, Input, Model, NumberText, Print, Read, Scan } from './model.js';

/** Each key is a list of names. */
export type Rows = Readonly<Record<string, Model>>;

export function tableOf(rows: Rows): Map<string, Model> {
  return new Map(Object.entries(rows).flatMap(([names, model]) => names.split(' ').map((name) => [name, model])));
}

export const print = (format: number, into: Print['into'], bound?: number): Print => ({
  kind: 'print',
  format,
  firstArgument: format + 1,
  into,
  bound,
});

export const scan = (format: number, source?: number): Scan => ({
  kind: 'scan',
  format,
  firstArgument: format + 1,
  source,
});

/** Rows for a function that takes `...`, and for its twin that takes a `va_list`. */
export function withList(names: string, listNames: string, model: Model & (Print | Scan)): Rows {
  return { [names]: model, [listNames]: { ...model, firstArgument: undefined } };
}

/** `(destination, source, limit?)` */
export const copyString = (
  appends: boolean,
  bound: CopyString['bound'],
  returns: CopyString['returns'],
): CopyString => ({ kind: 'copy-string', appends, source: 1, bound, limit: bound === 'none' ? undefined : 2, returns });

export const copyBytes = (mayOverlap: boolean, returns: CopyBytes['returns']): CopyBytes => ({
  kind: 'copy-bytes',
  destination: 0,
  source: 1,
  count: 2,
  mayOverlap,
  returns,
});

export const inputText = (
  destination: number,
  bound: number[],
  returns: Input['returns'],
  longest?: Input['longest'],
): Input => ({ kind: 'input', destination, bound, terminates: true, returns, longest });

export const inputBytes = (destination: number, bound: number[], returns: Input['returns']): Input => ({
  ...inputText(destination, bound, returns),
  terminates: false,
});

/** `itoa(value, destination, radix)` */
export const integerText = (isSigned: boolean): NumberText => ({
  kind: 'number-text',
  destination: 1,
  style: { radix: 2, isSigned },
});

export const allocate = (size: number[], contents: Allocate['contents']): Allocate => ({
  kind: 'allocate',
  size,
  contents,
});

export const readStrings = (...strings: number[]): Model & Read => ({ kind: 'read', strings });
export const readBytes = (pointers: number[], count: number[]): Read => ({ kind: 'read', bytes: { pointers, count } });

/** A function from numbers to a number. */
export const PURE: Read = { kind: 'read', isRepeatable: true };
