// Runs a call by its entry in the library's tables.
import type { FunctionSymbol } from '../../c/tree.js';
import { isChecked, type LibraryFunction, libraryFunction, signatureOf } from '../../libc/lookup.js';
import type { Model } from '../../libc/model.js';
import { fresh } from '../../ranges/linear.js';
import type { Analysis } from '../state/context.js';
import type { Argument } from '../judge/overrun.js';
import { forgetTarget } from '../memory/forget.js';
import type { MemoryObject } from '../state/objects.js';
import { EITHER } from '../state/unknowns.js';
import type { Value } from '../state/values.js';
import { allocate, duplicate } from './allocate.js';
import { classify, compute } from './compute.js';
import { copyBytes, copyPadded, copyString, fill } from './copy.js';
import { input } from './input.js';
import { compareStrings, measure, read, returnText, search } from './inspect.js';
import { formatTime, print } from './print.js';
import { scan } from './scan.js';
import { CallSite, type Outcome } from './site.js';

/** Undefined if the function is not the library's, even by the same name. */
export function asLibraryCall(site: CallSite, symbol: FunctionSymbol): { site: CallSite; model: Model } | undefined {
  const { state, call, given } = site;
  const entry = libraryFunction(symbol.name, state.analysis.options.wrappers);
  if (entry === undefined || isNamesake(state.analysis, symbol, entry)) return undefined;
  const added = entry.added.map((index) => given.at(index));
  const own = given.filter((argument) => !added.includes(argument));
  if (!fitsSignature(own, entry.model)) return undefined;
  const library = new CallSite(state, call, entry.name, own, site.result);
  library.unit = entry.model.isWide ? state.analysis.target.wcharSize : 1;
  const size = entry.objectSize === undefined ? undefined : given.at(entry.objectSize)?.value;
  const isSize =
    size?.kind === 'integer' &&
    size.linear.terms.length === 0 &&
    size.linear.constant >= 0n &&
    size.linear.constant <= state.analysis.offsets.max;
  library.objectSize = isSize ? size.linear : undefined;
  return { site: library, model: entry.model };
}

/** A project may bring its own `strlcpy`, but its own `read` or `remove` is something else. */
function isNamesake(analysis: Analysis, symbol: FunctionSymbol, entry: LibraryFunction): boolean {
  if (symbol.inSystemHeader || symbol.name !== entry.name || /^(str|stp|mem|wcs)|printf$/.test(symbol.name))
    return false;
  return analysis.hasBody(symbol.name);
}

function fitsSignature(given: readonly Argument[], model: Model): boolean {
  const { pointers, others } = signatureOf(model);
  const mayBePointer = (argument: Argument | undefined): boolean =>
    argument !== undefined &&
    argument.expression.type.kind !== 'record' &&
    argument.expression.type.kind !== 'floating';
  return pointers.every((index) => mayBePointer(given[index])) && others.every((index) => index < given.length);
}

export function runLibraryCall(site: CallSite, model: Model): Outcome[] {
  const { state } = site;
  site.readsToTheEnd = site.name === 'puts' || site.name === 'fputs';
  for (const index of model.strings ?? []) if (!site.isNull(site.argument(index))) site.readString(index);
  site.readsToTheEnd = true;
  state.memory.keepOnly(isNotErrno);
  const result = behave(site, model);
  if (isChecked(model)) site.observe();
  return Array.isArray(result) ? result : [{ state, value: result }];
}

const isNotErrno = ({ origin }: MemoryObject): boolean =>
  origin.kind !== 'variable' || origin.variable.name !== 'errno';

function behave(site: CallSite, model: Model): Value | Outcome[] {
  switch (model.kind) {
    case 'print':
      return print(site, model);
    case 'scan':
      return scan(site, model);
    case 'format-time':
      return formatTime(site);
    case 'copy-string':
      return copyString(site, model);
    case 'copy-padded':
      return copyPadded(site, model);
    case 'copy-bytes':
      return copyBytes(site, model);
    case 'fill':
      return fill(site, model);
    case 'input':
      return input(site, model);
    case 'duplicate':
      return duplicate(site, model);
    case 'allocate':
      return allocate(site, model);
    case 'measure':
      return measure(site, model);
    case 'compare':
      return compareStrings(site, model);
    case 'search':
      return search(site, model);
    case 'read':
      return read(site, model);
    case 'compute':
      return compute(site, model);
    case 'classify':
      return classify(site, model);
    case 'return-text':
      return returnText(site, model);
    case 'break-down-time': {
      const { value } = site.argument(model.destination);
      forgetTarget(site.state, value);
      return value.kind === 'pointer' ? { ...value, isSet: fresh(EITHER) } : site.anyResult();
    }
  }
}
