// What a function's declaration asks of its callers.
import { isWideCharacter } from '../../c/pointer-types.js';
import type { FunctionSymbol } from '../../c/tree.js';
import type { Parameter } from '../../c/types.js';

/** Whether its declaration says how large a buffer must be. */
export function promisesSize({ attributes, type }: FunctionSymbol): boolean {
  return attributes.access !== undefined || type.parameters.some(statesLength);
}

/** Without `static`, only arrays of characters count, and `const char name[32]` is merely a string. */
export function statesLength({ declaredArray }: Parameter): boolean {
  if (declaredArray === undefined) return false;
  const { element, length, lengthExpression } = declaredArray.type;
  if (declaredArray.isStatic) return true;
  if (element.kind !== 'integer' || lengthExpression === undefined || (length !== undefined && length < 2))
    return false;
  const isText = element.name === 'char' || isWideCharacter(element);
  return isText ? !element.isConst : element.size === 1;
}

export function makesPromises(symbol: FunctionSymbol): boolean {
  return (
    symbol.attributes.format !== undefined ||
    promisesSize(symbol) ||
    symbol.type.parameters.some((each) => each.type.isRestrict)
  );
}
