// What only the whole file can settle: whether a member is a string.
import type { FunctionFacts } from '../flow/facts.js';
import type { Finding } from './finding.js';
import { stringUseNote } from './stringop-truncation.js';

export interface FunctionFindings {
  readonly facts: FunctionFacts;
  readonly findings: readonly Finding[];
}

/** The final findings of each function, given all the functions of a file. */
export function findingsOfFile(functions: readonly FunctionFindings[]): Finding[][] {
  return functions.map(({ findings }) => findings.flatMap((finding) => confirmed(finding, functions)));
}

/** Whether the rest of the file has no say in it. */
export const standsAlone = ({ ifReadAsString }: Finding): boolean => !ifReadAsString;

function confirmed(finding: Finding, functions: readonly FunctionFindings[]): Finding[] {
  const member = finding.ifReadAsString;
  if (!member) return [finding];
  const use = functions.map(({ facts }) => facts.membersReadAsStrings.get(member)).find((span) => span !== undefined);
  return use ? [{ ...finding, notes: [stringUseNote(use), ...finding.notes] }] : [];
}
