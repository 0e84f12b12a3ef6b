import type { FunctionSymbol, Initializer, Variable } from '../c/tree.js';
import type { Attributes, CType, IntegerType, RecordDefinition } from '../c/types.js';
import type { Span } from '../preprocess/token.js';
import type { NameKind, Names } from './scan/guesses.js';

export type Binding =
  | { readonly kind: 'typedef'; readonly type: CType }
  | { readonly kind: 'enumerator'; readonly type: IntegerType; readonly value: bigint | undefined }
  | ObjectBinding;

/** A variable or function, with the type that the declarations in sight give it. */
export interface ObjectBinding {
  readonly kind: 'object';
  readonly symbol: Variable | FunctionSymbol;
  readonly type: CType;
}

/** What one file-scope declarator says about a variable or function. */
export interface Declared {
  readonly isFunction: boolean;
  readonly type: CType;
  readonly attributes: Attributes;
  readonly nameSpan: Span;
  readonly hasInitializer: boolean;
  readonly isExtern: boolean;
  readonly initializer: Initializer | undefined;
}

export type RecordBody = Pick<RecordDefinition, 'members' | 'size' | 'alignment'>;

/** The file as one declaration sees it. */
export interface FileView {
  kindOf(name: string): NameKind | undefined;
  lookUp(name: string): Binding | undefined;
  enumNamed(tag: string): CType | undefined;
  /** The file's one record with that tag, incomplete if nothing defines it. */
  recordNamed(keyword: RecordDefinition['keyword'], tag: string): RecordDefinition;
  /** The file's one variable or function of that name, wherever in the file it is declared. */
  symbolNamed(name: string, isFunction: boolean): Variable | FunctionSymbol | undefined;
  /** The symbol for calling a name that is not declared. */
  implicitFunction(name: string): FunctionSymbol;
}

/** A block, a parameter list, or the names of one file-scope declaration. */
export class Scope implements Names {
  /** The type of the subject, in the scope of a `switch`. */
  private subjectType: CType | undefined;
  private bindings: Map<string, Binding> | undefined;
  private tags: Map<string, CType> | undefined;
  private labels: Map<string, string> | undefined;

  constructor(
    readonly file: FileView,
    readonly isInFunction: boolean,
    private readonly parent?: Scope,
  ) {}

  inner(): Scope {
    return new Scope(this.file, this.isInFunction, this);
  }

  declare(name: string, binding: Binding): void {
    (this.bindings ??= new Map()).set(name, binding);
  }

  declareTag(key: string, type: CType): void {
    (this.tags ??= new Map()).set(key, type);
  }

  /** `__label__` lets several blocks of one function use one name. */
  declareLabel(name: string, uniqueName: string): void {
    (this.labels ??= new Map()).set(name, uniqueName);
  }

  enterSwitch(subjectType: CType): void {
    this.subjectType = subjectType;
  }

  switchedType(): CType | undefined {
    return this.subjectType ?? this.parent?.switchedType();
  }

  own(name: string): Binding | undefined {
    return this.bindings?.get(name);
  }

  ownTag(key: string): CType | undefined {
    return this.tags?.get(key);
  }

  /** Looks in this scope and those around it, but not in the file. */
  local(name: string): Binding | undefined {
    return this.bindings?.get(name) ?? this.parent?.local(name);
  }

  localTag(key: string): CType | undefined {
    return this.tags?.get(key) ?? this.parent?.localTag(key);
  }

  label(name: string): string {
    return this.labels?.get(name) ?? this.parent?.label(name) ?? name;
  }

  lookUp(name: string): Binding | undefined {
    return this.local(name) ?? this.file.lookUp(name);
  }

  kindOf(name: string): NameKind | undefined {
    const binding = this.local(name);
    if (!binding) return this.file.kindOf(name);
    return binding.kind === 'typedef' ? 'type' : 'local';
  }
}
