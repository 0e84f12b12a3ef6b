// Runs the service over files, one at a time. Each thread has one.
import path from 'node:path';
import { loadParser } from '../parse/parser.js';
import type { Location } from '../preprocess/token.js';
import { readParserFiles } from '../project/assets.js';
import { isFolder, readSource } from '../project/files.js';
import type { Project } from '../project/project.js';
import type { Diagnostic } from '../service/results.js';
import { Service } from '../service/service.js';
import { SourceText } from '../service/source-text.js';
import type { Input } from './inputs.js';
import { type FileResult, failedResult, type Place, type PlacedDiagnostic } from './results.js';
import { shortPath } from './terminal.js';

export interface OpenFile {
  readonly document: ReturnType<Service['open']>;
  readonly source: SourceText;
  readonly remarks: readonly string[];
  readonly placeOf: (location: Location) => Place;
}

export class Checker {
  private constructor(
    private readonly project: Project,
    private readonly service: Service,
  ) {}

  static async create(project: Project): Promise<Checker> {
    // The summary names each fault. Its stack is of use only to those who work on strfit.
    const logFault = (message: string) => process.env.STRFIT_DEBUG && console.error(message);
    return new Checker(project, new Service({ read: readSource, logFault }, await loadParser(readParserFiles())));
  }

  check(input: Input, withFixes: boolean): FileResult {
    const result = this.withFile(input, (file): FileResult => {
      const { diagnostics, summary } = file.document.check();
      return {
        name: input.name,
        diagnostics: diagnostics.map((diagnostic) => placed(diagnostic, file, withFixes)),
        summary,
        failure: undefined,
        remarks: file.remarks,
      };
    });
    return typeof result === 'string' ? failedResult(input.name, result) : result;
  }

  /** Opens the file for as long as `use` runs. A string says why it could not be read. */
  withFile<T extends object>(input: Input, use: (file: OpenFile) => T): T | string {
    const read = readSource(input.path) ?? { problem: isFolder(input.path) ? 'it is a folder' : 'it does not exist' };
    if ('problem' in read) return `cannot read ${input.name}: ${read.problem}`;
    const { configuration, problems } = this.project.configure(input.path);
    const document = this.service.open(input.path, read, configuration);
    try {
      const source = this.service.sourceOf(input.path) ?? new SourceText(read.text);
      return use({ document, source, remarks: problems, placeOf: (location) => this.placeOf(location, input) });
    } finally {
      this.service.close(input.path);
    }
  }

  private placeOf(location: Location, input: Input): Place {
    const source = this.service.sourceOf(location.path) ?? new SourceText('');
    const start = source.positionAt(location.start);
    const end = source.positionAt(location.end);
    return {
      file: path.normalize(location.path) === input.path ? input.name : shortPath(location.path),
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    };
  }
}

function placed(diagnostic: Diagnostic, { document, source, placeOf }: OpenFile, withFixes: boolean): PlacedDiagnostic {
  const { location, severity, code, message, marks, notes } = diagnostic;
  const actions = withFixes ? document.fixesOf(diagnostic) : [];
  return {
    ...placeOf(location),
    severity,
    code,
    message,
    marks: marks.map(placeOf),
    notes: notes.map((note) => ({ ...placeOf(note.location), message: note.message })),
    fixes: actions
      .filter((action) => action.kind === 'fix')
      .map(({ title, edits }) => ({
        title,
        edits: edits.map((edit) => ({ ...placeOf(edit.location), text: edit.text })),
      })),
    lineText: source.lineText(source.lineAt(location.start)),
  };
}
