import * as lsp from 'vscode-languageserver';
import type { Document } from '../service/document.js';
import type { Diagnostic, Report } from '../service/results.js';
import type { ClientFeatures } from './client-features.js';
import type { Converter } from './convert.js';
import { fileInfoOf } from './file-status.js';
import { editsThatFixAll } from './fix-all.js';
import { commandFor } from './fix-commands.js';
import type { OpenFile } from './open-file.js';
import type { OpenFiles } from './open-files.js';
import type { Pacer } from './pacer.js';
import { toOffset, toOffsets } from './positions.js';
import { FIX_ALL_KIND, type FileInfo } from './protocol.js';
import { EMPTY_REPORT } from './publisher.js';
import type { SteadyAnswers } from './steady-answers.js';
import type { FileSettings } from './workspace.js';

interface Params {
  readonly textDocument: lsp.TextDocumentIdentifier;
}

type Answer<Result> = (file: OpenFile, document: Document, settings: FileSettings) => Result | Promise<Result>;

/** Answers the client's questions. A file that is not open, or is excluded, gives null. */
export class Requests {
  private isShutDown = false;

  constructor(
    private readonly files: OpenFiles,
    private readonly features: ClientFeatures,
    private readonly pacer: Pacer,
    private readonly steady: SteadyAnswers,
    private readonly converterFor: (file: OpenFile) => Converter,
    private readonly checkAgain: (file: OpenFile) => void,
  ) {}

  /** Requests that are under way end as cancelled. */
  shutDown(): void {
    this.isShutDown = true;
  }

  hover(params: lsp.HoverParams, token: lsp.CancellationToken): Promise<lsp.Hover | null> {
    const { encoding, hoverFormat: kind } = this.features;
    return this.atOnce(params, token, async (file, document) => {
      const { version } = file;
      const converter = this.converterFor(file);
      const steps = document.hoverInSteps(toOffset(file.source, params.position, encoding), kind, (path) =>
        converter.uriOf(path),
      );
      const isWanted = () => file.version === version && file.document === document;
      const hover = await this.pacer.run(steps, () => isWanted() && !token.isCancellationRequested);
      this.ensureWanted(token, isWanted());
      return hover ? { contents: { kind, value: hover.text }, range: converter.range(hover.location) } : null;
    });
  }

  highlights(
    params: lsp.DocumentHighlightParams,
    token: lsp.CancellationToken,
  ): Promise<lsp.DocumentHighlight[] | null> {
    return this.atOnce(params, token, (file, document) => {
      const locations = document.highlights(toOffset(file.source, params.position, this.features.encoding));
      const converter = this.converterFor(file);
      // Null and not an empty list, so that the editor asks its other servers.
      if (locations.length === 0) return null;
      return locations.map((location) => ({ range: converter.range(location), kind: lsp.DocumentHighlightKind.Read }));
    });
  }

  inlayHints(params: lsp.InlayHintParams, token: lsp.CancellationToken): Promise<lsp.InlayHint[] | null> {
    const held = this.heldHints(params);
    if (held) return Promise.resolve(held);
    return this.afterCheck(params, token, (file, document, { inlayHints: mode }) => {
      const { start, end } = toOffsets(file.source, params.range, this.features.encoding);
      const converter = this.converterFor(file);
      if (mode === 'never') return [];
      const hints = this.steady.hints(file, start, end, document.inlayHints(start, end, mode));
      return hints.map((hint) => converter.inlayHint(hint));
    });
  }

  async codeActions(
    params: lsp.CodeActionParams,
    token: lsp.CancellationToken,
  ): Promise<(lsp.CodeAction | lsp.Command)[] | null> {
    const { codeActionLiterals, appliesEdits } = this.features;
    const only = params.context.only ?? [lsp.CodeActionKind.QuickFix];
    // Kinds are paths: `source` asks for `source.fixAll.strfit` too.
    const isAsked = (kind: string) => only.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`));
    const [wantsFixes, wantsAll] = [isAsked(lsp.CodeActionKind.QuickFix), isAsked(FIX_ALL_KIND)];
    if ((!codeActionLiterals && !appliesEdits) || (!wantsFixes && !wantsAll)) return [];
    // An editor asks after every keystroke, for its light bulb.
    const open = this.files.get(params.textDocument.uri);
    const isUnasked = params.context.triggerKind === lsp.CodeActionTriggerKind.Automatic && !wantsAll;
    if (isUnasked && open && this.steady.heldDiagnostics(open)) return [];
    return this.afterCheck(params, token, async (file, document, settings) => {
      const converter = this.converterFor(file);
      const { start, end } = toOffsets(file.source, params.range, this.features.encoding);
      const shown = new Set<Diagnostic>(settings.unrecorded(document.check().diagnostics));
      const actions = (wantsFixes ? document.codeActions(start, end) : [])
        .filter(({ diagnostic }) => shown.has(diagnostic))
        .flatMap((action) => converter.codeAction(action) ?? []);
      if (wantsAll && shown.size > 0) {
        const edits = await editsThatFixAll(document, settings).finally(() => this.checkAgain(file));
        const placed = edits.map(({ text, ...stretch }) => ({ location: { path: file.path, ...stretch }, text }));
        const edit = converter.workspaceEdit(placed);
        if (edits.length > 0)
          actions.push({ title: "Apply all of strfit's preferred fixes", kind: FIX_ALL_KIND, edit });
      }
      return codeActionLiterals ? actions : actions.map((action) => commandFor(action, file));
    });
  }

  async fileInfo(params: Params, token: lsp.CancellationToken): Promise<FileInfo | null> {
    const report: Report | null = await this.afterCheck(
      params,
      token,
      (_, document) => document.check(),
      'checkInSteps',
    );
    const file = this.files.get(params.textDocument.uri);
    return file?.settings ? fileInfoOf(file.uri, file.path, file.settings, (report ?? EMPTY_REPORT).summary) : null;
  }

  private heldHints({ textDocument, range }: lsp.InlayHintParams): lsp.InlayHint[] | undefined {
    const file = this.files.get(textDocument.uri);
    if (!file || file.settings?.inlayHints === 'never') return undefined;
    const { start, end } = toOffsets(file.source, range, this.features.encoding);
    return this.steady.heldHints(file, start, end)?.map((hint) => this.converterFor(file).inlayHint(hint));
  }

  /** For answers that need one function only: they do not wait for the rest of the file. */
  private async atOnce<Result>(
    params: Params,
    token: lsp.CancellationToken,
    answer: Answer<Result>,
  ): Promise<Result | null> {
    const file = this.files.get(params.textDocument.uri);
    if (!file) return null;
    const { version } = file;
    await file.configured;
    this.ensureWanted(token, file.version === version);
    return file.document && file.settings ? answer(file, file.document, file.settings) : null;
  }

  /** A check may come from the cache, which has no hints or actions. */
  private async afterCheck<Result>(
    params: Params,
    token: lsp.CancellationToken,
    answer: Answer<Result>,
    work: 'checkInSteps' | 'analyseInSteps' = 'analyseInSteps',
  ): Promise<Result | null> {
    const file = this.files.get(params.textDocument.uri);
    if (!file) return null;
    const { version } = file;
    // A change in a header or a setting leaves the question's positions good, so the check only starts again.
    for (;;) {
      await file.configured;
      this.ensureWanted(token, file.version === version);
      const { document, settings, revision } = file;
      if (!document || !settings) return null;
      const isWanted = () => file.revision === revision && !token.isCancellationRequested;
      if ((await this.pacer.run(document[work](), isWanted)) && isWanted()) return answer(file, document, settings);
    }
  }

  private ensureWanted(token: lsp.CancellationToken, isSameText: boolean): void {
    if (token.isCancellationRequested || this.isShutDown)
      throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, 'Cancelled');
    if (!isSameText) throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, 'The document has changed');
  }
}
