// Turns the service's offsets into lines and columns, while the file is still open.
import type { IdentifiedDiagnostic } from '../service/results.js';
import type { OpenFile } from './checker.js';
import type { PlacedDiagnostic } from './results.js';

export function placedDiagnostics(file: OpenFile, withFixes: boolean): PlacedDiagnostic[] {
  return file.document.check().diagnostics.map((diagnostic) => placed(diagnostic, file, withFixes));
}

function placed(diagnostic: IdentifiedDiagnostic, file: OpenFile, withFixes: boolean): PlacedDiagnostic {
  const { document, source, placeOf } = file;
  const { location, severity, code, message, marks, notes, identity } = diagnostic;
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
      .map(({ title, isPreferred, edits }) => ({
        title,
        isPreferred,
        edits: edits.map((edit) => ({ ...placeOf(edit.location), text: edit.text })),
      })),
    identity,
    lineText: source.lineText(source.lineAt(location.start)),
  };
}
