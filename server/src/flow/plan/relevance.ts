// Tells from a function's tokens alone whether any check could apply, so that most functions are never parsed.

import { isAllocator, isChecked, isWriter, libraryFunction, onlyReadsStrings } from '../../libc/lookup.js';
import type { Model } from '../../libc/model.js';
import { isNameAt, keywordAt } from '../../parse/scan/keywords.js';
import { NONSTRING, outlineOf } from '../../parse/scan/outline.js';
import { inside, itemsIn, type Tokens, textAt } from '../../parse/scan/tokens.js';
import type { FunctionDefinition, TranslationUnit } from '../../parse/unit.js';

import type { AnalysisOptions, Glance } from '../facts.js';
import { bodyOf, headOf } from './outline.js';

const HELPER_DEPTH = 2;
/** The longest helper that is followed into. */
export const MAX_WRITER_TOKENS = 1500;
/** The longest helper that is followed only to see whether its arguments fit a buffer of its own. */
export const MAX_SETTER_TOKENS = 300;
const MAX_TYPEDEF_DEPTH = 8;

export function mayHaveFindings(
  definition: FunctionDefinition,
  unit: TranslationUnit,
  options: AnalysisOptions,
): boolean {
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
  for (const name of called) if (mayFailByArguments(name, { options, unit })) return true;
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

/** A helper is followed for a fault only if it is given a buffer, or is short and fills one of its own. */
function mayFailByArguments(name: string, scope: Scope): boolean {
  const declaration = scope.unit.definitionOf(name)?.declaration;
  if (declaration === undefined || !reaches(name, scope, HELPER_DEPTH, isWriter)) return false;
  if (declaration.tokens.length <= MAX_SETTER_TOKENS && reaches(name, scope, 1, isWriter)) return true;
  const head = declaration.tokens.slice(0, declaration.bodyStart);
  const opener = head.findIndex(({ text }) => text === name) + 1;
  const isPlain = head[opener]?.text === '(' && head.at(-1)?.text === ')';
  return (
    !isPlain ||
    itemsIn(head, inside(head, opener)).some(({ start, end }) => mayPointToBytes(head.slice(start, end), scope, 0))
  );
}

/** The tokens declare a parameter, or a typedef that a parameter uses with `stars` of its own. */
function mayPointToBytes(tokens: Tokens, scope: Scope, stars: number, depth = 0): boolean {
  const roleAt = (index: number) => keywordAt(tokens, index)?.role;
  const typeAt = tokens.findIndex(
    (_, index) => isNameAt(tokens, index) || roleAt(index) === 'basic' || roleAt(index) === 'tag',
  );
  if (roleAt(typeAt) === 'tag') return false;
  const levels = stars + tokens.filter(({ text }) => text === '*' || text === '[').length;
  if (roleAt(typeAt) === 'basic') return levels === 1;
  const typedef = scope.unit.declarationsOf(textAt(tokens, typeAt)).findLast((each) => outlineOf(each).isTypedef);
  return typedef === undefined || depth === MAX_TYPEDEF_DEPTH
    ? levels <= 1
    : mayPointToBytes(typedef.tokens, scope, levels, depth + 1);
}

interface Scope {
  readonly options: AnalysisOptions;
  readonly unit: TranslationUnit;
}

/** Whether the function of that name writes to a buffer through the library, itself or by a helper of its own. */
export function writerQuestion(name: string, options: AnalysisOptions, depth = HELPER_DEPTH): Glance['question'] {
  return (unit) => reaches(name, { options, unit }, depth, isWriter);
}

export function allocatorQuestion(name: string, options: AnalysisOptions): Glance['question'] {
  return (unit) => reaches(name, { options, unit }, HELPER_DEPTH, isAllocator);
}

function reaches(name: string, scope: Scope, depth: number, isSought: (model: Model) => boolean): boolean {
  const definition = scope.unit.definitionOf(name);
  if (definition === undefined || definition.declaration.tokens.length > MAX_WRITER_TOKENS) return false;
  for (const called of bodyOf(definition.declaration).called) {
    const model = libraryFunction(called, scope.options.wrappers)?.model;
    if (model === undefined ? depth > 1 && reaches(called, scope, depth - 1, isSought) : isSought(model)) return true;
  }
  return false;
}
