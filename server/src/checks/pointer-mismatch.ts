import type { Mismatch } from '../flow/facts.js';
import { type Finding, noFixes } from './finding.js';
import { bufferNotes } from './notes.js';
import { quoteName } from './wording.js';

export function checkPointerMismatch({ operation, left, right }: Mismatch): Finding[] {
  const action = operation.operator === '-' ? 'subtracts' : 'orders';
  return [
    {
      code: 'pointer-mismatch',
      severity: 'warning',
      message: `'${operation.operator}' ${action} pointers into two different objects, ${quoteName(left)} and ${quoteName(right)}`,
      within: operation,
      place: operation,
      marks: [],
      notes: [left, right].flatMap(bufferNotes),
      fixes: noFixes,
    },
  ];
}
