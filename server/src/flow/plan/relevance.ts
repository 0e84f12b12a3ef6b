// Tells from a function's tokens alone whether any check could apply, so that most functions are never parsed.

import { isChecked, libraryFunction, onlyReadsStrings } from '../../libc/lookup.js';
import { NONSTRING } from '../../parse/scan/outline.js';
import type { FunctionDefinition } from '../../parse/unit.js';
import { bitOf, GLOBAL, MEMBER, type Operand, type Sketch, sketchOf } from '../../summaries/sketch.js';
import { ALLOCATES, COPIES_TEXT } from '../../summaries/traits.js';
import type { Setting } from '../facts.js';
import { bodyOf, headOf } from './outline.js';

export function mayHaveFindings(definition: FunctionDefinition, setting: Setting): boolean {
  const { unit, options } = setting;
  const { called, names, hasAutomaticArray, staticArrays } = bodyOf(definition.declaration);
  if (hasAutomaticArray) return true;
  // A string that is only read can be at fault only if it may lack a NUL.
  const mayReadBadly = names.has('sizeof') || called.has('sizeof') || unit.declarationsOf(NONSTRING).length > 0;
  let readsStrings = false;
  for (const name of called) {
    const model = libraryFunction(name, options.wrappers)?.model;
    if (model === undefined && unit.declarationsOf(name).some((each) => headOf(each).makesPromises)) return true;
    if (model === undefined || !(isChecked(model) || model.kind === 'allocate')) continue;
    if (mayReadBadly || !onlyReadsStrings(model)) return true;
    readsStrings = true;
  }
  if (mayFailBySketch(sketchOf(definition.name, definition.declaration.tokens), setting)) return true;
  let arrays = staticArrays;
  if (arrays > (readsStrings ? 0 : 1)) return true;
  for (const name of names) {
    const isArray = unit
      .declarationsOf(name)
      .some((each) => each.bodyStart < 0 && each.inMainFile && headOf(each).declaresArray);
    if (isArray && (readsStrings || ++arrays > 1)) return true;
  }
  return false;
}

/** Whether it stores into something that may have a size, or gives another function something that may not fit. */
function mayFailBySketch({ calls, stores, sized }: Sketch, setting: Setting): boolean {
  const isArray = ({ points, root }: Operand): boolean =>
    (points & GLOBAL &&
      setting.unit.declarationsOf(root).some((each) => each.bodyStart < 0 && headOf(each).declaresArray)) ||
    (calls.some(({ name }) => name === root) && ((setting.traitsOf(root)?.flags ?? 0) & ALLOCATES) !== 0);
  if (stores.some((store) => store.points & MEMBER || store.points & sized || isArray(store))) return true;
  return calls.some(({ name, arguments: given }) => {
    const traits = libraryFunction(name, setting.options.wrappers) ? undefined : setting.traitsOf(name);
    if (traits === undefined) return false;
    if (
      traits.format ||
      given.some(({ passes, root }, index) => traits.deciding & bitOf(index) && (!passes || root === 'argv'))
    )
      return true;
    if (traits.written && given.some(({ root }, index) => root === 'sizeof' && traits.sizing & bitOf(index)))
      return true;
    return given.some((operand, index) => {
      if (traits.filled & bitOf(index) && operand.points & GLOBAL && traits.flags & COPIES_TEXT) return true;
      if (traits.counted & bitOf(index) && (operand.root === '"' || isArray(operand))) return true;
      return (
        (traits.written | traits.filled) & bitOf(index) &&
        (isArray(operand) || (operand.points & MEMBER && traits.flags & COPIES_TEXT))
      );
    });
  });
}
