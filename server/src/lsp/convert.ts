import { basename } from 'node:path';
import * as lsp from 'vscode-languageserver';
import type { Severity } from '../checks/codes.js';
import type { Location } from '../preprocess/token.js';
import { printable } from '../service/printable.js';
import type { CodeAction, Diagnostic, InlayHint } from '../service/results.js';
import type { SourceText } from '../service/source-text.js';
import type { ClientFeatures } from './client-features.js';
import type { OpenFile } from './open-file.js';
import { toPosition, toRange } from './positions.js';
import { uriOfPath } from './uris.js';

const SEVERITIES: Readonly<Record<Severity, lsp.DiagnosticSeverity>> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
};

export interface Headers {
  sourceOf(path: string): SourceText | undefined;
  bufferAt(path: string): OpenFile | undefined;
}

/** Turns the service's answers about one file into the protocol's, as far as the client understands them. */
export class Converter {
  constructor(
    private readonly file: OpenFile,
    private readonly headers: Headers,
    private readonly features: ClientFeatures,
    private readonly codesDocUri: string,
  ) {}

  range(location: Location): lsp.Range {
    return toRange(this.file.source, location, this.features.encoding);
  }

  diagnostic({ code, severity, message, location, notes }: Diagnostic): lsp.Diagnostic {
    const result: lsp.Diagnostic = {
      range: this.range(location),
      severity: SEVERITIES[severity],
      code,
      source: 'strfit',
      message,
    };
    if (this.features.codeDescriptions) result.codeDescription = { href: `${this.codesDocUri}#${code}` };
    if (this.features.relatedInformation) {
      result.relatedInformation = notes.map((note) => ({
        location: this.locate(note.location) ?? { uri: this.file.uri, range: result.range },
        message: note.message,
      }));
    } else {
      result.message = [
        message,
        ...notes.map((note) => `note: ${this.placeIfElsewhere(note.location)}${note.message}`),
      ].join('\n');
    }
    return result;
  }

  inlayHint({ offset, label, tooltip }: InlayHint): lsp.InlayHint {
    return {
      position: toPosition(this.file.source, offset, this.features.encoding),
      label,
      tooltip,
      paddingLeft: true,
    };
  }

  codeAction({ title, isPreferred, diagnostic, edits }: CodeAction): lsp.CodeAction | undefined {
    const edit = this.workspaceEdit(edits);
    return (
      edit && {
        title,
        kind: lsp.CodeActionKind.QuickFix,
        isPreferred,
        diagnostics: [this.diagnostic(diagnostic)],
        edit,
      }
    );
  }

  /** Undefined if an edit lies in a file whose text is not at hand. */
  workspaceEdit(edits: CodeAction['edits']): lsp.WorkspaceEdit | undefined {
    const byUri = new Map<string, lsp.TextDocumentEdit>();
    for (const { location, text } of edits) {
      const place = this.locate(location);
      if (!place) return undefined;
      const { uri, range } = place;
      const version = this.bufferAt(location.path)?.version ?? null;
      const change = byUri.get(uri) ?? { textDocument: { uri, version }, edits: [] };
      change.edits.push({ range, newText: text });
      byUri.set(uri, change);
    }
    return this.features.versionedEdits
      ? { documentChanges: [...byUri.values()] }
      : { changes: Object.fromEntries([...byUri].map(([uri, change]) => [uri, change.edits as lsp.TextEdit[]])) };
  }

  uriOf(path: string): string {
    return this.bufferAt(path)?.uri ?? uriOfPath(path);
  }

  private placeIfElsewhere(location: Location): string {
    const line = location.path === this.file.path ? undefined : this.locate(location)?.range.start.line;
    return line === undefined ? '' : `${printable(basename(location.path))}:${line + 1}: `;
  }

  private locate(location: Location): lsp.Location | undefined {
    const source = this.bufferAt(location.path)?.source ?? this.headers.sourceOf(location.path);
    return (
      source && {
        uri: this.uriOf(location.path),
        range: toRange(source, location, this.features.encoding),
      }
    );
  }

  private bufferAt(path: string): OpenFile | undefined {
    return path === this.file.path ? this.file : this.headers.bufferAt(path);
  }
}
