import { sizeOf } from '../c/layout.js';
import type { FunctionSymbol, Variable } from '../c/tree.js';
import type { CType } from '../c/types.js';
import type { Summary } from './summary.js';

/** Whether two definitions of one name do the same, wherever each is written. */
export function doAgree(a: Summary, b: Summary): boolean {
  const hasOwnStatics = a.symbols.some((each) => each.kind === 'global' && each.linkage !== 'external');
  const placeless = (summary: Summary) =>
    JSON.stringify(summary, (key, value: unknown) => (key === 'owner' || key === 'file' ? undefined : value));
  return a === b || (!hasOwnStatics && placeless(a) === placeless(b));
}

/** False if the caller declares it as something else than its definition is. */
export function fitsDeclaration(summary: Summary, declared: FunctionSymbol | Variable): boolean {
  if (summary.kind === 'variable') {
    if (declared.kind !== 'variable') return false;
    return (
      (sizeOf(declared.type) || summary.size) === summary.size &&
      isPassedAlike(innermost(declared.type), summary.element)
    );
  }
  if (declared.kind !== 'function') return false;
  const { hasPrototype, isVariadic, parameters, returns } = declared.type;
  if (!isPassedAlike(returns, summary.returns)) return false;
  return (
    !hasPrototype ||
    (isVariadic === summary.isVariadic &&
      parameters.length === summary.parameters.length &&
      summary.parameters.every(({ type }, index) => isPassedAlike(type, parameters[index]?.type ?? type)))
  );
}

export const innermost = (type: CType): CType => (type.kind === 'array' ? innermost(type.element) : type);

function isPassedAlike(a: CType, b: CType): boolean {
  if ([a, b].some(({ kind }) => kind === 'unknown' || kind === 'record')) return true;
  return a.kind === b.kind && sizeOf(a) === sizeOf(b);
}
