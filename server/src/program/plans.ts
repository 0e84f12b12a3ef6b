// A plan names the summaries that an analysis wants, and leaves it to others to find them.
import type { FunctionSymbol, Variable } from '../c/tree.js';
import type { Goal, Known, Setting } from '../flow/facts.js';
import { type Plan, prepare } from '../flow/plan/plan.js';
import { scanSpecifiers } from '../parse/scan/specifiers.js';
import type { FunctionDefinition, TranslationUnit, Unreadable } from '../parse/unit.js';
import type { TopLevel } from '../preprocess/top-level.js';
import { fitsDeclaration } from '../summaries/compare.js';
import type { FunctionSummary, VariableSummary } from '../summaries/summary.js';

export type AnySummary = FunctionSummary | VariableSummary;

export interface Subject {
  readonly kind: 'function' | 'variable';
  readonly name: string;
}

export interface Want extends Subject {
  /** The file or its headers define it, so the index is not asked. */
  readonly isLocal: boolean;
}

export interface LinkedPlan {
  readonly prepared: Plan;
  readonly wants: readonly Want[];
  /** One for each want. */
  readonly symbols: readonly (FunctionSymbol | Variable)[];
}

export function planOf(definition: FunctionDefinition, setting: Setting, goal: Goal): LinkedPlan | Unreadable {
  const prepared = prepare(definition, setting, goal);
  if ('problem' in prepared) return prepared;
  const { unit } = setting;
  const symbols = [...prepared.wantedFunctions, ...prepared.wantedVariables].filter(
    // The linker may put another definition in the place of a weak one.
    (symbol) => !symbol.attributes.weak && (isDefinedIn(unit, symbol) || mayBeDefinedElsewhere(unit, symbol.name)),
  );
  const wants = symbols.map((symbol) => ({ kind: symbol.kind, name: symbol.name, isLocal: isDefinedIn(unit, symbol) }));
  return { prepared, wants, symbols };
}

/** `summaries` answer the plan's wants. Also gives the names whose definitions disagree with this file's declarations. */
export function knownFor(
  { symbols }: LinkedPlan,
  summaries: readonly (AnySummary | undefined)[],
  locate: Known['locate'],
): { known: Known; misfits: string[] } {
  const known = {
    functions: new Map<string, FunctionSummary>(),
    variables: new Map<string, VariableSummary>(),
    locate,
  };
  const misfits: string[] = [];
  symbols.forEach((symbol, index) => {
    const summary = summaries[index];
    if (!summary) return;
    if (!fitsDeclaration(summary, symbol)) misfits.push(symbol.name);
    else if (symbol.kind === 'function') known.functions.set(symbol.name, summary as FunctionSummary);
    else known.variables.set(symbol.name, summary as VariableSummary);
  });
  return { known, misfits };
}

export function isDefinedIn(unit: TranslationUnit, { kind, name }: Subject): boolean {
  if (kind === 'function') return unit.definitionOf(name) !== undefined;
  const variable = unit.variableOf(name);
  if (!variable) return false;
  return unit.declarationsOf(name).some((each) => !hasStorage(each, 'extern')) || variable.initializer !== undefined;
}

export function isStatic(unit: TranslationUnit, name: string): boolean {
  return unit.declarationsOf(name).some((declaration) => hasStorage(declaration, 'static'));
}

function mayBeDefinedElsewhere(unit: TranslationUnit, name: string): boolean {
  return !unit.declarationsOf(name).some(({ inSystemHeader }) => inSystemHeader) && !isStatic(unit, name);
}

function hasStorage({ tokens }: TopLevel, storage: string): boolean {
  const names = { kindOf: () => undefined, isInFunction: false };
  return scanSpecifiers({ tokens, names }, 0, 'named').storage.includes(storage);
}
