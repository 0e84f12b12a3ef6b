import type { Member, RecordDefinition } from './types.js';

/** The way to a named member, through any anonymous structs and unions that hold it. */
export function memberPath(record: RecordDefinition, name: string): Member[] | undefined {
  for (const member of record.members ?? []) {
    if (member.name === name) return [member];
    const inner = member.name === undefined && member.type.kind === 'record' && memberPath(member.type.record, name);
    if (inner) return [member, ...inner];
  }
  return undefined;
}
