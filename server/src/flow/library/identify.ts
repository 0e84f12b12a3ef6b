// Tells the library's functions from a project's own that have the same names.
import type { Target } from '../../c/target.js';
import type { FunctionSymbol } from '../../c/tree.js';
import type { FunctionType } from '../../c/types.js';
import { isPointerToConst } from '../../c/pointer-types.js';
import { type LibraryFunction, libraryFunction, rolesOf, signatureOf } from '../../libc/lookup.js';
import type { Model } from '../../libc/model.js';
import { isLinux } from '../../libc/promises.js';
import { PURE } from '../../libc/rows.js';
import type { Argument } from '../judge/overrun.js';
import type { Analysis } from '../state/context.js';

/** The row that a call of the symbol goes by, if there is one. */
export const modelOf = (analysis: Analysis, symbol: FunctionSymbol): Model | undefined =>
  entryOf(analysis, symbol)?.model;

export function entryOf(analysis: Analysis, symbol: FunctionSymbol): LibraryFunction | undefined {
  const entry = libraryFunction(symbol.name, analysis.options.wrappers);
  if (entry === undefined || isNamesake(analysis, symbol, entry)) return statelessEntry(analysis, symbol);
  const { model } = entry;
  return model.kind === 'print' && mayBeKernels(symbol, model.format, analysis.target)
    ? { ...entry, model: { ...model, extendsPointers: true } }
    : entry;
}

/** A project may bring its own `strlcpy`, but its own `read` or `itoa` is something else. */
function isNamesake(analysis: Analysis, symbol: FunctionSymbol, { name, model }: LibraryFunction): boolean {
  if (symbol.inSystemHeader || symbol.name !== name) return false;
  if (model.namesake === 'likely-other' || !agreesWith(symbol.type, model)) return true;
  return model.namesake !== 'same' && isDefinedByProject(analysis, symbol);
}

const isDefinedByProject = (analysis: Analysis, { name }: FunctionSymbol): boolean => analysis.hasBody(name);

/** These have no argument that their row leaves out. */
const FULLY_LISTED: ReadonlySet<Model['kind']> = new Set(['copy-string', 'copy-padded', 'copy-bytes', 'number-text']);

function agreesWith({ hasPrototype, parameters, isVariadic }: FunctionType, model: Model): boolean {
  if (!hasPrototype) return true;
  const { pointers, numbers } = signatureOf(model);
  const isOneOf = (index: number, ...kinds: string[]): boolean => kinds.includes(parameters[index]?.type.kind ?? '');
  if (!pointers.every((index) => isOneOf(index, 'pointer', 'unknown'))) return false;
  if (!numbers.every((index) => isOneOf(index, 'integer', 'floating', 'unknown'))) return false;
  if (rolesOf(model).written.some((index) => isPointerToConst(parameters[index]?.type))) return false;
  if (model.kind === 'print' || model.kind === 'scan') {
    return model.firstArgument === undefined
      ? !isVariadic && parameters.length === model.format + 2
      : isVariadic && parameters.length === model.firstArgument;
  }
  return !FULLY_LISTED.has(model.kind) || parameters.length === Math.max(...pointers, ...numbers) + 1;
}

/**
 * The kernel's `snprintf` is declared by its own headers, by the built-in ones, or not at all where they are missing.
 * Linux's C libraries mark the format `restrict`.
 */
function mayBeKernels({ name, inSystemHeader, type }: FunctionSymbol, index: number, { library }: Target): boolean {
  const format = type.parameters[index]?.type;
  if (!inSystemHeader || format?.alias === '__kernel_format') return true;
  return isLinux(library) && !format?.isRestrict && !name.startsWith('__');
}

/** A function of numbers that is declared `const`. If its body is at hand, that tells more. */
function statelessEntry(analysis: Analysis, symbol: FunctionSymbol): LibraryFunction | undefined {
  const { name, attributes, type } = symbol;
  if (!attributes.stateless || attributes.noreturn || type.returns.kind !== 'integer') return undefined;
  if (type.parameters.some((each) => each.type.kind !== 'integer') || isDefinedByProject(analysis, symbol))
    return undefined;
  return { name, model: PURE, added: [], objectSize: undefined };
}

/** Windows code may be read for another target, with a `WCHAR` of its own, so the arguments' types decide. */
export function characterSize(model: Model, given: readonly Argument[], target: Target): number {
  if (!model.isWide && !model.isGeneric) return 1;
  const { written, format } = rolesOf(model);
  const own = model.strings ?? (written.length > 0 ? written : [format ?? 0]);
  const sizes = own.flatMap((index) => {
    const type = given[index]?.expression.type;
    return type?.kind === 'pointer' && type.to.kind === 'integer' ? type.to.size : [];
  });
  return model.isGeneric ? (sizes[0] ?? 1) : (sizes.find((size) => size > 1) ?? target.wcharSize);
}
