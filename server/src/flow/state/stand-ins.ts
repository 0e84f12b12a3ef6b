// Nodes that stand for another function's source, so that its calls can be judged and worded like one's own.
import { unknownType } from '../../c/basic-types.js';
import type { Call, Expression, FunctionSymbol, StringLiteral, Variable } from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import { locate } from '../../preprocess/locate.js';
import { QuotedToken } from '../../preprocess/quoted.js';
import type { Location, Span } from '../../preprocess/token.js';
import type { Linear } from '../../ranges/linear.js';
import type { Definition, Requirement, Site, SiteRef, Written } from '../../summaries/summary.js';
import type { Known } from '../facts.js';
import { type MemoryObject, newObject } from './objects.js';

class SiteToken extends QuotedToken {
  constructor(
    readonly site: Site,
    locate: () => Location,
  ) {
    super(site.text, locate);
  }
}

const globals = new WeakMap<MemoryObject, Definition>();

/** The site that a stand-in was made from. */
export const quotedSite = ({ first }: Span): Site | undefined => (first instanceof SiteToken ? first.site : undefined);

/** What a summary said of a variable that this file cannot name. */
export const borrowedGlobal = (object: MemoryObject): Definition | undefined => globals.get(object);

/** The same site gives the same node, so that what is seen on several paths comes together. */
export class StandIns {
  private readonly made = new Map<object | string, unknown>();

  constructor(
    private readonly known: Known,
    /** Where a site shows if its file has gone. */
    private readonly fallback: Span,
  ) {}

  span(site: Site): Span {
    const { known, fallback } = this;
    const token = new SiteToken(site, () => known.locate(site) ?? locate(fallback));
    return { first: token, last: token };
  }

  expression({ site, type, ownType }: Written): Expression {
    return this.once(`expression ${keyOfSite(site)} ${type.kind}`, () => {
      const operand: Expression = { kind: 'opaque', ...this.span(site), type: ownType, operands: [] };
      return { kind: 'conversion', ...this.span(site), type, operand, isExplicit: false };
    });
  }

  call({ site, callee, type, arguments: given = [], route = [] }: CallShape): Call {
    return this.once(`call ${[site, ...route].map(keyOfSite).join(' ')}`, () => {
      const symbol = standInFunction(callee.text, type);
      const reference: Expression = { kind: 'function', ...this.span(callee), type: symbol.type, symbol };
      return {
        kind: 'call',
        ...this.span(site),
        type,
        callee: reference,
        arguments: given.map((each) => this.expression(each)),
      };
    });
  }

  literal(definition: Definition & { kind: 'literal' }): StringLiteral {
    const { units, element, site } = definition;
    const type = { kind: 'array', element, length: units.length + 1, lengthExpression: undefined } as const;
    return this.once(definition, () => ({ kind: 'string', ...this.span(site), type, units, tokens: [] }));
  }

  variable(site: Site, storage: Variable['storage']): Variable {
    const unset = { parameter: undefined, initializer: undefined, attributes: {}, isFileScope: false };
    return { kind: 'variable', ...unset, name: site.text, type: unknownType, storage, nameSpan: this.span(site) };
  }

  /** It counts as `outside`, since this file may reach the same memory by another way. */
  global(definition: Definition & { kind: 'global' }, size: Linear | undefined): MemoryObject {
    const origin = { kind: 'variable', variable: this.variable(definition.site, 'static') } as const;
    const object = newObject('outside', origin, () => definition.name, { size });
    globals.set(object, definition);
    return object;
  }

  private once<Node>(key: object | string, make: () => Node): Node {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as Node;
  }
}

type CallShape = Pick<Requirement, 'site' | 'callee' | 'type'> & Partial<Pick<Requirement, 'arguments' | 'route'>>;

export const keyOfSite = ({ owner, index }: SiteRef): string => `${owner} ${index}`;

/** It passes for the library's own, since the function that called it has settled that. */
export function standInFunction(name: string, returns: CType): FunctionSymbol {
  const type = { kind: 'function', returns, parameters: [], isVariadic: false, hasPrototype: false } as const;
  return { kind: 'function', name, type, attributes: {}, isDeclared: true, inSystemHeader: true };
}
