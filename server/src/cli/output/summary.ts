// The closing words of a run. Silence must never hide that code went unread.
import { describeInactiveCode } from '../../preprocess/inactive-code.js';
import type { Remark, Summary } from '../../service/results.js';
import type { Outcome, Tallies } from '../results.js';
import { count, shortPath } from '../terminal.js';

const MAX_LISTED = 10;

export function closingLine({ diagnostics, summary, failures, tallies }: Outcome): string {
  const amount = (severity: string) => diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
  const findings = [count(amount('error'), 'error'), count(amount('warning'), 'warning'), `${amount('info')} info`];
  const skipped = summary.skippedFunctions.length;
  const { baseline, written, since, fixes } = tallies;
  const none = (baseline?.known ?? 0) + (since?.known ?? 0) > 0 ? 'no new findings' : 'no findings';
  const shown = findings.filter((text) => !text.startsWith('0 ')).join(', ') || none;
  const recorded = written?.reduce((sum, one) => sum + one.findings, 0);
  const stale = baseline?.stale.length;
  return [
    `${recorded === undefined ? shown : count(recorded, 'finding')} in ${count(summary.files, 'file')}`,
    ...(baseline ? [`${baseline.known} in the baseline`] : []),
    ...(stale ? [`${stale} stale baseline ${stale === 1 ? 'entry' : 'entries'}`] : []),
    ...(since ? [`${since.known} already in ${since.revision}`] : []),
    ...(fixes ? [fixesClause(fixes)] : []),
    `${summary.callsProvenToFit} of ${count(summary.calls, 'call')} proven to fit`,
    ...(summary.stores > 0 ? [`${summary.storesProvenToFit} of ${count(summary.stores, 'store')} proven to fit`] : []),
    ...(skipped > 0 ? [`${skipped} of ${count(summary.functions, 'function')} skipped`] : []),
    ...(failures.length > 0 ? [`${count(failures.length, 'path')} not read`] : []),
  ].join('; ');
}

function fixesClause({ applied, files, isWritten }: NonNullable<Tallies['fixes']>): string {
  if (applied === 0) return 'nothing to fix';
  return `${applied} ${applied === 1 ? 'fix' : 'fixes'} ${isWritten ? 'applied to' : 'for'} ${count(files.length, 'file')}`;
}

export function tallyRemarks({ baseline, written = [], fixes }: Tallies, inFull: boolean): string[] {
  const stale = inFull ? (baseline?.stale ?? []) : [];
  const refused = fixes?.refused ?? 0;
  return [
    ...stale.map((entry) => `${entry.file}: stale baseline entry: ${entry.code} in '${entry.function}'`),
    ...written.map(({ file, findings }) => `recorded ${count(findings, 'finding')} in ${file}`),
    ...(fixes?.isWritten ? fixes.files : []).map((file) => `fixed ${file}`),
    ...(refused > 0 ? [`${count(refused, 'finding')} not fixed, since the fix did not pass a second check`] : []),
  ];
}

/** What went unread, and why. Unless `inFull`, each list is cut short. */
export function unreadRemarks(summary: Summary, inFull: boolean): string[] {
  const cut = (items: readonly string[], kind: string) => {
    const unique = [...new Set(items)];
    const hidden = inFull ? 0 : unique.length - MAX_LISTED;
    return hidden > 0 ? [...unique.slice(0, MAX_LISTED), `and ${hidden} more ${kind}(--verbose lists all)`] : unique;
  };
  const { problems, skippedFunctions, reducedEffort, missingHeaders, internalFaults } = summary;
  const remarks = [
    ...cut(
      problems.map((problem) => `${at(problem)}: ${problem.reason}`),
      'problems ',
    ),
    ...cut(
      skippedFunctions.map((one) => `${at(one)}: skipped '${one.name}': ${one.reason}`),
      'skipped functions ',
    ),
  ];
  if (inFull) remarks.push(...reducedEffort.map((one) => `${at(one)}: in '${one.name}', ${one.reason}`));
  else if (reducedEffort.length > 0) {
    remarks.push(`the step budget ran out in ${count(reducedEffort.length, 'function')}, so less is known there`);
  }
  if (missingHeaders.length > 0) {
    const names = cut(missingHeaders, '').join(', ');
    remarks.push(
      `${count(missingHeaders.length, 'header')} not found, so some values are unknown (-I adds a folder): ${names}`,
    );
  }
  const inactive = describeInactiveCode(summary.inactiveCode);
  if (inactive !== undefined)
    remarks.push(`${inactive}${summary.inactiveCode.switches.length > 0 ? '; -D defines one' : ''}`);
  if (internalFaults > 0) remarks.push(`${count(internalFaults, 'fault')} inside strfit; STRFIT_DEBUG=1 shows where`);
  return remarks;
}

function at({ path, line }: Remark): string {
  return `${shortPath(path)}:${line}`;
}
