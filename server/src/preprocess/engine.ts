import { builtinValue } from './builtins.js';
import { isCppDeclaration, NOT_C } from './cplusplus.js';
import { runDirective } from './directives.js';
import { type Continuation, Expander, type ExpanderHost } from './expander.js';
import type { Header, Variant } from './header.js';
import { HeaderReader } from './header-reader.js';
import { PEEK } from './lexer.js';
import { LimitError, limits } from './limits.js';
import type { Macro } from './macro.js';
import type { OpenFile } from './open-file.js';
import { packInForce, pragmaTokens, runPragma } from './pragmas.js';
import type { Recorder } from './recording.js';
import type { Problem } from './remarks.js';
import { LINE_NUMBER, type MacroUse, SPACING, type SourceToken } from './source.js';
import { Splitter, type SplitterHost } from './splitter.js';
import type { Span } from './token.js';

/** Drives text through directives, macro expansion and the splitter, into the recorder. */
export class Engine implements ExpanderHost, SplitterHost, Continuation {
  readonly expander = new Expander(this);
  readonly splitter = new Splitter(this);
  readonly headers: HeaderReader;
  readonly mainPath: string;
  /** The tokens that the main file's `__LINE__` gave, and whether its value went anywhere else. */
  lineTokens: SourceToken[] = [];
  isLineFixed = false;
  /** Asked after each header that is read and kept. If it says yes, the open headers are left and `wasPaused` is set. */
  shouldPause: (() => boolean) | undefined;
  wasPaused = false;
  /** The spacing of a macro that gave no tokens, which passes to the next token. */
  private spacing = 0;

  constructor(
    readonly recorder: Recorder,
    public file: OpenFile,
    ownVariants: WeakMap<Header, Variant[]>,
  ) {
    this.mainPath = file.path;
    this.headers = new HeaderReader(this, ownVariants);
  }

  /** Takes one directive, token or macro use. Gives false if the file has no more. */
  step(): boolean {
    const { file, recorder } = this;
    const code = this.nextCharacter(false);
    if (code === -1) return false;
    if (file.lexer.isAtDirective(code)) {
      runDirective(this, code);
      return true;
    }
    const token = file.lexer.read(code);
    token.flags |= this.spacing;
    this.spacing = 0;
    recorder.work++;
    if (token.kind === 'identifier' && recorder.macro(token.text) !== undefined) this.expandUse(token);
    else {
      recorder.tokens++;
      this.splitter.push(token);
    }
    return true;
  }

  /** Forgets what would carry over from one declaration to the next. */
  startAfresh(): void {
    this.spacing = 0;
    this.lineTokens = [];
    this.isLineFixed = this.wasPaused = false;
    this.file.stopped = false;
  }

  /** Reads a header, and leaves no spacing behind on either side of it. */
  readHeader(header: Header, folder: string | undefined): void {
    this.spacing = 0;
    this.headers.read(header, folder);
    this.spacing = 0;
  }

  /** Expands the rest of a directive; past a limit, reports that and gives nothing. */
  expandLine(tokens: readonly SourceToken[]): SourceToken[] {
    try {
      return this.notingLine(this.expander.expandLine(tokens, false));
    } catch (error) {
      if (!(error instanceof LimitError) || tokens[0] === undefined) throw error;
      this.report('limit', { first: tokens[0], last: tokens[0] }, `expanding this line ${error.message}`);
      return [];
    }
  }

  expandCondition(tokens: readonly SourceToken[]): SourceToken[] {
    this.recorder.work += tokens.length;
    return this.notingLine(this.expander.expandLine(tokens, true));
  }

  report(kind: Problem['kind'], span: Span, message: string): void {
    this.recorder.addRemark({ span, problem: { kind, message } });
  }

  nextIsOpenParen(): boolean {
    return !this.file.stopped && this.file.nextIsOpenParen();
  }

  nextArgumentToken(): SourceToken | undefined {
    const { lexer } = this.file;
    for (let code = this.nextCharacter(true); code !== -1; code = this.nextCharacter(true)) {
      if (!lexer.isAtDirective(code)) {
        this.expander.spend(1);
        return lexer.read(code);
      }
      runDirective(this, code);
    }
    return undefined;
  }

  builtin(macro: Macro, name: SourceToken, operand: readonly SourceToken[], use: MacroUse): SourceToken {
    return builtinValue(this, macro.name, name, operand, use);
  }

  pragmaOperator([literal]: readonly SourceToken[], use: MacroUse, before: SourceToken[]): void {
    this.give(before.splice(0));
    if (literal?.kind === 'string') runPragma(this, pragmaTokens(literal), use);
  }

  badCall(name: SourceToken, message: string): void {
    this.report('syntax', { first: name, last: name }, message);
    if (!this.splitter.isEmpty) this.splitter.markDamaged(message);
  }

  lineWasUsed(): void {
    this.isLineFixed ||= this.file.header === undefined;
  }

  declaration(tokens: SourceToken[], bodyStart: number, damage: string | undefined): void {
    const first = tokens[0]?.written.region.source;
    const last = tokens[tokens.length - 1]?.written.region.source;
    const inMainFile = first?.role === 'main' || last?.role === 'main';
    const inSystemHeader = !inMainFile && last?.system === true;
    const [head] = tokens;
    if (inMainFile && head && isCppDeclaration(tokens)) this.report('limit', { first: head, last: head }, NOT_C);
    this.recorder.addTopLevel({
      tokens,
      inMainFile,
      inSystemHeader,
      bodyStart,
      pack: packInForce(this.recorder),
      damage,
    });
  }

  nestedTooDeeply(token: SourceToken): string {
    const message = `brackets nest more than ${limits.bracketNesting} deep`;
    this.report('limit', { first: token, last: token }, message);
    return message;
  }

  /** Moves to the next token or directive and gives its first character, or -1 where reading ends. */
  private nextCharacter(inMacroCall: boolean): number {
    const { file } = this;
    if (file.stopped || this.recorder.isExhausted) return -1;
    const { lexer, recovery } = file;
    const gapStart = lexer.at;
    const code = lexer.skipGap();
    if (recovery === undefined || !(inMacroCall || this.splitter.isNested)) return code;
    const end = recovery.endWithin(gapStart, code, inMacroCall);
    if (end < 0) return code;
    lexer.lookedAt(lexer.at + PEEK);
    lexer.at = end;
    lexer.spacing = 0;
    file.stopped = true;
    return -1;
  }

  private expandUse(name: SourceToken): void {
    try {
      const tokens = this.expander.expandUse(name, this);
      if (tokens.length === 0) this.spacing = name.flags & SPACING;
      this.give(tokens);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const message = `expanding macro '${name.text}' ${error.message}`;
      this.report('limit', { first: name, last: name }, message);
      this.splitter.push(name);
      this.splitter.markDamaged(message);
    }
  }

  private give(tokens: readonly SourceToken[]): void {
    this.recorder.tokens += tokens.length;
    for (const token of tokens) {
      if ((token.flags & LINE_NUMBER) !== 0) this.lineTokens.push(token);
      this.splitter.push(token);
    }
  }

  private notingLine(tokens: SourceToken[]): SourceToken[] {
    if (tokens.some((token) => (token.flags & LINE_NUMBER) !== 0)) this.lineWasUsed();
    return tokens;
  }
}
