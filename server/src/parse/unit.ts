import type { Target } from '../c/target.js';
import type { FunctionBody, Variable } from '../c/tree.js';
import type { TopLevel } from '../preprocess/top-level.js';

/** A preprocessed file, indexed by name. Nothing is parsed until it is asked for. */
export interface TranslationUnit {
  readonly target: Target;
  /** The functions that the main file defines, in order. */
  readonly functions: readonly FunctionDefinition[];
  /**
   * Every name for which `definitionOf` or `declarationsOf` may answer otherwise than in the file's previous unit.
   * Empty in the first.
   */
  readonly changedNames: ReadonlySet<string>;
  /** The function of that name whose body is visible, in the main file or a header. */
  definitionOf(name: string): FunctionDefinition | undefined;
  /** The variable that the file scope declares under that name. */
  variableOf(name: string): Variable | undefined;
  /** The file-scope declarations of an ordinary name, unparsed and in order. */
  declarationsOf(name: string): readonly TopLevel[];
}

/** The same object stands for as long as `parse()` would give the same tree, so results may be keyed on it. */
export interface FunctionDefinition {
  readonly name: string;
  readonly declaration: TopLevel;
  parse(): FunctionBody | Unreadable;
}

export interface Unreadable {
  readonly problem: string;
}
