import { LIBRARY } from './functions.js';
import type { Model } from './model.js';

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
    case 'classify':
    case 'break-down-time':
    case 'return-text':
      return false;
    case 'allocate':
      return model.isOnStack === true;
    case 'read':
      return model.bytes !== undefined || (model.strings?.length ?? 0) > 0;
    default:
      return true;
  }
}

/** The arguments that must be there, and be pointers, for a call to be the library's function and not a namesake. */
export interface Signature {
  readonly pointers: readonly number[];
  readonly others: readonly number[];
}

/** The models never change, so nothing invalidates this. */
const signatures = new Map<Model, Signature>();

export function signatureOf(model: Model): Signature {
  const known = signatures.get(model);
  if (known) return known;
  const [pointers, others] = operandsOf(model);
  const present = (indexes: readonly (number | undefined)[]) => indexes.filter((index) => index !== undefined);
  const signature = { pointers: present([...pointers, ...(model.strings ?? [])]), others: present(others) };
  signatures.set(model, signature);
  return signature;
}

function operandsOf(model: Model): [readonly (number | undefined)[], readonly (number | undefined)[]] {
  switch (model.kind) {
    case 'print':
      return [[model.format, model.into === 'stream' ? undefined : 0], [model.bound]];
    case 'scan':
      return [[model.format, model.source], []];
    case 'format-time':
      return [[0, 2], [1]];
    case 'copy-string':
      return [[0, 1], model.bound === 'none' ? [] : [2]];
    case 'copy-padded':
    case 'copy-bytes':
      return [[0, 1], [2]];
    case 'fill':
      return [[0], [model.value, model.count]];
    case 'input':
      return [[model.destination, ...(model.stores ?? [])], model.bound];
    case 'break-down-time':
      return [[model.destination], []];
    case 'duplicate':
    case 'measure':
      return [[0], [model.bound]];
    case 'allocate':
      return [[], model.size];
    case 'compare':
      return [[0, 1], [model.bound]];
    case 'search':
      return [[0], [1, model.count]];
    case 'read':
      return [[...(model.bytes?.pointers ?? []), ...(model.stores ?? [])], model.bytes?.count ?? []];
    case 'compute':
    case 'classify':
      return [[], [0]];
    case 'return-text':
      return [[], []];
  }
}

const WRITERS: ReadonlySet<Model['kind']> = new Set([
  'copy-string',
  'copy-padded',
  'copy-bytes',
  'fill',
  'input',
  'scan',
  'format-time',
]);

/** Whether it writes to a buffer that it is given. */
export const isWriter = (model: Model): boolean =>
  model.kind === 'print' ? model.into === 'buffer' : WRITERS.has(model.kind);

export function onlyReadsStrings(model: Model): boolean {
  return model.kind === 'read' ? model.bytes === undefined : ['measure', 'compare', 'search'].includes(model.kind);
}

export const isAllocator = (model: Model): boolean => model.kind === 'allocate' || model.kind === 'duplicate';

/** What a function does with its arguments, as indexes among them. The ones that a `_chk` form adds are not counted. */
export interface Roles {
  /** The buffers that it writes to. A `scanf` writes to each argument after its format too. */
  readonly written: readonly number[];
  /** The counts, strings and format that decide how much it writes or reads. So may each argument after a format. */
  readonly deciding: readonly number[];
  /** The buffers that it reads by a count. */
  readonly counted: readonly number[];
  readonly format: number | undefined;
}

export function rolesOf(model: Model): Roles {
  const roles = (written: number[], deciding: readonly (number | undefined)[], rest: Partial<Roles> = {}): Roles => ({
    written,
    deciding: deciding.filter((index) => index !== undefined),
    counted: [],
    format: undefined,
    ...rest,
  });
  switch (model.kind) {
    case 'print':
      return roles(model.into === 'buffer' ? [0] : [], [model.bound, model.format], { format: model.format });
    case 'scan':
      return roles([], [model.source, model.format], { format: model.format });
    case 'format-time':
      return roles([0], [1, 2], { format: 2 });
    case 'copy-string':
      return roles([0], [model.appends ? 0 : undefined, 1, model.bound === 'none' ? undefined : 2]);
    case 'copy-padded':
      return roles([0], [1, 2]);
    case 'copy-bytes':
      return roles([model.destination], [2], { counted: [model.source] });
    case 'fill':
      return roles([0], [model.count]);
    case 'input':
      return roles([model.destination], model.bound);
    case 'read':
      return roles([], model.bytes?.count ?? [], { counted: model.bytes?.pointers ?? [] });
    default:
      return roles([], []);
  }
}
