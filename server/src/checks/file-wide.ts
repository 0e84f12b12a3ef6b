// What only the whole file can settle: whether a helper has a finding on its own, and whether a member is a string.
import type { FunctionFacts } from '../flow/facts.js';
import type { Token } from '../preprocess/token.js';
import type { Finding } from './finding.js';
import { isInHelper } from './helpers.js';
import { stringUseNote } from './stringop-truncation.js';

export interface FunctionFindings {
  readonly facts: FunctionFacts;
  readonly findings: readonly Finding[];
}

/** The final findings of each function, given all the functions of a file. */
export function findingsOfFile(functions: readonly FunctionFindings[]): Finding[][] {
  // Keyed by token, since a helper may have been parsed again between its own analysis and its caller's.
  const byFault = new Map<Token, Finding[]>();
  for (const finding of functions.flatMap(({ findings }) => findings)) {
    const fault = faultOf(finding);
    byFault.set(fault, [...(byFault.get(fault) ?? []), finding]);
  }
  const isReportedInHelper = (finding: Finding, facts: FunctionFacts) => {
    const { inHelper, code } = finding;
    return (
      inHelper !== undefined &&
      (byFault.get(faultOf(finding)) ?? []).some(
        (other) => other.code === code && (!other.inHelper || isInHelper(other.within, inHelper.name, facts)),
      )
    );
  };
  return functions.map(({ facts, findings }) =>
    findings
      .filter((finding) => !isReportedInHelper(finding, facts))
      .flatMap((finding) => confirmed(finding, functions)),
  );
}

const faultOf = ({ cause, inHelper, within }: Finding): Token => (cause ?? inHelper?.fault ?? within).first;

/** Whether the rest of the file has no say in it. */
export const standsAlone = ({ inHelper, ifReadAsString }: Finding): boolean => !inHelper && !ifReadAsString;

function confirmed(finding: Finding, functions: readonly FunctionFindings[]): Finding[] {
  const member = finding.ifReadAsString;
  if (!member) return [finding];
  const use = functions.map(({ facts }) => facts.membersReadAsStrings.get(member)).find((span) => span !== undefined);
  return use ? [{ ...finding, notes: [stringUseNote(use), ...finding.notes] }] : [];
}
