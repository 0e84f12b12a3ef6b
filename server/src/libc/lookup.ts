import { LIBRARY } from './functions.js';
import type { Model } from './model.js';

export { type Roles, rolesOf, signatureOf } from './roles.js';

export interface LibraryFunction {
  readonly name: string;
  readonly model: Model;
  /** The arguments that a `_chk` form adds, which the model's indexes leave out. Negative ones count from the end. */
  readonly added: readonly number[];
  /** The added argument that gives the destination's size. */
  readonly objectSize: number | undefined;
}

const PLAIN_FORMS = new Map<string, LibraryFunction>();
LIBRARY.forEach((model, name) => PLAIN_FORMS.set(name, { name, model, added: [], objectSize: undefined }));

/** Sees through `__builtin_`, the `_chk` forms and a project's wrappers. */
export function libraryFunction(spelled: string, wrappers: ReadonlyMap<string, string>): LibraryFunction | undefined {
  const meant = wrappers.get(spelled) ?? spelled;
  if (!meant.startsWith('__')) return PLAIN_FORMS.get(meant);
  const plain = meant.replace(/^__builtin_/, '');
  const checked = /^__(\w+)_chk$/.exec(plain)?.[1];
  const name = checked ?? plain;
  const model = LIBRARY.get(name);
  if (model === undefined) return undefined;
  if (checked === undefined) return { name, model, added: [], objectSize: undefined };
  if (model.kind !== 'print') {
    return model.kind === 'input' ? undefined : { name, model, added: [-1], objectSize: -1 };
  }
  // A flag, and for a buffer its size, come just before the format.
  if (model.into !== 'buffer') return { name, model, added: [model.format], objectSize: undefined };
  return { name, model, added: [model.format, model.format + 1], objectSize: model.format + 1 };
}

/** Whether calls of it are listed and checked. The rest only give values to the analysis. */
export function isChecked(model: Model): boolean {
  switch (model.kind) {
    case 'compute':
    case 'checked-arithmetic':
    case 'classify':
    case 'break-down-time':
    case 'return-text':
    case 'read-line':
      return false;
    case 'allocate':
      return model.isOnStack === true;
    case 'read':
      return model.bytes !== undefined || (model.strings?.length ?? 0) > 0;
    default:
      return true;
  }
}

const WRITERS: ReadonlySet<Model['kind']> = new Set([
  'copy-string',
  'copy-padded',
  'copy-bytes',
  'fill',
  'input',
  'number-text',
  'scan',
  'format-time',
]);

/** Whether it writes to a buffer that it is given. */
export const isWriter = (model: Model): boolean =>
  model.kind === 'print' ? model.into === 'buffer' : WRITERS.has(model.kind);

export function onlyReadsStrings(model: Model): boolean {
  return model.kind === 'read'
    ? model.bytes === undefined
    : ['measure', 'compare', 'search', 'rewrite', 'tokenize'].includes(model.kind);
}

export const isAllocator = (model: Model): boolean =>
  model.kind === 'allocate' || model.kind === 'duplicate' || (model.kind === 'print' && model.into === 'result');

/** Whether it may leave characters with no NUL after them. */
export function mayLeaveOpen(model: Model): boolean {
  if (model.kind === 'input') return model.terminates ? model.whenFull === 'leaves-open' : !model.isTame;
  return model.kind === 'copy-padded' || (model.kind === 'print' && model.whenFull === 'leaves-open');
}

/** Whether text that does not fit its bound makes the call fail, and by default ends the program. */
export function failsWhenFull(model: Model): boolean {
  if (model.kind === 'copy-bytes' || model.kind === 'number-text') return model.bound !== undefined;
  return (model.kind === 'print' || model.kind === 'copy-string') && model.whenFull === 'fails';
}
