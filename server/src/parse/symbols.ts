import { unknownType } from '../c/basic-types.js';
import { compositeType } from '../c/compatibility.js';
import type { FunctionSymbol, Initializer, Variable } from '../c/tree.js';
import type { Attributes, CType, FunctionType } from '../c/types.js';
import type { Span } from '../preprocess/token.js';
import { mergeAttributes } from './build/attributes.js';
import { UNDECLARED } from './builtins.js';
import type { Declared } from './scope.js';

/** One name's declarations, in order, from all over the file. */
type Declarations = () => readonly Declared[];

export function compositeOf(declarations: readonly Declared[]): CType {
  return declarations.reduce<CType>((type, declared) => compositeType(type, declared.type), unknownType);
}

/** The file's one symbol for a name. Its declarations are parsed and merged when something is asked of it. */
abstract class FileSymbol {
  private merged: { type?: CType; attributes?: Attributes } = {};

  constructor(
    readonly name: string,
    protected readonly declarations: Declarations,
  ) {}

  get attributes(): Attributes {
    this.merged.attributes ??= this.declarations().reduce(
      (all, { attributes }) => mergeAttributes(all, attributes),
      {},
    );
    return this.merged.attributes;
  }

  /** To be called when a declaration gets new tokens that say the same. */
  refresh(): void {
    this.merged = {};
  }

  protected get composite(): CType {
    this.merged.type ??= compositeOf(this.declarations());
    return this.merged.type;
  }
}

export class FileFunction extends FileSymbol implements FunctionSymbol {
  readonly kind = 'function';
  readonly isDeclared = true;

  constructor(
    name: string,
    declarations: Declarations,
    readonly inSystemHeader: boolean,
  ) {
    super(name, declarations);
  }

  get type(): FunctionType {
    const type = this.composite;
    return type.kind === 'function' ? type : UNDECLARED;
  }
}

export class FileVariable extends FileSymbol implements Variable {
  readonly kind = 'variable';
  readonly storage = 'static';
  readonly isFileScope = true;
  readonly parameter = undefined;

  /** `mention` stands in for the name if no declaration of it can be read. */
  constructor(
    name: string,
    declarations: Declarations,
    private readonly mention: Span,
  ) {
    super(name, declarations);
  }

  get type(): CType {
    return this.composite;
  }

  get nameSpan(): Span {
    return this.definition?.nameSpan ?? this.mention;
  }

  get initializer(): Initializer | undefined {
    return this.definition?.initializer;
  }

  private get definition(): Declared | undefined {
    const all = this.declarations();
    return all.find(({ hasInitializer }) => hasInitializer) ?? all.findLast(({ isExtern }) => !isExtern) ?? all[0];
  }
}
