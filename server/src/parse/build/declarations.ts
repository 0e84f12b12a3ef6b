import { unknownType } from '../../c/basic-types.js';
import { compositeType, qualified, unqualified } from '../../c/compatibility.js';
import { resolveInitializer } from '../../c/initializer.js';
import type { FunctionSymbol, Initializer, Statement, Variable } from '../../c/tree.js';
import type { Attributes, CType, FunctionType } from '../../c/types.js';
import type { Span } from '../../preprocess/token.js';
import { attempt } from '../errors.js';
import { Lazy } from '../lazy.js';
import type { Syntax } from '../syntax.js';
import type { Context, FileAdditions, Piece } from '../piece.js';
import { typeSeen } from '../scan/specifiers.js';
import { type Range, textAt } from '../scan/tokens.js';
import type { Declared, ObjectBinding } from '../scope.js';
import { mergeAttributes } from './attributes.js';
import { type Base, type Declarator, readDeclarator, readSpecifiers } from './declarators.js';
import { initializerIn } from './initializers.js';
import { localVariable } from './variables.js';

/** One name of a declaration, with all that is said about it. */
interface Declaring {
  readonly context: Context;
  readonly base: Base;
  readonly declarator: Declarator;
  readonly name: string;
  readonly initializer: Range | undefined;
}

interface Initialised {
  readonly type: CType;
  readonly initializer: Initializer | undefined;
}

const NOT_UNDERSTOOD: Initializer = { entries: [], isUnderstood: false };

/** Declares the names in the piece's scope. Returns a statement for each variable that a block gains. */
export function readDeclaration(node: Syntax, piece: Piece): Statement[] {
  const base = readSpecifiers(node, piece);
  const statements: Statement[] = [];
  for (const item of node.children.slice(1)) {
    const [target, value] = item.type === 'init_declarator' ? item.children : [item];
    const declarator = readDeclarator(target, base, piece);
    const { name } = declarator;
    if (name === undefined) continue;
    const initializer = value && piece.range(value);
    const variable = declare({ context: piece.contextAt(item), base, declarator, name, initializer });
    if (variable) statements.push({ kind: 'declaration', variable });
  }
  return statements;
}

function declare(declaring: Declaring): Variable | undefined {
  const { context, base, declarator } = declaring;
  const { storage } = base.specifiers;
  if (storage.includes('typedef')) declareTypedef(declaring);
  else if (context.additions) declareInFile(declaring, context.additions);
  else if (declarator.type.kind === 'function') declareLocalFunction(declaring, declarator.type);
  else if (storage.includes('extern')) declareLocalExtern(declaring);
  else return declareLocal(declaring);
  return undefined;
}

function declareTypedef({ context, declarator, name }: Declaring): void {
  const { alignment } = declarator.written;
  const type = { ...declarator.type, alias: name, ...(alignment !== undefined && { alignment }) };
  context.scope.declare(name, { kind: 'typedef', type });
}

function declareInFile(declaring: Declaring, additions: FileAdditions): void {
  const { context, name } = declaring;
  const declared = new FileDeclarator(declaring, additions);
  additions.objects.set(name, declared);
  const symbol = context.scope.file.symbolNamed(name, declared.isFunction);
  if (symbol) context.scope.declare(name, new FileBinding(symbol, declared));
}

/** Its initializer waits until it is asked for, or the type depends on it. */
class FileDeclarator implements Declared {
  readonly isFunction: boolean;
  readonly attributes: Attributes;
  readonly nameSpan: Span;
  readonly hasInitializer: boolean;
  readonly isExtern: boolean;
  private readonly writtenType: CType;
  private readonly typeNeedsInitializer: boolean;
  private readonly initialised: Lazy<Initialised> | undefined;

  constructor(declaring: Declaring, additions: FileAdditions) {
    const { context, base, declarator, initializer } = declaring;
    const { type } = declarator;
    this.isFunction = type.kind === 'function';
    this.attributes = attributesOf(declaring);
    this.nameSpan = declarator.nameSpan;
    this.hasInitializer = initializer !== undefined;
    this.isExtern = base.specifiers.storage.includes('extern');
    this.writtenType = type;
    this.typeNeedsInitializer = isInferred(base) || (type.kind === 'array' && !type.lengthExpression);
    if (!initializer) return;
    const unread = { type: isInferred(base) ? unknownType : type, initializer: NOT_UNDERSTOOD };
    const read = () => initialise({ ...declaring, context: { ...context, additions: undefined } });
    this.initialised = new Lazy(
      () => attempt(read) ?? unread,
      unread,
      () => additions.isComplete,
    );
  }

  get type(): CType {
    return this.initialised && this.typeNeedsInitializer ? this.initialised.value.type : this.writtenType;
  }

  get initializer(): Initializer | undefined {
    return this.initialised?.value.initializer;
  }
}

class FileBinding implements ObjectBinding {
  readonly kind = 'object';

  constructor(
    readonly symbol: ObjectBinding['symbol'],
    private readonly declared: Declared,
  ) {}

  get type(): CType {
    return this.declared.type;
  }
}

function declareLocalFunction(declaring: Declaring, type: FunctionType): void {
  const { context, name } = declaring;
  const attributes = attributesOf(declaring);
  const own: FunctionSymbol = { kind: 'function', name, type, attributes, isDeclared: true, inSystemHeader: false };
  const symbol = context.scope.file.symbolNamed(name, true) ?? own;
  context.scope.declare(name, { kind: 'object', symbol, type: withEarlierType(declaring) });
}

function declareLocalExtern(declaring: Declaring): void {
  const { context, name } = declaring;
  const shared = context.scope.file.symbolNamed(name, false);
  const declared = withEarlierType(declaring);
  // Another function that declares it gets a variable of its own, so this one may change unseen.
  const type = shared || declared.kind === 'array' ? declared : qualified(declared, { isVolatile: true });
  const symbol = shared ?? { ...newVariable(declaring, 'static'), type, isFileScope: true };
  context.scope.declare(name, { kind: 'object', symbol, type });
}

function withEarlierType({ context, declarator, name }: Declaring): CType {
  const earlier = context.scope.file.lookUp(name);
  return earlier?.kind === 'object' ? compositeType(earlier.type, declarator.type) : declarator.type;
}

function declareLocal(declaring: Declaring): Variable {
  const { context, name } = declaring;
  const variable = newVariable(declaring, isStatic(declaring) ? 'static' : 'automatic');
  // It is in scope in its own initializer, which may then complete its type.
  const binding = { kind: 'object' as const, symbol: variable, type: variable.type };
  context.scope.declare(name, binding);
  const { type, initializer } = initialise(declaring);
  binding.type = type;
  return Object.assign(variable, { type, initializer });
}

function newVariable(declaring: Declaring, storage: Variable['storage']): Variable {
  const { type, nameSpan } = declaring.declarator;
  return { ...localVariable(declaring.name, type, nameSpan), storage, attributes: attributesOf(declaring) };
}

function initialise({ context, base, declarator, initializer }: Declaring): Initialised {
  if (!initializer) return { type: declarator.type, initializer };
  const { operators, target } = context.setting;
  const written = initializerIn(context, initializer);
  const infers = isInferred(base) && written.kind !== 'braces';
  const type = infers ? qualified(unqualified(operators.value(written).type), base.type) : declarator.type;
  return resolveInitializer(type, written, target);
}

/** `__auto_type x = ...`, or C23's `auto x = ...`. */
function isInferred({ specifiers }: Base): boolean {
  const { storage } = specifiers;
  return typeSeen(specifiers) === 'none' && (storage.includes('auto') || storage.includes('constexpr'));
}

/** An unknown macro before the type may be a storage class, and then its name says so. */
function isStatic({ context, base: { specifiers } }: Declaring): boolean {
  const { storage, unknownWords } = specifiers;
  if (storage.includes('static') || storage.includes('_Thread_local')) return true;
  const macros = typeSeen(specifiers) === 'known' ? unknownWords : unknownWords.slice(0, -1);
  return macros.some((index) => /static|local|thread|tls|private/i.test(textAt(context.setting.tokens, index)));
}

function attributesOf({ base, declarator }: Declaring): Attributes {
  const { attributes } = declarator.written;
  return base.specifiers.storage.includes('constexpr') ? mergeAttributes(attributes, { constexpr: true }) : attributes;
}
