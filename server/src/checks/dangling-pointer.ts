import type { Call, Variable } from '../c/tree.js';
import { withoutConversions } from '../c/walk.js';
import type { Dangling } from '../flow/facts.js';
import { type CheckedFunction, findAll } from './checked-function.js';
import { type Finding, noFixes } from './finding.js';
import { quote } from './wording.js';

export function checkDanglingPointer(hazard: Dangling, checked: CheckedFunction): Finding[] {
  const { pointer, local, global } = hazard;
  if (checked.level === 1 && servesAsArgument(hazard, checked)) return [];
  const name = quote(local.name);
  const escape = global ? `${quote(global.name)} is left pointing into ${name}` : `this returns a pointer into ${name}`;
  return [
    {
      code: 'dangling-pointer',
      severity: 'warning',
      message: `${escape}, which no longer exists once the function returns`,
      within: pointer,
      place: pointer,
      marks: [],
      notes: [{ place: local.nameSpan, message: `${name} is a local variable` }],
      fixes: noFixes,
    },
  ];
}

/** In `weights = pair; return total(2);` the global stands in for an argument, and whoever uses it sets it first. */
function servesAsArgument({ pointer, local, global }: Dangling, checked: CheckedFunction): boolean {
  if (!global?.isFileScope) return false;
  const isHandedOver = (call: Call) => runsOwnCode(call, checked) && !isGiven(call, [local, global]);
  return checked.expressionsOf('call').some((call) => checked.precedes(pointer, call) && isHandedOver(call));
}

/** The library reads none of the program's globals, unless it calls back as `qsort` does. */
function runsOwnCode(call: Call, checked: CheckedFunction): boolean {
  const { callee } = call;
  const isLibrary = callee.kind === 'function' && (callee.symbol.inSystemHeader || checked.factOf(call) !== undefined);
  const types = call.arguments.map((argument) => withoutConversions(argument).type);
  return !isLibrary || types.some((type) => type.kind === 'pointer' && type.to.kind === 'function');
}

/** A call that is given the pointer needs no global to find it. */
function isGiven(call: Call, variables: readonly Variable[]): boolean {
  const named = call.arguments.flatMap((argument) => findAll(argument, 'variable'));
  return named.some(({ variable }) => variables.includes(variable));
}
