// SARIF 2.1.0, the form that code-scanning services read.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { ALL_CODES, CODES } from '../../checks/codes.js';
import { isWithin } from '../../project/paths.js';
import type { Outcome, Place, PlacedDiagnostic, PlacedFix } from '../results.js';
import { jsonSummary } from './json.js';
import { unreadRemarks } from './summary.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;
const BASE_ID = 'SRCROOT';

export function sarifLog({ diagnostics, summary, remarks, failures }: Outcome) {
  const rules = ALL_CODES.map((code) => ({
    id: code,
    shortDescription: { text: CODES[code].summary },
    fullDescription: { text: CODES[code].summary },
    help: { text: `See '${code}' in strfit's docs/codes.md. '// strfit-ignore ${code}' silences one finding.` },
    defaultConfiguration: { level: LEVELS[CODES[code].severity] },
  }));
  const notifications = [
    ...failures.map((text) => ({ level: 'error', message: messageOf(text) })),
    ...[...remarks, ...unreadRemarks(summary, true)].map((text) => ({ level: 'warning', message: messageOf(text) })),
  ];
  const run = {
    tool: { driver: { name: 'strfit', version, semanticVersion: version, rules } },
    originalUriBaseIds: { [BASE_ID]: { uri: pathToFileURL(path.join(process.cwd(), '/')).href } },
    columnKind: 'utf16CodeUnits',
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications }],
    results: diagnostics.map(resultOf),
    properties: { summary: jsonSummary(summary) },
  };
  return { $schema: SCHEMA, version: '2.1.0', runs: [run] };
}

function resultOf(diagnostic: PlacedDiagnostic) {
  const { code, severity, message, notes, fixes } = diagnostic;
  return {
    ruleId: code,
    ruleIndex: ALL_CODES.indexOf(code),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(diagnostic)],
    relatedLocations: notes.map((note, id) => ({ id, ...locationOf(note), message: messageOf(note.message) })),
    ...(fixes.length > 0 && { fixes: fixes.map(fixOf) }),
  };
}

function fixOf({ title, edits }: PlacedFix) {
  return {
    description: messageOf(title),
    artifactChanges: [...new Set(edits.map((edit) => edit.file))].map((file) => ({
      artifactLocation: artifactOf(file),
      replacements: edits
        .filter((edit) => edit.file === file)
        .map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } })),
    })),
  };
}

/** `[text](target)` would be read as a link, and `{0}` as a placeholder. */
function messageOf(text: string) {
  return { text: text.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](').replace(/[{}]/g, '$&$&') };
}

function locationOf(place: Place) {
  return { physicalLocation: { artifactLocation: artifactOf(place.file), region: regionOf(place) } };
}

function artifactOf(name: string) {
  const file = path.resolve(name);
  if (!isWithin(process.cwd(), file)) return { uri: pathToFileURL(file).href };
  const steps = path.relative(process.cwd(), file).split(path.sep);
  return { uri: steps.map(encodeURIComponent).join('/'), uriBaseId: BASE_ID };
}

function regionOf({ line, column, endLine, endColumn }: Place) {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
