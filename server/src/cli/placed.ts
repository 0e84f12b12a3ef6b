// Turns the service's offsets into lines and columns, while the file is still open.
import type { Diagnostic } from '../service/results.js';
import type { OpenFile } from './checker.js';
import type { PlacedDiagnostic } from './results.js';

export function placedDiagnostics(file: OpenFile, withFixes: boolean): PlacedDiagnostic[] {
  return file.document.check().diagnostics.map((diagnostic) => placed(diagnostic, file, withFixes));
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
