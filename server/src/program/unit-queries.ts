// The questions that one preprocessed file answers without any summary, each remembered with what it read.
// An answer is the same object for as long as it stands, so results may be keyed on it.
import type { AnalysisOptions, Setting } from '../flow/facts.js';
import type { TranslationUnit } from '../parse/unit.js';
import type { TopLevel } from '../preprocess/top-level.js';
import { type Sketch, sketchOf } from '../summaries/sketch.js';
import type { Traits } from '../summaries/traits.js';
import { isSameAnswer, TraitsSolver } from './traits-solver.js';

interface Memo {
  readonly inputs: Inputs;
  readonly answer: unknown;
  /** The latest version at which it was seen to stand. */
  version: number;
}

interface Inputs {
  readonly names: Set<string>;
  readonly traits: Map<string, Traits | undefined>;
}

export class UnitQueries {
  private readonly memos = new WeakMap<object, Map<string, Memo>>();
  /** What each name that was looked up meant then. */
  private readonly declarations = new Map<string, readonly TopLevel[]>();
  /** The version at which a name last changed in more than a function's body. */
  private readonly changedAt = new Map<string, number>();
  private readonly sketched = new Map<string, Sketch | undefined>();
  private solver = this.newSolver();
  private version = 0;

  constructor(
    private latest: TranslationUnit,
    private readonly file: { readonly path: string; readonly options: AnalysisOptions },
    private readonly traitsElsewhere: (name: string) => Traits | undefined,
  ) {}

  get unit(): TranslationUnit {
    return this.latest;
  }

  /** Must see every unit of the file, in order. */
  advanceTo(unit: TranslationUnit): void {
    if (unit === this.latest) return;
    this.latest = unit;
    const changed = new Set<string>();
    const edited: string[] = [];
    for (const name of unit.changedNames) {
      const before = this.declarations.get(name);
      if (!before) continue;
      const now = unit.declarationsOf(name);
      this.declarations.set(name, now);
      if (!differOnlyInBody(before, now)) changed.add(name);
      else if (this.sketched.delete(name)) edited.push(name);
    }
    for (const name of edited) this.sketchOf(name);
    if (changed.size > 0) this.version++;
    for (const name of changed) this.changedAt.set(name, this.version);
    const isSketchGone = [...changed].some((name) => this.sketched.has(name));
    if (isSketchGone || !edited.every((name) => this.solver.withstandsChangeTo(name))) this.forgetTraits();
  }

  /** To be called when `traitsElsewhere` may answer differently. */
  forgetTraits(): void {
    this.solver = this.newSolver();
    this.sketched.clear();
    this.version++;
  }

  /**
   * `subject` is a definition or a symbol, which the parser replaces when it changes. The answer may keep `setting`:
   * what is read through it later counts as well.
   */
  ask<Answer>(subject: object, question: string, compute: (setting: Setting) => Answer): Answer {
    const memos = this.memos.get(subject) ?? new Map<string, Memo>();
    const known = memos.get(question);
    if (known && this.stands(known)) return known.answer as Answer;
    const inputs: Inputs = { names: new Set(), traits: new Map() };
    const answer = compute(this.watched(inputs));
    this.memos.set(subject, memos.set(question, { inputs, answer, version: this.version }));
    return answer;
  }

  private stands(memo: Memo): boolean {
    if (memo.version === this.version) return true;
    for (const name of memo.inputs.names) if ((this.changedAt.get(name) ?? 0) > memo.version) return false;
    for (const [name, traits] of memo.inputs.traits) if (!isSameAnswer(traits, this.traitsOf(name))) return false;
    memo.version = this.version;
    return true;
  }

  private watched({ names, traits }: Inputs): Setting {
    const lookUp = (name: string) => {
      names.add(name);
      this.declarationsOf(name);
      return this.latest;
    };
    return {
      path: this.file.path,
      options: this.file.options,
      unit: {
        ...this.latest,
        definitionOf: (name) => lookUp(name).definitionOf(name),
        variableOf: (name) => lookUp(name).variableOf(name),
        declarationsOf: (name) => lookUp(name).declarationsOf(name),
      },
      traitsOf: (name) => {
        if (!traits.has(name)) traits.set(name, this.traitsOf(name));
        return traits.get(name);
      },
    };
  }

  private declarationsOf(name: string): readonly TopLevel[] {
    const declarations = this.declarations.get(name) ?? this.latest.declarationsOf(name);
    this.declarations.set(name, declarations);
    return declarations;
  }

  private traitsOf(name: string): Traits | undefined {
    return this.sketchOf(name) ? this.solver.traitsOf([name]) : this.traitsOutside(name);
  }

  /** A project's function with the name of a system one is a fallback for other platforms, or a test's double. */
  private traitsOutside(name: string): Traits | undefined {
    const isSystems = this.declarationsOf(name).some(({ inSystemHeader }) => inSystemHeader);
    return isSystems ? undefined : this.traitsElsewhere(name);
  }

  private newSolver(): TraitsSolver<string> {
    return new TraitsSolver({
      sketchOf: (name) => this.sketchOf(name),
      wrappersOf: () => this.file.options.wrappers,
      resolve: (name) => (this.sketchOf(name) ? [name] : []),
      traitsOutside: (name) => this.traitsOutside(name),
    });
  }

  private sketchOf(name: string): Sketch | undefined {
    if (!this.sketched.has(name)) {
      this.declarationsOf(name);
      const definition = this.latest.definitionOf(name);
      this.sketched.set(name, definition && sketchOf(name, definition.declaration.tokens));
    }
    return this.sketched.get(name);
  }
}

/** No answer about one function rests on the body of another. */
function differOnlyInBody(before: readonly TopLevel[], now: readonly TopLevel[]): boolean {
  const hasSameHead = (old: TopLevel, other: TopLevel | undefined) =>
    old.bodyStart >= 0 &&
    old.bodyStart === other?.bodyStart &&
    old.tokens.slice(0, old.bodyStart).every(({ text }, index) => text === other.tokens[index]?.text);
  return (
    before.length === now.length &&
    before.some(({ bodyStart }) => bodyStart >= 0) &&
    before.every((old, index) => old === now[index] || hasSameHead(old, now[index]))
  );
}
