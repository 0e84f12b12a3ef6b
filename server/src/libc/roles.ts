// Which arguments a model uses, and for what. Indexes leave out the arguments that a `_chk` form adds.
import type { Model } from './model.js';

export interface Roles {
  /** The buffers that it writes to. A `scanf` writes to each argument after its format too. */
  readonly written: readonly number[];
  /** The counts, strings and format that decide how much it writes or reads. So may each argument after a format. */
  readonly deciding: readonly number[];
  /** The buffers that it reads by a count. */
  readonly counted: readonly number[];
  readonly format: number | undefined;
  /** The argument that tells it how many characters the first buffer holds, NUL and all. */
  readonly bound: number | undefined;
}

/** The arguments that must be there, as pointers or not, for a call to be the library's function and not a namesake. */
export interface Signature {
  readonly pointers: readonly number[];
  readonly numbers: readonly number[];
}

type Indexes = readonly (number | undefined)[];

/** An argument is listed once: `sources` are the other pointers that decide, and `sizes` the numbers that do. */
interface Operands {
  readonly written?: Indexes;
  readonly counted?: Indexes;
  readonly sources?: Indexes;
  readonly sizes?: Indexes;
  readonly pointers?: Indexes;
  readonly numbers?: Indexes;
  readonly format?: number;
  readonly bound?: number | undefined;
}

/** The models never change, so nothing invalidates this. */
const described = new WeakMap<Model, Roles & Signature>();

export const rolesOf = (model: Model): Roles => describe(model);
export const signatureOf = (model: Model): Signature => describe(model);

function describe(model: Model): Roles & Signature {
  const known = described.get(model);
  if (known) return known;
  const { written, counted, sources, sizes, pointers, numbers, format, bound } = operandsOf(model);
  const all = (...lists: (Indexes | undefined)[]) => [...new Set(lists.flat())].filter((index) => index !== undefined);
  const description = {
    written: all(written),
    deciding: all(sources, sizes, [bound, format]),
    counted: all(counted),
    format,
    bound,
    pointers: all(written, counted, sources, pointers, [format], model.strings, model.stores),
    numbers: all(sizes, numbers, [bound]),
  };
  described.set(model, description);
  return description;
}

function operandsOf(model: Model): Operands {
  switch (model.kind) {
    case 'print': {
      const { into, format, bound, taken } = model;
      return {
        written: into === 'buffer' ? [0] : [],
        pointers: into === 'allocation' ? [0] : [],
        sizes: [taken],
        format,
        bound,
      };
    }
    case 'scan':
      return { sources: [model.source], format: model.format };
    case 'format-time':
      return { written: [0], format: 2, bound: 1 };
    case 'copy-string':
      return {
        written: [0],
        sources: [model.appends ? 0 : undefined, model.source],
        sizes: [model.limit, model.taken],
        bound: model.bound === 'result' ? model.limit : undefined,
      };
    case 'copy-padded':
      return { written: [0], sources: [1], bound: 2 };
    case 'copy-bytes':
      return { written: [model.destination], counted: [model.source], sizes: [model.count], bound: model.bound };
    case 'fill':
      return { written: [0], sizes: [model.count], numbers: [model.value] };
    case 'input': {
      const { destination, second, converts, reports, flags } = model;
      const [counts, pointed] = model.boundReceives ? [[], model.bound] : [model.bound, []];
      return {
        written: [destination, second?.destination],
        sources: [converts, ...pointed],
        sizes: [
          ...counts,
          ...(second?.bound ?? []),
          flags,
          model.offered,
          model.allocatesIf?.flags,
          model.longest === 'address' ? 0 : undefined,
        ],
        pointers: [reports],
        bound: model.terminates ? counts[0] : undefined,
      };
    }
    case 'number-text': {
      const { style } = model;
      const details = 'radix' in style ? [style.radix] : [style.width, style.precision, style.sign];
      return { written: [model.destination], sizes: [0, ...details], bound: model.bound };
    }
    case 'read-line':
    case 'rewrite':
      return { pointers: [0] };
    case 'tokenize':
      return { pointers: [model.source, model.saved] };
    case 'break-down-time':
      return { pointers: [model.destination] };
    case 'duplicate':
    case 'measure':
      return { pointers: [0], numbers: [model.bound] };
    case 'allocate':
      return { numbers: model.size };
    case 'compare':
      return { pointers: [0, 1], numbers: [model.bound] };
    case 'search':
      return { pointers: [0], numbers: [model.seeks === 'character' ? 1 : undefined, model.count] };
    case 'read':
      return { counted: model.bytes?.pointers, sizes: model.bytes?.count };
    case 'compute':
    case 'classify':
      return { numbers: [0] };
    case 'checked-arithmetic':
      return { numbers: [0, 1], pointers: [2] };
    case 'return-text':
      return {};
  }
}
