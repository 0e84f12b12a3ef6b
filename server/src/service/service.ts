import type { CParser } from '../parse/parser.js';
import { HeaderCache } from '../preprocess/header-cache.js';
import type { FileText } from '../preprocess/options.js';
import { Document } from './document.js';
import type { FileConfiguration, ServiceHost } from './host.js';
import { SourceText } from './source-text.js';

/** The facade that the editor and the command line share. One serves a whole thread: its documents share headers. */
export class Service {
  private readonly documents = new Map<string, Document>();
  private readonly headers: HeaderCache;
  /** The text that each header's tokens point into. It stands until `fileChanged`, as the header does. */
  private readonly headerSources = new Map<string, { readonly source: SourceText; readonly legacyBytes: boolean }>();

  constructor(
    private readonly host: ServiceHost,
    private readonly parser: CParser,
  ) {
    this.headers = new HeaderCache({ read: (path) => this.readHeader(path) });
  }

  /** Nothing is read or analysed until the document is asked something. It replaces any other at the path. */
  open(path: string, text: FileText, configuration: FileConfiguration): Document {
    this.close(path);
    const { host, parser, headers } = this;
    const shared = { host, parser, headers, sourceOf: (other: string) => this.sourceOf(other) };
    const document = new Document(path, text, configuration, shared);
    this.documents.set(path, document);
    return document;
  }

  close(path: string): void {
    this.documents.get(path)?.dispose();
    this.documents.delete(path);
  }

  /** To be called when `host.read(path)` may now answer differently. Gives the documents whose answers may change. */
  fileChanged(path: string): Document[] {
    if (this.isUnchanged(path)) return [];
    const dependants = [...this.documents.values()].filter((document) => document.dependsOn(path));
    this.headers.invalidate(path);
    this.headerSources.delete(path);
    for (const document of dependants) document.refreshHeaders();
    return dependants;
  }

  /** The text that a location's offsets refer to: an open document, or a header as it was read. */
  sourceOf(path: string): SourceText | undefined {
    return this.documents.get(path)?.source ?? this.headerSources.get(path)?.source;
  }

  /** Opening, saving or touching a header must not cost its dependants their analyses. */
  private isUnchanged(path: string): boolean {
    const known = this.headerSources.get(path);
    const answer = known && this.host.read(path);
    if (!known || !answer || 'problem' in answer) return false;
    return answer.text === known.source.text && (answer.legacyBytes ?? false) === known.legacyBytes;
  }

  private readHeader(path: string): ReturnType<ServiceHost['read']> {
    const answer = this.host.read(path);
    if (answer && 'text' in answer) {
      this.headerSources.set(path, { source: new SourceText(answer.text), legacyBytes: answer.legacyBytes ?? false });
    }
    return answer;
  }
}
