// Types and members in the form that summaries hold.
import type { CType, Member, RecordDefinition } from '../c/types.js';
import type { MemberName, PlainType } from './summary.js';

export function plainType(type: CType): PlainType {
  switch (type.kind) {
    case 'pointer':
      return { kind: 'pointer', size: type.size, to: plainType(type.to) };
    case 'integer':
    case 'floating':
    case 'void':
      return type;
    default:
      return { kind: 'unknown', size: undefined, isConst: type.isConst };
  }
}

export function memberName(member: Member | undefined): MemberName | undefined {
  if (member?.name === undefined) return undefined;
  return { tag: member.owner.tag, name: member.name, offset: member.offset, ownerSize: member.owner.size };
}

/** The member of that name in the type itself, or in a struct or array that it holds. */
export function memberIn(type: CType, sought: MemberName): Member | undefined {
  if (type.kind === 'array') return memberIn(type.element, sought);
  if (type.kind !== 'record') return undefined;
  const { record } = type;
  const found = foundIn.get(record) ?? new Map<string, Member | undefined>();
  const key = `${sought.tag} ${sought.name} ${sought.offset} ${sought.ownerSize}`;
  if (!found.has(key)) foundIn.set(record, found.set(key, search(record, sought)));
  return found.get(key);
}

/** An edit to a struct gives a new definition. */
const foundIn = new WeakMap<RecordDefinition, Map<string, Member | undefined>>();

function search({ tag, members = [], size }: RecordDefinition, sought: MemberName): Member | undefined {
  const isOwner = tag === sought.tag && size === sought.ownerSize;
  for (const member of members) {
    const isSought = isOwner && member.name === sought.name && member.offset === sought.offset;
    const found = isSought ? member : memberIn(member.type, sought);
    if (found) return found;
  }
  return undefined;
}
