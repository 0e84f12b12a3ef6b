// Runs a call by its entry in the library's tables.
import type { Target } from '../../c/target.js';
import type { FunctionSymbol } from '../../c/tree.js';
import { isChecked } from '../../libc/lookup.js';
import type { Model } from '../../libc/model.js';
import { rolesOf, signatureOf } from '../../libc/roles.js';
import { fresh } from '../../ranges/linear.js';
import { forgetTarget } from '../memory/forget.js';
import { entryOf } from '../plan/identify.js';
import type { MemoryObject } from '../state/objects.js';
import { EITHER } from '../state/unknowns.js';
import type { Argument, Value } from '../state/values.js';
import { allocate, duplicate } from './allocate.js';
import { checkedArithmetic } from './checked-arithmetic.js';
import { classify, compute } from './compute.js';
import { copyBytes, copyPadded, copyString, duplicatePadded, fill } from './copy.js';
import { input } from './input.js';
import { compareStrings, measure, read, search } from './inspect.js';
import { readLine, rewrite, tokenize } from './lines.js';
import { numberText } from './number-text.js';
import { formatTime, print } from './print.js';
import { scan } from './scan.js';
import { CallSite, type Outcome } from './site.js';
import { spellOutput } from './spelling.js';
import { forgetStaticTime, returnText, takeOption } from './static-results.js';

/** Undefined if the function is not the library's, even by the same name. */
export function asLibraryCall(site: CallSite, symbol: FunctionSymbol): { site: CallSite; model: Model } | undefined {
  const { state, call, given } = site;
  const entry = entryOf(state.analysis.plan.setting, symbol);
  if (entry === undefined) return undefined;
  const added = entry.added.map((index) => given.at(index));
  const own = given.filter((argument) => !added.includes(argument));
  if (!fitsSignature(own, entry.model)) return undefined;
  const library = new CallSite(state, call, entry.name, own, site.result);
  library.unit = characterSize(entry.model, own, state.analysis.target);
  const size = entry.objectSize === undefined ? undefined : given.at(entry.objectSize)?.value;
  const isSize =
    size?.kind === 'integer' &&
    size.linear.terms.length === 0 &&
    size.linear.constant >= 0n &&
    size.linear.constant <= state.analysis.offsets.max;
  library.objectSize = isSize ? size.linear : undefined;
  return { site: library, model: entry.model };
}

function fitsSignature(given: readonly Argument[], model: Model): boolean {
  const { pointers, numbers } = signatureOf(model);
  const mayBePointer = (argument: Argument | undefined): boolean =>
    argument !== undefined &&
    argument.expression.type.kind !== 'record' &&
    argument.expression.type.kind !== 'floating';
  return pointers.every((index) => mayBePointer(given[index])) && numbers.every((index) => index < given.length);
}

export function runLibraryCall(site: CallSite, model: Model): Outcome[] {
  const { state } = site;
  site.readsToTheEnd = site.name === 'puts' || site.name === 'fputs';
  for (const index of model.strings ?? []) if (!site.isNull(site.argument(index))) site.readString(index);
  site.readsToTheEnd = true;
  state.memory.keepOnly(isNotErrno);
  for (const index of model.stores ?? []) storeUnknown(site, site.argument(index));
  if (model.overwritesTime) forgetStaticTime(state);
  if (model.takesOption) takeOption(site);
  const result = behave(site, model);
  if (isChecked(model)) site.observe();
  if (model.neverReturns) return [];
  const outcomes = Array.isArray(result) ? result : [{ state, value: result }];
  if (model.kind === 'print' && model.into === 'buffer') spellOutput(site);
  return outcomes;
}

const isNotErrno = ({ origin }: MemoryObject): boolean =>
  origin.kind !== 'variable' || origin.variable.name !== 'errno';

function storeUnknown(site: CallSite, argument: Argument): void {
  const { type } = argument.expression;
  const holdsNoPointer = type.kind === 'pointer' && (type.to.kind === 'integer' || type.to.kind === 'record');
  // What `strtol` stores is a pointer into its string.
  if (!holdsNoPointer && !site.isNull(argument))
    for (const other of site.given) if (other !== argument) site.state.escape(other.value);
  forgetTarget(site.state, argument.value);
}

function behave(site: CallSite, model: Model): Value | Outcome[] {
  switch (model.kind) {
    case 'print':
      return print(site, model);
    case 'scan':
      return scan(site, model);
    case 'format-time':
      return formatTime(site);
    case 'number-text':
      return numberText(site, model);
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
    case 'read-line':
      return readLine(site);
    case 'rewrite':
      return rewrite(site);
    case 'tokenize':
      return tokenize(site, model);
    case 'duplicate':
      return model.pads ? duplicatePadded(site) : duplicate(site, model);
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
    case 'checked-arithmetic':
      return checkedArithmetic(site, model);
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

/** Windows code may be read for another target, with a `WCHAR` of its own, so the arguments' types decide. */
function characterSize(model: Model, given: readonly Argument[], target: Target): number {
  if (!model.isWide && !model.isGeneric) return 1;
  const { written, format } = rolesOf(model);
  const own = model.strings ?? (written.length > 0 ? written : [format ?? 0]);
  const sizes = own.flatMap((index) => {
    const type = given[index]?.expression.type;
    return type?.kind === 'pointer' && type.to.kind === 'integer' ? type.to.size : [];
  });
  return model.isGeneric ? (sizes[0] ?? 1) : (sizes.find((size) => size > 1) ?? target.wcharSize);
}
