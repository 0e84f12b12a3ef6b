import type { FunctionBody } from '../c/tree.js';
import type { TopLevel } from '../preprocess/top-level.js';
import { readFunction } from './build/functions.js';
import type { Entry } from './entry.js';
import { UnreadableError } from './errors.js';
import type { FileScope } from './file-scope.js';
import type { FunctionDefinition, Unreadable } from './unit.js';

/** `uses` collects the file-scope names that the body mentions. While it holds its tree, it is among `holders`. */
export class Definition implements FunctionDefinition {
  readonly name: string;
  readonly declaration: TopLevel;
  private body: FunctionBody | WeakRef<FunctionBody> | undefined;
  private unreadable: Unreadable | undefined;

  constructor(
    private readonly file: FileScope,
    private readonly entry: Entry,
    private readonly uses: Set<string>,
    private readonly holders: Definition[],
  ) {
    this.declaration = entry.topLevel;
    this.name = entry.outline.declarators[0] ?? '<unnamed>';
    const { damage } = entry.topLevel;
    this.unreadable = damage === undefined ? undefined : { problem: damage };
  }

  parse(): FunctionBody | Unreadable {
    const known = this.unreadable ?? (this.body instanceof WeakRef ? this.body.deref() : this.body);
    if (known) return known;
    try {
      const body = readFunction(this.file.contextFor(this.entry, this.uses, undefined), this.entry.topLevel.bodyStart);
      this.body = body;
      this.holders.push(this);
      return body;
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      this.unreadable = { problem: error.message };
      return this.unreadable;
    }
  }

  /**
   * From now on the tree lasts only while someone else holds it. It is not weak from the start, because a new weak
   * reference keeps its target until the event loop turns, which in a batch run is long after the file is closed.
   */
  release(): void {
    if (this.body && !(this.body instanceof WeakRef)) this.body = new WeakRef(this.body);
  }
}
