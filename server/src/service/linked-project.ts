import type { Level } from '../flow/facts.js';
import type { Unreadable } from '../parse/unit.js';
import type { FileText } from '../preprocess/options.js';
import { Program } from '../program/program.js';
import { ProjectIndex } from '../program/project-index.js';
import type { Store } from '../program/store.js';
import type { ProjectSources } from './host.js';
import { SourceFile, type Tools } from './source-file.js';

export interface Surroundings extends Tools {
  readonly mostLoaded: number;
  readonly store: Store | undefined;
  readonly openFileAt: (path: string) => SourceFile | undefined;
}

/** A project's index, and a program for each level that its documents are checked at. Open documents win over the disk. */
export class LinkedProject {
  readonly index: ProjectIndex;
  private readonly programs = new Map<Level, Program<SourceFile>>();

  constructor(
    readonly sources: ProjectSources,
    private readonly surroundings: Surroundings,
  ) {
    this.index = new ProjectIndex(
      {
        ...sources,
        read: (path) => surroundings.openFileAt(path)?.contents ?? sources.read(path),
        stampOf: (path) => (surroundings.openFileAt(path) ? undefined : sources.stampOf(path)),
      },
      surroundings.store,
    );
  }

  programAt(level: Level): Program<SourceFile> {
    const { index, sources, surroundings } = this;
    const sourceAt = (path: string) =>
      new SourceFile(path, this.contentsOf(path), { ...sources.configure(path), level }, sources.root, surroundings);
    const program = this.programs.get(level) ?? new Program({ index, sourceAt, mostLoaded: surroundings.mostLoaded });
    this.programs.set(level, program);
    return program;
  }

  allPrograms(): Program<SourceFile>[] {
    return [...this.programs.values()];
  }

  /** To be called when the text at a path may have changed. Gives false if nothing here can rest on it. */
  textChanged(path: string): boolean {
    let isUsed = this.index.files.fileChanged(path);
    const open = this.surroundings.openFileAt(path);
    for (const program of this.programs.values()) {
      const module = program.moduleAt(path);
      if (!module || module.source === open || module.source.holds(this.contentsOf(path))) continue;
      program.remove(module);
      isUsed = true;
    }
    return isUsed;
  }

  private contentsOf(path: string): FileText | Unreadable {
    const { openFileAt, host } = this.surroundings;
    return openFileAt(path)?.contents ?? host.read(path) ?? { problem: 'the file does not exist' };
  }
}
