// Opens C text in a service, with the machine's real headers and any others held in memory.
import type { Level } from '../../server/src/flow/facts.js';
import { loadParser } from '../../server/src/parse/parser.js';
import type { Location } from '../../server/src/preprocess/token.js';
import { readParserFiles } from '../../server/src/project/assets.js';
import { readSource } from '../../server/src/project/files.js';
import { Project } from '../../server/src/project/project.js';
import type { Document } from '../../server/src/service/document.js';
import type { FileConfiguration } from '../../server/src/service/host.js';
import type { CodeAction, HoverFormat } from '../../server/src/service/results.js';
import { Service } from '../../server/src/service/service.js';

export const FOLDER = '/strfit-test';

export const INCLUDES = '#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n';

export interface OpenOptions {
  readonly level?: Level;
  readonly target?: string;
  /** Texts by the names that `#include "..."` uses. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly severities?: FileConfiguration['severities'];
  readonly wrappers?: Readonly<Record<string, string>>;
  /** Without this, a fault inside strfit fails the test. */
  readonly onFault?: (message: string) => void;
}

const parser = await loadParser(readParserFiles());
const projects = new Map<string | undefined, Project>();

/** Documents with no headers of their own share one service, so that the system's are read once. */
const shared = serviceWith(new Map(), failOnFault);
let opened = 0;

export function openC(text: string, options: OpenOptions = {}): OpenC {
  const { level = 1, target, headers, severities = {}, wrappers = {}, onFault } = options;
  const files = new Map(Object.entries(headers ?? {}).map(([name, header]) => [`${FOLDER}/${name}`, header]));
  const service = headers || onFault ? serviceWith(files, onFault ?? failOnFault) : shared;
  const project = projects.get(target) ?? new Project({ root: FOLDER, overrides: target ? { target } : {} });
  projects.set(target, project);
  const path = `${FOLDER}/file${++opened}.c`;
  const configuration = {
    ...project.configure(path).configuration,
    level,
    severities,
    wrappers: new Map(Object.entries(wrappers)),
  };
  return new OpenC(service, service.open(path, { text }, configuration), files);
}

export class OpenC {
  constructor(
    readonly service: Service,
    readonly document: Document,
    private readonly files: Map<string, string>,
  ) {}

  get text(): string {
    return this.document.source.text;
  }

  /** Each with its line, counted from 1, and the text that it underlines. */
  diagnostics() {
    return this.document.check().diagnostics.map((diagnostic) => ({
      ...diagnostic,
      line: this.document.source.lineAt(diagnostic.location.start) + 1,
      text: this.textAt(diagnostic.location),
    }));
  }

  textAt({ path, start, end }: Location): string | undefined {
    return this.service.sourceOf(path)?.text.slice(start, end);
  }

  /** Where `needle` first occurs or, if it holds a `‸`, where that mark is. */
  offsetOf(needle: string): number {
    const start = this.text.indexOf(needle.replace('‸', ''));
    if (start < 0) throw new Error(`The text has no ${needle}`);
    return start + Math.max(0, needle.indexOf('‸'));
  }

  hover(needle: string, format: HoverFormat = 'markdown'): string | undefined {
    return this.document.hover(this.offsetOf(needle), format)?.text;
  }

  actions(): CodeAction[] {
    return this.document.codeActions(0, this.text.length);
  }

  edit(start: number, end: number, text: string): void {
    this.document.edit({ start, end, text });
  }

  replace(needle: string, text: string): void {
    const start = this.offsetOf(needle);
    this.edit(start, start + needle.length, text);
  }

  apply({ edits }: CodeAction): void {
    for (const { location, text } of edits.toSorted((a, b) => a.location.start - b.location.start).reverse()) {
      if (location.path !== this.document.path) throw new Error(`The action edits ${location.path}`);
      this.edit(location.start, location.end, text);
    }
  }

  /** For a document that was opened with `headers`. Undefined deletes the header. */
  setHeader(name: string, text: string | undefined): void {
    const path = `${FOLDER}/${name}`;
    if (text === undefined) this.files.delete(path);
    else this.files.set(path, text);
    this.service.fileChanged(path);
  }

  close(): void {
    this.service.close(this.document.path);
  }
}

function serviceWith(files: ReadonlyMap<string, string>, logFault: (message: string) => void): Service {
  const read = (path: string) => (files.has(path) ? { text: files.get(path) ?? '' } : readSource(path));
  return new Service({ read, logFault }, parser);
}

function failOnFault(message: string): never {
  throw new Error(message);
}
