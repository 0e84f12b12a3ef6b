import { NOT_C } from '../preprocess/cplusplus.js';
import { describeInactiveCode } from '../preprocess/inactive-code.js';
import type { Summary } from '../service/results.js';
import { printable } from '../service/printable.js';
import type { FileInfo, FileStatus } from './protocol.js';
import type { FileSettings } from './workspace.js';

export function fileStatusOf(uri: string, settings: FileSettings, summary: Summary, isIndexing = false): FileStatus {
  return {
    uri,
    level: settings.configuration.level,
    target: settings.configuration.target.name,
    isExcluded: settings.isExcluded,
    isCpp: summary.problems.some(({ reason }) => reason.startsWith(NOT_C)),
    isIndexing,
    calls: summary.calls,
    callsProvenToFit: summary.callsProvenToFit,
    stores: summary.stores,
    storesProvenToFit: summary.storesProvenToFit,
    missingHeaders: summary.missingHeaders,
    skippedFunctions: summary.skippedFunctions.map(({ name, line, reason }) => ({ name, line, reason })),
    inactiveCode: summary.inactiveCode,
    problems: [
      ...settings.problems.map(printable),
      ...summary.problems.map(({ line, reason }) => `line ${line}: ${reason}`),
    ],
  };
}

export function fileInfoOf(uri: string, path: string, settings: FileSettings, summary: Summary): FileInfo {
  const status = fileStatusOf(uri, settings, summary);
  const { flags, flagsSource, compiler, configuration } = settings;
  const { quotePaths = [], includePaths = [], systemPaths = [] } = configuration.preprocess;
  const functionLines = (remarks: FileStatus['skippedFunctions']) =>
    remarks.map(({ name, line, reason }) => `${name}, line ${line}: ${reason}`);
  const lines = [
    `File: ${path}${status.isExcluded ? ' (excluded by the settings)' : ''}`,
    `Level: ${status.level}`,
    `Target: ${status.target}`,
    `Compiler asked: ${compiler ?? 'none'}`,
    `Flags from: ${flagsSource}`,
    `Flags: ${flags.join(' ') || 'none'}`,
    ...section('Header search path', [...new Set([...quotePaths, ...includePaths, ...systemPaths])]),
    ...section('Missing headers', status.missingHeaders),
    `Inactive code: ${describeInactiveCode(summary.inactiveCode) ?? 'none'}`,
    `Calls proven to fit: ${status.callsProvenToFit} of ${status.calls}`,
    `Stores proven to fit: ${status.storesProvenToFit} of ${status.stores}`,
    ...section('Functions skipped', functionLines(status.skippedFunctions)),
    ...section('Functions analysed with less effort', functionLines(summary.reducedEffort)),
    ...section('Problems', status.problems),
  ];
  return { ...status, flags, flagsSource, text: lines.map(printable).join('\n') };
}

function section(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [`${title}: none`] : [`${title}:`, ...items.map((item) => `  ${item}`)];
}
