// A project in a temporary folder, and services over it as the command line and the editor make them.
import fs from 'node:fs';
import path from 'node:path';
import { loadParser } from '../../server/src/parse/parser.js';
import { finish } from '../../server/src/program/steps.js';
import { readParserFiles } from '../../server/src/project/assets.js';
import { Project } from '../../server/src/project/project.js';
import { SourceTrees } from '../../server/src/project/source-trees.js';
import type { Document } from '../../server/src/service/document.js';
import { Service, type ServiceOptions } from '../../server/src/service/service.js';
import { folderWith, writeFiles } from '../support/folders.js';

const parser = await loadParser(readParserFiles());

/** In place of the system's headers, which would take most of each test's time. */
export const LIBC = `typedef unsigned long size_t;
char *strcpy(char *, const char *); char *strcat(char *, const char *); int sprintf(char *, const char *, ...);
int puts(const char *); void *malloc(size_t); size_t strlen(const char *);
`;

export function projectWith(files: Record<string, string | object>): string {
  return folderWith({ '.strfit.json': { target: 'x86_64-linux' }, ...files });
}

export class Session {
  readonly service: Service;
  private readonly project: Project;
  private readonly trees: SourceTrees;
  private readonly documents = new Map<string, Document>();

  constructor(
    readonly root: string,
    options: ServiceOptions = {},
  ) {
    this.project = new Project({ root });
    this.trees = new SourceTrees(this.project, { named: [root] });
    const logFault = (message: string) => {
      throw new Error(message);
    };
    this.service = new Service({ read: this.trees.read, stampOf: this.trees.stampOf, logFault }, parser, options);
  }

  /** Opens the file, unless it is open. */
  document(name: string, text?: string): Document {
    const file = path.join(this.root, name);
    const open = () => {
      const contents = { text: text ?? fs.readFileSync(file, 'utf8') };
      return this.service.open(file, contents, this.project.configure(file).configuration, this.trees.sourcesFor(file));
    };
    const document = this.documents.get(name) ?? open();
    this.documents.set(name, document);
    return document;
  }

  close(name: string): void {
    this.documents.delete(name);
    this.service.close(path.join(this.root, name));
  }

  /** Edits the open file. */
  replace(name: string, needle: string, text: string): void {
    const document = this.document(name);
    const start = document.source.text.indexOf(needle);
    if (start < 0) throw new Error(`${name} has no ${needle}`);
    document.edit({ start, end: start + needle.length, text });
  }

  /** Changes the disk, and says so. Undefined deletes the file. */
  write(name: string, text: string | undefined): void {
    if (text === undefined) fs.rmSync(path.join(this.root, name), { force: true });
    else writeFiles(this.root, { [name]: text });
    this.service.fileChanged(path.join(this.root, name));
  }

  /** Each as `line code`. */
  findings(name: string): string[] {
    const document = this.document(name);
    return document
      .check()
      .diagnostics.map(({ location, code }) => `${document.source.lineAt(location.start) + 1} ${code}`);
  }

  problems(name: string): string[] {
    return this.document(name)
      .check()
      .summary.problems.map(({ reason }) => reason);
  }

  /** The report with its fixes, and the text under each note. */
  answers(name: string): unknown {
    const document = this.document(name);
    const report = document.check();
    const details = report.diagnostics.map((diagnostic) => ({
      fixes: document.fixesOf(diagnostic),
      noted: diagnostic.notes.map(
        ({ location: at }) => this.service.sourceOf(at.path)?.slice(at.start, at.end) ?? null,
      ),
    }));
    return JSON.parse(JSON.stringify({ report, details }));
  }

  /** As the command line does: one file at a time. */
  checkAll(names: readonly string[]): Record<string, unknown> {
    const answers = names.map((name) => {
      const found = this.answers(name);
      this.close(name);
      return [name, found];
    });
    finish(this.service.saveInSteps());
    return Object.fromEntries(answers);
  }
}

/** Calls run both ways between its files, through recursion, a header's macro and a table. */
export const SAMPLE: Readonly<Record<string, string>> = {
  'libc.h': LIBC,
  'util.h': `#include "libc.h"
#define SIZE 6
#define COPY(to, from) strcpy(to, from)
void put(char *to, const char *from);
void tag(char *to, int n);
void ping(char *to, int n);
void pong(char *to, int n);
const char *word(int n);
char *copy_of(const char *s);
extern const char greeting[];
`,
  'util.c': `#include "util.h"
const char greeting[] = "hello";
static void inner(char *to, const char *from) { COPY(to, from); }
void put(char *to, const char *from) { inner(to, from); }
const char *word(int n) { return n ? "one" : "seven"; }
void ping(char *to, int n) { if (n > 0) pong(to, n - 1); else strcpy(to, "ping"); }
void own(void) { char b[3]; tag(b, 1); puts(b); }
`,
  'more.c': `#include "util.h"
void tag(char *to, int n) { put(to, "<tag>"); }
void pong(char *to, int n) { strcpy(to, "pong!"); ping(to, n); }
char *copy_of(const char *s) { char *p = malloc(strlen(s) + 1); put(p, s); return p; }
void also(void) { char b[SIZE]; put(b, greeting); puts(b); }
`,
  'main.c': `#include "util.h"
void a(void) { char b[4]; put(b, "four"); puts(b); }
void b(int n) { char s[SIZE]; sprintf(s, "%s!", word(n)); puts(s); }
void c(void) { char s[5]; tag(s, 2); puts(s); }
void d(int n) { char s[5]; pong(s, n); puts(s); }
void e(void) { char s[5]; strcpy(s, greeting); puts(s); }
void f(void) { char *p = copy_of("ab"); strcat(p, "c"); puts(p); }
`,
};

export const SAMPLE_SOURCES = ['main.c', 'more.c', 'util.c'];

/** STRFIT_SEED and STRFIT_EDITS give a different or a longer run. */
export const SEED = Number(process.env.STRFIT_SEED ?? 1);
export const EDITS = Number(process.env.STRFIT_EDITS ?? 60);
