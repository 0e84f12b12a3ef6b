// SARIF 2.1.0, the form that code-scanning services read.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { ALL_CODES, CODES, isSwitchedOn } from '../../checks/codes.js';
import { isFile } from '../../project/files.js';
import { memoize } from '../../project/memo.js';
import type { Outcome, Place, PlacedDiagnostic, PlacedFix } from '../results.js';
import { fingerprintsOf, lineHashesOf } from './fingerprints.js';
import { jsonSummary, jsonTallies } from './json.js';
import type { PublishedPaths } from './published-paths.js';
import { readRuleHelp } from './rule-help.js';
import { unreadRemarks } from './summary.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;
const BASE_ID = 'SRCROOT';

export function sarifLog({ diagnostics, summary, remarks, failures, tallies }: Outcome, paths: PublishedPaths) {
  const helpFor = readRuleHelp();
  const rules = ALL_CODES.map((code) => ({
    id: code,
    shortDescription: { text: CODES[code].summary },
    fullDescription: { text: CODES[code].summary },
    help: helpFor(code),
    defaultConfiguration: { level: LEVELS[CODES[code].severity], ...(!isSwitchedOn(code, {}) && { enabled: false }) },
  }));
  const notifications = [
    ...failures.map((text) => ({ level: 'error', message: messageOf(text) })),
    ...[...remarks, ...unreadRemarks(summary, true)].map((text) => ({ level: 'warning', message: messageOf(text) })),
  ];
  const fingerprints = fingerprintsOf(diagnostics, paths);
  const lineHashes = memoize((file: string) => (isFile(file) ? lineHashesOf(fs.readFileSync(file, 'utf8')) : []));
  const run = {
    tool: { driver: { name: 'strfit', version, semanticVersion: version, rules } },
    originalUriBaseIds: { [BASE_ID]: { uri: pathToFileURL(path.join(paths.base, '/')).href } },
    columnKind: 'utf16CodeUnits',
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications }],
    results: diagnostics.map((diagnostic, index) => ({
      ...resultOf(diagnostic, paths),
      partialFingerprints: {
        primaryLocationLineHash: lineHashes(diagnostic.file)[diagnostic.line - 1],
        'strfit/v1': fingerprints[index],
      },
    })),
    properties: { summary: { ...jsonSummary(summary), ...jsonTallies(tallies) } },
  };
  return { $schema: SCHEMA, version: '2.1.0', runs: [run] };
}

/** GitHub shows a related location only if the message links to it, and none that lies outside the repository. */
function resultOf(diagnostic: PlacedDiagnostic, paths: PublishedPaths) {
  const { code, severity, message, notes, fixes } = diagnostic;
  const related = notes.filter((note) => paths.within(note.file) !== undefined);
  const noteLines = notes.map((note) =>
    related.includes(note)
      ? `[${withoutPlaceholders(note.message).replace(/[\\[\]]/g, '\\$&')}](${related.indexOf(note)})`
      : messageOf(`${note.message} (${path.basename(note.file)}:${note.line})`).text,
  );
  return {
    ruleId: code,
    ruleIndex: ALL_CODES.indexOf(code),
    level: LEVELS[severity],
    message: { text: [messageOf(message).text, ...noteLines].join('\n') },
    locations: [locationOf(diagnostic, paths)],
    relatedLocations: related.map((note, id) => ({ id, ...locationOf(note, paths), message: messageOf(note.message) })),
    ...(fixes.length > 0 && { fixes: fixes.map((fix) => fixOf(fix, paths)) }),
  };
}

function fixOf({ title, edits }: PlacedFix, paths: PublishedPaths) {
  return {
    description: messageOf(title),
    artifactChanges: [...new Set(edits.map((edit) => edit.file))].map((file) => ({
      artifactLocation: artifactOf(file, paths),
      replacements: edits
        .filter((edit) => edit.file === file)
        .map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } })),
    })),
  };
}

/** `[text](target)` would be read as a link. */
function messageOf(text: string) {
  return { text: withoutPlaceholders(text).replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](') };
}

function withoutPlaceholders(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}

function locationOf(place: Place, paths: PublishedPaths) {
  return { physicalLocation: { artifactLocation: artifactOf(place.file, paths), region: regionOf(place) } };
}

function artifactOf(file: string, paths: PublishedPaths) {
  const relative = paths.within(file);
  if (relative === undefined) return { uri: pathToFileURL(file).href };
  return { uri: relative.split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE_ID };
}

function regionOf({ line, column, endLine, endColumn }: Place) {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
