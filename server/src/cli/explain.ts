import path from 'node:path';
import { isFile } from '../project/files.js';
import { Project } from '../project/project.js';
import { printable } from '../service/printable.js';
import type { ExplainedCall } from '../service/results.js';
import { Checker, type OpenFile } from './checker.js';
import type { UserChoices } from './options.js';
import { jsonDiagnostic, jsonSummary } from './output/json.js';
import { unreadRemarks } from './output/summary.js';
import { placedDiagnostics } from './placed.js';
import type { Place } from './results.js';
import { coloursFor, count, EXIT, remark, toJson } from './terminal.js';

type PlacedCall = ExplainedCall & { readonly place: Place };

/** Gives the exit status. */
export async function explain(written: string, asJson: boolean, choices: UserChoices): Promise<number> {
  // A column is accepted too, so that a finding's place can be pasted.
  const [, name = written, digits] = isFile(written) ? [] : (/^(.+?):(\d+)(?::\d+)?:?$/.exec(written) ?? []);
  const line = digits === undefined ? undefined : Number(digits);
  const checker = await Checker.create(new Project({ root: process.cwd(), ...choices }));
  const result = checker.withFile({ path: path.resolve(name), name }, (file) => ({
    calls: callsOn(line, file),
    diagnostics: placedDiagnostics(file, asJson).filter((one) => line === undefined || isOn(line, one)),
    summary: file.document.check().summary,
    remarks: file.remarks,
    lineCount: file.source.lineAt(file.source.text.length - 1) + 1,
  }));
  checker.save();
  if (typeof result === 'string') return fail(result);
  const { calls, diagnostics, summary, remarks, lineCount } = result;
  if (line !== undefined && (line < 1 || line > lineCount)) {
    return fail(`there is no line ${line} in ${name}, which has ${count(lineCount, 'line')}`);
  }

  const json = () => ({
    version: 1,
    calls: calls.map(jsonCall),
    diagnostics: diagnostics.map(jsonDiagnostic),
    summary: jsonSummary(summary),
  });
  process.stdout.write(asJson ? toJson(json()) : calls.map(callText).join('\n'));
  for (const text of [...remarks, ...unreadRemarks(summary, false)]) remark(text);
  if (calls.length === 0) remark(`no call that strfit models ${line ? `on line ${line} of` : 'in'} ${name}`);
  return EXIT.clean;
}

function fail(message: string): number {
  remark(message);
  return EXIT.trouble;
}

/** A line on which no call starts may hold the rest of one, and findings are often placed there. */
function callsOn(line: number | undefined, { document, placeOf }: OpenFile): PlacedCall[] {
  const calls = document.explain().map((call) => ({ ...call, place: placeOf(call.location) }));
  if (line === undefined) return calls;
  const starting = calls.filter(({ place }) => place.line === line);
  if (starting.length > 0) return starting;
  return calls.filter(({ extent }) => isOn(line, placeOf(extent)));
}

function isOn(line: number, place: Place): boolean {
  return place.line <= line && line <= place.endLine;
}

function callText({ place, text }: PlacedCall): string {
  const heading = coloursFor(process.stdout).bold(`${printable(place.file)}:${place.line}:${place.column}:`);
  return `${heading} ${text.trimEnd()}\n`;
}

function jsonCall(call: PlacedCall) {
  const bounds = (range: ExplainedCall['room']) => (range ? { min: range.min, max: range.max } : null);
  return {
    line: call.place.line,
    column: call.place.column,
    function: call.function,
    verdict: call.verdict,
    room: bounds(call.room) ?? { min: 0, max: null },
    output: bounds(call.output),
    returns: bounds(call.returns),
    directives: call.directives.map(({ text, bytes }) => ({ text, bytes: bounds(bytes) })),
    assumptions: call.assumptions,
  };
}
