import type { FunctionSymbol } from '../../c/tree.js';
import { isChecked } from '../../libc/lookup.js';
import type { Model } from '../../libc/model.js';
import { deferring } from '../judge/deferral.js';
import { checkArguments } from '../judge/overrun.js';
import { asLibraryCall, runLibraryCall } from '../library/library.js';
import { CallSite, type Outcome } from '../library/site.js';

/** Undefined if the function is not the library's. */
export function callLibrary(site: CallSite, symbol: FunctionSymbol): Outcome[] | undefined {
  const library = asLibraryCall(site, symbol);
  if (library === undefined) return undefined;
  const { state, call, given, result } = site;
  const { site: own, model } = withListedArguments(library.site, library.model);
  const variadic = (model.kind === 'print' || model.kind === 'scan' ? model.firstArgument : undefined) ?? Infinity;
  checkArguments(state, call, own.given.slice(0, variadic));
  if (!isChecked(model)) return runLibraryCall(own, model);
  const name = state.analysis.options.wrappers.get(symbol.name) ?? symbol.name;
  const listed = given.flatMap(({ value }) => (value.kind === 'list' ? (value.items ?? []) : []));
  return deferring(state, { call, name, given, result }, () => runLibraryCall(own, model), listed);
}

/** With the caller's arguments in its `va_list`, `vsprintf` is `sprintf`. */
function withListedArguments(site: CallSite, model: Model): { site: CallSite; model: Model } {
  const list = site.given.at(-1)?.value;
  if (list?.kind !== 'list' || !list.items || (model.kind !== 'print' && model.kind !== 'scan')) return { site, model };
  const fixed = site.given.slice(0, -1);
  const listed = new CallSite(site.state, site.call, site.name, [...fixed, ...list.items], site.result);
  return {
    site: Object.assign(listed, { unit: site.unit, objectSize: site.objectSize }),
    model: { ...model, firstArgument: fixed.length },
  };
}
