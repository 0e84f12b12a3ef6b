import type { Variable } from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import type { Span } from '../../preprocess/token.js';

/** An automatic variable with no attributes and no initializer, from which the other kinds are spread. */
export function localVariable(name: string, type: CType, nameSpan: Span): Variable {
  return {
    kind: 'variable',
    name,
    type,
    storage: 'automatic',
    isFileScope: false,
    parameter: undefined,
    attributes: {},
    nameSpan,
    initializer: undefined,
  };
}
