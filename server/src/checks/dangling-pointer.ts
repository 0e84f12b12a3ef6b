import type { Dangling } from '../flow/facts.js';
import { type Finding, noFixes } from './finding.js';
import { quote } from './wording.js';

export function checkDanglingPointer({ pointer, local, global }: Dangling): Finding[] {
  const name = quote(local.name);
  const escape = global ? `${quote(global.name)} is left pointing into ${name}` : `this returns a pointer into ${name}`;
  return [
    {
      code: 'dangling-pointer',
      severity: 'warning',
      message: `${escape}, which no longer exists once the function returns`,
      within: pointer,
      place: pointer,
      marks: [],
      notes: [{ place: local.nameSpan, message: `${name} is a local variable` }],
      fixes: noFixes,
    },
  ];
}
