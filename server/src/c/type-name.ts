import type { CType, FunctionType } from './types.js';

/** The type as C spells it, by the typedef names that the source used: `const char *`, `uint8_t[4]`. */
export function typeName(type: CType): string {
  return spell(type, '');
}

/** Wraps `declarator`, the part already spelled, in the type's own syntax. */
function spell(type: CType, declarator: string): string {
  if (type.alias !== undefined) return withBase(type, type.alias, declarator);
  switch (type.kind) {
    case 'pointer': {
      const qualifiers = qualifiersOf(type).join(' ');
      const pointer = `*${qualifiers}${qualifiers && declarator ? ' ' : ''}${declarator}`;
      const bindsTighter = type.to.alias === undefined && (type.to.kind === 'array' || type.to.kind === 'function');
      return spell(type.to, bindsTighter ? `(${pointer})` : pointer);
    }
    case 'array':
      return spell(type.element, `${declarator}[${type.length ?? ''}]`);
    case 'function':
      return spell(type.returns, `${declarator}(${parameterList(type)})`);
    case 'record':
      return withBase(type, `${type.record.keyword} ${type.record.tag ?? '<anonymous>'}`, declarator);
    case 'void':
      return withBase(type, 'void', declarator);
    case 'unknown':
      return withBase(type, '<unknown>', declarator);
    default:
      return withBase(type, type.name, declarator);
  }
}

function withBase(type: CType, name: string, declarator: string): string {
  const gap = declarator === '' || declarator.startsWith('[') ? '' : ' ';
  return `${[...qualifiersOf(type), name].join(' ')}${gap}${declarator}`;
}

function qualifiersOf(type: CType): string[] {
  const qualifiers: string[] = [];
  if (type.isConst) qualifiers.push('const');
  if (type.isVolatile) qualifiers.push('volatile');
  if (type.isRestrict) qualifiers.push('restrict');
  return qualifiers;
}

function parameterList(type: FunctionType): string {
  const names = type.parameters.map((parameter) => typeName(parameter.type));
  if (type.isVariadic) names.push('...');
  return names.length === 0 && type.hasPrototype ? 'void' : names.join(', ');
}
