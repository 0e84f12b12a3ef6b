// Tells the library's functions from a project's own that have the same names.
import { isPointerToConst } from '../../c/pointer-types.js';
import type { Target } from '../../c/target.js';
import type { Call, FunctionSymbol } from '../../c/tree.js';
import type { FunctionType } from '../../c/types.js';
import { type LibraryFunction, libraryFunction } from '../../libc/lookup.js';
import type { Model } from '../../libc/model.js';
import { isLinux } from '../../libc/promises.js';
import { rolesOf, signatureOf } from '../../libc/roles.js';
import { PURE } from '../../libc/rows.js';
import type { Setting } from '../facts.js';

/** The row that a call of the symbol goes by, if there is one. */
export const modelOf = (setting: Setting, symbol: FunctionSymbol): Model | undefined => entryOf(setting, symbol)?.model;

export function entryOf(setting: Setting, symbol: FunctionSymbol): LibraryFunction | undefined {
  const entry = libraryFunction(symbol.name, setting.options.wrappers);
  if (entry === undefined || isNamesake(setting, symbol, entry)) return statelessEntry(setting, symbol);
  const { model } = entry;
  return model.kind === 'print' && mayBeKernels(symbol, model.format, setting.unit.target)
    ? { ...entry, model: { ...model, extendsPointers: true } }
    : entry;
}

/** A project may bring its own `strlcpy`, but its own `read` or `itoa` is something else. */
function isNamesake(setting: Setting, symbol: FunctionSymbol, { name, model }: LibraryFunction): boolean {
  if (symbol.inSystemHeader || symbol.name !== name) return false;
  if (model.namesake === 'likely-other' || !agreesWith(symbol.type, model)) return true;
  return model.namesake !== 'same' && isDefinedByProject(setting, symbol);
}

const isDefinedByProject = (setting: Setting, { name }: FunctionSymbol): boolean =>
  setting.traitsOf(name) !== undefined;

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
function statelessEntry(setting: Setting, symbol: FunctionSymbol): LibraryFunction | undefined {
  const { name, attributes, type } = symbol;
  if (!attributes.stateless || attributes.noreturn || type.returns.kind !== 'integer') return undefined;
  if (type.parameters.some((each) => each.type.kind !== 'integer') || isDefinedByProject(setting, symbol))
    return undefined;
  return { name, model: PURE, added: [], objectSize: undefined };
}

export const modelAt = ({ callee }: Call, setting: Setting): Model | undefined =>
  callee.kind === 'function' ? modelOf(setting, callee.symbol) : undefined;
