// Runs the service over files, one at a time. Each thread has one.
import path from 'node:path';
import { loadParser } from '../parse/parser.js';
import type { Location } from '../preprocess/token.js';
import { finish } from '../program/steps.js';
import { readParserFiles } from '../project/assets.js';
import { openStore } from '../project/cache-store.js';
import { isFolder } from '../project/files.js';
import type { Project } from '../project/project.js';
import type { FileConfiguration } from '../service/host.js';
import { SourceTrees, type StandIns } from '../project/source-trees.js';
import { Service } from '../service/service.js';
import { SourceText } from '../service/source-text.js';
import { mergeBuilds } from './builds.js';
import type { Input } from './inputs.js';
import { placedDiagnostics } from './placed.js';
import { type FileResult, failedResult, type Place } from './results.js';
import { shortPath } from './terminal.js';

export interface OpenFile {
  readonly document: ReturnType<Service['open']>;
  readonly source: SourceText;
  readonly remarks: readonly string[];
  readonly placeOf: (location: Location) => Place;
}

export type { StandIns };

/** Loading a file again costs far more than keeping it, and one of Redis's keeps about 5 MB. */
const MOST_LOADED = 28;

export class Checker {
  private constructor(
    private readonly project: Project,
    private readonly service: Service,
    private readonly trees: SourceTrees,
  ) {}

  static async create(project: Project, standIns?: StandIns): Promise<Checker> {
    // The summary names each fault. Its stack is of use only to those who work on strfit.
    const logFault = (message: string) => process.env.STRFIT_DEBUG && console.error(message);
    const { root, folders = [] } = project.options;
    // `check src lib` names two parts of one project.
    const named = folders.length > 1 ? [root, ...folders.toSorted()] : [...folders, root];
    const trees = new SourceTrees(project, { named }, standIns);
    const host = { read: trees.read, stampOf: trees.stampOf, logFault };
    const parser = await loadParser(readParserFiles());
    return new Checker(project, new Service(host, parser, { mostLoaded: MOST_LOADED, store: openStore() }), trees);
  }

  /** Stores in the cache what is not there yet. */
  save(): void {
    finish(this.service.saveInSteps());
  }

  check(input: Input, withFixes: boolean): FileResult {
    const setup = this.project.configure(input.path);
    const checkBuild = (configuration: FileConfiguration) => {
      const describe = (file: OpenFile): FileResult => ({
        name: input.name,
        diagnostics: placedDiagnostics(file, withFixes),
        summary: file.document.check().summary,
        failure: undefined,
        remarks: file.remarks,
      });
      const result = this.withFile(input, describe, { ...setup, configuration });
      return typeof result === 'string' ? failedResult(input.name, result) : result;
    };
    return mergeBuilds(checkBuild(setup.configuration), setup.otherBuilds.map(checkBuild));
  }

  /** Opens the file for as long as `use` runs. A string says why it could not be read. */
  withFile<T extends object>(
    input: Input,
    use: (file: OpenFile) => T,
    setup = this.project.configure(input.path),
  ): T | string {
    const read = this.trees.read(input.path) ?? {
      problem: isFolder(input.path) ? 'it is a folder' : 'it does not exist',
    };
    if ('problem' in read) return `cannot read ${input.name}: ${read.problem}`;
    const document = this.service.open(input.path, read, setup.configuration, this.trees.sourcesFor(input.path));
    try {
      const placeOf = (location: Location) => this.placeOf(location, input);
      return use({ document, source: document.source, remarks: setup.problems, placeOf });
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
