import type { Call, FunctionSymbol } from '../../c/tree.js';
import type { FunctionType } from '../../c/types.js';
import { sourceText } from '../../preprocess/locate.js';
import { evaluate } from '../evaluate/expression.js';
import type { ResultUse } from '../graph/graph.js';
import { checkArguments } from '../judge/overrun.js';
import type { State } from '../state/state.js';
import { allocate } from '../library/allocate.js';
import { checkDeclared } from '../library/declared.js';
import { helperFor, judgeHelper, neverReturns, runHelper } from './helper.js';
import { asLibraryCall, runLibraryCall } from '../library/library.js';
import { CallSite, type Outcome } from '../library/site.js';
import { runUnknownCall } from './unknown.js';

/** Gives the states after the call, with its result in its slot. */
export function runCall(state: State, call: Call, result: ResultUse): State[] {
  const symbol = call.callee.kind === 'function' ? call.callee.symbol : undefined;
  if (symbol === undefined) evaluate(state, call.callee);
  const given = call.arguments.map((expression) => ({ expression, value: evaluate(state, expression) }));
  const site = new CallSite(state, call, symbol?.name ?? sourceText(call.callee), given, result);
  return (symbol ? callNamed(site, symbol) : callThroughPointer(site)).map((outcome) => {
    if (result === 'used') outcome.state.values.set(call, outcome.value);
    return outcome.state;
  });
}

function callNamed(site: CallSite, symbol: FunctionSymbol): Outcome[] {
  const { state, call } = site;
  const library = asLibraryCall(site, symbol);
  if (library) {
    const { model } = library;
    const variadic = (model.kind === 'print' || model.kind === 'scan' ? model.firstArgument : undefined) ?? Infinity;
    checkArguments(state, call, library.site.given.slice(0, variadic));
    return runLibraryCall(library.site, model);
  }
  const { attributes, type } = symbol;
  checkDeclared(site, type, attributes);
  if (neverReturns(site, symbol)) return [];
  const size = attributes.allocSize;
  if (size?.length && size.every((index) => index < site.given.length)) {
    const takesPointer = site.given.some(({ value }) => value.kind === 'pointer');
    if (takesPointer) runUnknownCall(site, type, symbol);
    return [{ state, value: allocate(site, { kind: 'allocate', size, contents: takesPointer ? 'kept' : 'unknown' }) }];
  }
  const helper = site.write || site.reads.length > 0 ? undefined : helperFor(site, symbol);
  if (helper && state.analysis.hasStepsToSpare) return runHelper(site, helper);
  if (helper) judgeHelper(site, helper);
  else checkArguments(state, call, site.given.slice(0, type.isVariadic ? type.parameters.length : undefined));
  return [{ state, value: runUnknownCall(site, type, symbol) }];
}

function callThroughPointer(site: CallSite): Outcome[] {
  const { type } = site.call.callee;
  const pointee = type.kind === 'pointer' ? type.to : type;
  const signature: FunctionType | undefined = pointee.kind === 'function' ? pointee : undefined;
  checkArguments(site.state, site.call, site.given.slice(0, signature?.parameters.length));
  return [{ state: site.state, value: runUnknownCall(site, signature, undefined) }];
}
