import type { Found, HeaderRequest, HeaderSearch } from './header-search.js';
import { limits, workOf } from './limits.js';
import { Macro } from './macro.js';
import { MacroTable, type Meaning } from './macro-table.js';
import type { Remark } from './remarks.js';
import type { Span } from './token.js';
import type { TopLevel } from './top-level.js';

/** A bare name is the commonest step by far: the name was read and meant nothing. */
type Step =
  | string
  | { readonly op: 'is' | 'set'; readonly name: string; readonly meaning: Meaning }
  | { readonly op: 'defined'; readonly name: string }
  | { readonly op: 'expandsAs'; readonly name: string; readonly signature: string }
  | { readonly op: 'find'; readonly request: HeaderRequest; readonly found: Found | undefined }
  | { readonly op: 'nested'; readonly recording: Recording }
  | { readonly op: 'unrepeatable' };

/**
 * What preprocessing a stretch of text looked at, changed and gave. Wherever its reads come out the same, doing its
 * writes and taking its results equals preprocessing the text again; that test is all that invalidates it.
 */
export interface Recording {
  readonly steps: readonly Step[];
  readonly topLevels: readonly TopLevel[];
  readonly remarks: readonly Remark[];
  readonly work: number;
  readonly tokens: number;
  /** It holds tokens of the main file's macros, so no other file can use it. */
  readonly usesMainFile: boolean;
}

interface OpenRecording {
  readonly id: number;
  readonly outer: OpenRecording | undefined;
  readonly steps: Step[];
  readonly version: number;
  readonly topLevels: number;
  readonly remarks: number;
  readonly work: number;
  readonly tokens: number;
  usesMainFile: boolean;
}

const NONE: readonly never[] = [];

export const EMPTY_RECORDING: Recording = {
  steps: NONE,
  topLevels: NONE,
  remarks: NONE,
  work: 0,
  tokens: 0,
  usesMainFile: false,
};

/** All the preprocessor's state and output goes through here, and is noted in the innermost open recording. */
export class Recorder {
  readonly table = new MacroTable();
  /** The totals that `limits` bounds. */
  work = 0;
  tokens = 0;
  private readonly topLevels: TopLevel[] = [];
  private readonly remarks: Remark[] = [];
  private lastId = 0;
  private open = this.opened(undefined);

  constructor(private readonly search: HeaderSearch) {}

  get isExhausted(): boolean {
    return this.work > limits.fileWork || this.tokens > limits.fileTokens;
  }

  read(name: string): Meaning {
    const { open, table } = this;
    const slot = table.slot(name);
    const binding = slot.binding === undefined ? undefined : table.bindingOf(slot);
    const meaning = binding?.meaning;
    if (slot.readBy === open.id) return meaning;
    slot.readBy = open.id;
    if (binding !== undefined && binding.version > open.version) return meaning;
    this.work += workOf.nameRead;
    open.steps.push(meaning === undefined ? name : { op: 'is', name, meaning });
    if (meaning instanceof Macro && meaning.region.source.role === 'main') open.usesMainFile = true;
    return meaning;
  }

  macro(name: string): Macro | undefined {
    const meaning = this.read(name);
    return meaning !== undefined && meaning instanceof Macro ? meaning : undefined;
  }

  /** For `#if`, whose tokens are dropped: an equal definition from another place will do when replaying. */
  macroInCondition(name: string): Macro | undefined {
    const meaning = this.table.get(name);
    if (!(meaning instanceof Macro) || meaning.region.source.role === 'header') return this.macro(name);
    this.work += workOf.nameRead;
    this.open.steps.push({ op: 'expandsAs', name, signature: meaning.signature });
    return meaning;
  }

  isDefined(name: string): boolean {
    const defined = this.table.get(name) !== undefined;
    this.work += workOf.nameRead;
    this.open.steps.push(defined ? { op: 'defined', name } : name);
    return defined;
  }

  write(name: string, meaning: Meaning): void {
    this.work += workOf.nameWritten;
    this.table.set(name, meaning);
    this.open.steps.push({ op: 'set', name, meaning });
  }

  find(request: HeaderRequest): Found | undefined {
    this.work += workOf.include;
    const found = this.search.find(request);
    this.open.steps.push({ op: 'find', request, found });
    return found;
  }

  /** The result depends on something that no step can check. */
  forbidReplay(): void {
    this.open.steps.push({ op: 'unrepeatable' });
  }

  addTopLevel(topLevel: TopLevel): void {
    this.work += workOf.declaration;
    this.topLevels.push(topLevel);
  }

  addRemark(remark: Remark): void {
    this.work += workOf.remark;
    this.remarks.push(remark);
  }

  /** Runs `action`, and notes in each remark that it makes the place in the main file that led to it. */
  leadingFrom(mainSpan: Span, action: () => void): void {
    const from = this.remarks.length;
    action();
    for (const remark of this.remarks.splice(from)) this.remarks.push({ ...remark, mainSpan });
  }

  /** Runs `action`, and drops the declarations that it gives. */
  withoutDeclarations(action: () => void): void {
    const { length } = this.topLevels;
    action();
    this.topLevels.length = length;
  }

  count({ work, tokens }: Pick<Recording, 'work' | 'tokens'>): void {
    this.work += work;
    this.tokens += tokens;
  }

  begin(): void {
    this.open = this.opened(this.open);
  }

  /** `workBefore` may be lower than at `begin`, to count an abandoned attempt too. */
  end(workBefore = this.open.work): Recording {
    const { open } = this;
    const recording: Recording = {
      steps: open.steps.slice(),
      topLevels: this.topLevels.length > open.topLevels ? this.topLevels.slice(open.topLevels) : NONE,
      remarks: this.remarks.length > open.remarks ? this.remarks.slice(open.remarks) : NONE,
      work: this.work - workBefore,
      tokens: this.tokens - open.tokens,
      usesMainFile: open.usesMainFile,
    };
    this.open = open.outer ?? open;
    if (this.isRecording) this.nest(recording);
    else this.topLevels.length = this.remarks.length = 0;
    return recording;
  }

  /** Undoes everything since the last `begin`, but for the work spent. */
  abandon(): void {
    const { open } = this;
    this.table.version = open.version;
    this.topLevels.length = open.topLevels;
    this.remarks.length = open.remarks;
    this.tokens = open.tokens;
    this.open = open.outer ?? open;
  }

  /** Repeats a recording if it still holds; otherwise changes nothing. */
  replay(recording: Recording): boolean {
    if (this.work + recording.work > limits.fileWork || this.tokens + recording.tokens > limits.fileTokens)
      return false;
    const { version } = this.table;
    if (!this.follow(recording)) {
      this.table.version = version;
      return false;
    }
    this.count(recording);
    if (!this.isRecording) return true;
    for (const topLevel of recording.topLevels) this.topLevels.push(topLevel);
    for (const remark of recording.remarks) this.remarks.push(remark);
    this.nest(recording);
    return true;
  }

  private get isRecording(): boolean {
    return this.open.outer !== undefined;
  }

  private nest(recording: Recording): void {
    this.open.steps.push({ op: 'nested', recording });
    this.open.usesMainFile ||= recording.usesMainFile;
  }

  private follow(recording: Recording): boolean {
    for (const step of recording.steps) {
      if (typeof step === 'string' ? this.table.get(step) !== undefined : !this.followStep(step)) return false;
    }
    return true;
  }

  private followStep(step: Exclude<Step, string>): boolean {
    switch (step.op) {
      case 'set':
        this.table.set(step.name, step.meaning);
        return true;
      case 'is':
        return this.table.get(step.name) === step.meaning;
      case 'defined':
        return this.table.get(step.name) !== undefined;
      case 'expandsAs': {
        const meaning = this.table.get(step.name);
        return meaning instanceof Macro && meaning.signature === step.signature;
      }
      case 'find': {
        const found = this.search.find(step.request);
        return found?.header === step.found?.header && found?.folder === step.found?.folder;
      }
      case 'nested':
        return this.follow(step.recording);
      case 'unrepeatable':
        return false;
    }
  }

  private opened(outer: OpenRecording | undefined): OpenRecording {
    return {
      id: ++this.lastId,
      outer,
      steps: [],
      version: this.table.version,
      topLevels: this.topLevels.length,
      remarks: this.remarks.length,
      work: this.work,
      tokens: this.tokens,
      usesMainFile: false,
    };
  }
}

/** Adds the path of every header that a recording asked for and found. */
export function collectHeaders(recording: Recording, paths: Set<string>, seen = new Set<Recording>()): void {
  for (const step of recording.steps) {
    if (typeof step === 'string') continue;
    if (step.op === 'find' && step.found !== undefined) paths.add(step.found.header.path);
    else if (step.op === 'nested' && !seen.has(step.recording)) {
      seen.add(step.recording);
      collectHeaders(step.recording, paths, seen);
    }
  }
}
