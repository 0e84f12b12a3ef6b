import type { Variable } from '../../c/tree.js';
import type { TranslationUnit } from '../../parse/unit.js';
import { headOf } from './outline.js';

export function linkageOf({ name, isFileScope }: Variable, unit: TranslationUnit): 'external' | 'file' | 'function' {
  if (!isFileScope) return 'function';
  return unit.declarationsOf(name).some((each) => headOf(each).isStatic) ? 'file' : 'external';
}
