import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { editBetween, type TextEdit } from '../preprocess/piece-text.js';
import type { Document } from '../service/document.js';
import { SourceText } from '../service/source-text.js';
import { type PositionEncoding, toOffsets } from './positions.js';
import type { FileSettings } from './workspace.js';

/** A buffer in the editor. */
export class OpenFile {
  /** The document's own, while there is one. */
  source: SourceText;
  /** The saved file is in a legacy encoding, so a character of the buffer is not its UTF-8 bytes. */
  legacyBytes = false;
  /** Undefined until the editor has given its settings. */
  settings: FileSettings | undefined;
  /** Undefined until then too, and while the settings exclude the file. */
  document: Document | undefined;
  /** Resolves once the latest settings are in force. */
  configured: Promise<void> = Promise.resolve();
  /** Grows whenever an answer may have changed, which shows that work under way is stale. */
  revision = 0;
  /** What the latest `edit` did, in order, each no wider than what it changed. */
  latestEdits: readonly TextEdit[] = [];

  constructor(
    /** As the client spells it. */
    readonly uri: string,
    readonly path: string,
    public version: number,
    text: string,
  ) {
    this.source = new SourceText(text);
  }

  edit(version: number, events: readonly TextDocumentContentChangeEvent[], encoding: PositionEncoding): void {
    this.version = version;
    this.latestEdits = events.map((event) => {
      const edit = this.narrowestEdit(event, encoding);
      if (this.document) this.document.edit(edit);
      else this.source.apply(edit);
      return edit;
    });
  }

  /** Some clients send a whole line, or the whole text, for one keystroke. */
  private narrowestEdit(event: TextDocumentContentChangeEvent, encoding: PositionEncoding): TextEdit {
    if (!('range' in event && event.range)) return editBetween(this.source.text, event.text);
    const replaced = toOffsets(this.source, event.range, encoding);
    const { start, end, text } = editBetween(this.source.slice(replaced.start, replaced.end), event.text);
    return { start: replaced.start + start, end: replaced.start + end, text };
  }
}
