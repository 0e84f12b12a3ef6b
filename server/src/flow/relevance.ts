// Tells from a function's tokens alone whether any check could apply, so that most functions are never parsed.

import { isAllocator, isChecked, isWriter, libraryFunction, onlyReadsStrings } from '../libc/lookup.js';
import type { Model } from '../libc/model.js';
import { NONSTRING } from '../parse/scan/outline.js';
import type { FunctionDefinition, TranslationUnit } from '../parse/unit.js';
import type { TopLevel } from '../preprocess/top-level.js';
import type { AnalysisOptions, Glance } from './facts.js';

interface Outline {
  readonly called: ReadonlySet<string>;
  /** The other names that it mentions. */
  readonly names: ReadonlySet<string>;
  readonly hasLocalArray: boolean;
  /** It has `restrict`, `[static`, or an `access` or `format` attribute. */
  readonly makesPromises: boolean;
  readonly declaresArray: boolean;
}

const PROMISES = /^(__)?(restrict|access|format)(__)?$/;
const NOT_TYPES: ReadonlySet<string> = new Set(['return', 'else', 'sizeof', 'case', 'do']);
const HELPER_DEPTH = 2;
/** The longest helper that is followed into. */
export const MAX_WRITER_TOKENS = 1500;

export function mayHaveFindings(
  definition: FunctionDefinition,
  unit: TranslationUnit,
  options: AnalysisOptions,
): boolean {
  const { called, names, hasLocalArray } = outlineOf(definition.declaration);
  if (hasLocalArray) return true;
  // A string that is only read can be at fault only if it may lack a NUL.
  const mayReadBadly = names.has('sizeof') || called.has('sizeof') || unit.declarationsOf(NONSTRING).length > 0;
  let readsStrings = false;
  for (const name of called) {
    const model = libraryFunction(name, options.wrappers)?.model;
    if (model === undefined && unit.declarationsOf(name).some((each) => outlineOf(each).makesPromises)) return true;
    if (model === undefined || !(isChecked(model) || model.kind === 'allocate')) continue;
    if (mayReadBadly || !onlyReadsStrings(model)) return true;
    readsStrings = true;
  }
  for (const name of called) if (reaches(name, { options, unit }, HELPER_DEPTH, isWriter)) return true;
  let arrays = 0;
  for (const name of names) {
    const isArray = unit
      .declarationsOf(name)
      .some((each) => each.bodyStart < 0 && each.inMainFile && outlineOf(each).declaresArray);
    if (isArray && (readsStrings || ++arrays > 1)) return true;
  }
  return false;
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
  for (const called of outlineOf(definition.declaration).called) {
    const model = libraryFunction(called, scope.options.wrappers)?.model;
    if (model === undefined ? depth > 1 && reaches(called, scope, depth - 1, isSought) : isSought(model)) return true;
  }
  return false;
}

/** A declaration's tokens never change, so an entry goes only with its declaration. */
const outlines = new WeakMap<TopLevel, Outline>();

function outlineOf(declaration: TopLevel): Outline {
  const outline = outlines.get(declaration) ?? scan(declaration);
  outlines.set(declaration, outline);
  return outline;
}

function scan({ tokens, bodyStart }: TopLevel): Outline {
  const outline = {
    called: new Set<string>(),
    names: new Set<string>(),
    hasLocalArray: false,
    makesPromises: false,
    declaresArray: false,
  };
  tokens.forEach(({ kind, text }, index) => {
    if (kind !== 'identifier') return;
    const [before, after] = [tokens[index - 1], tokens[index + 1]?.text];
    if (bodyStart < 0 || index < bodyStart) {
      outline.makesPromises ||= PROMISES.test(text) || (text === 'static' && before?.text === '[');
      outline.declaresArray ||= after === '[';
    } else if (after === '(') outline.called.add(text);
    else if (before?.text !== '.' && before?.text !== '->') {
      outline.names.add(text);
      outline.hasLocalArray ||= after === '[' && before?.kind === 'identifier' && !NOT_TYPES.has(before.text);
    }
  });
  return outline;
}
