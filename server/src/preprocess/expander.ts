/**
 * Macro expansion, as C specifies it. A macro's replacement is pushed on a stack and scanned again; while it is
 * there the macro is switched off, and its name, if met, is painted so that it never expands later. An argument is
 * expanded on a stack of its own before it is put in. This ends because no macro is on the stacks twice, but it can
 * take exponential time, so every token made is counted against a limit.
 */
import { LimitError, limits } from './limits.js';
import { BuiltinMacro, type Macro } from './macro.js';
import { callEnd, countFault, splitArguments, useOf } from './macro-call.js';
import type { Recorder } from './recording.js';
import { MADE, type MacroUse, PAINTED, SPACING, SourceToken } from './source.js';
import { type Rescanner, Substitution } from './substitute.js';

/** The rest of the file, where the arguments of a call may lie. */
export interface Continuation {
  nextIsOpenParen(): boolean;
  nextArgumentToken(): SourceToken | undefined;
}

export interface ExpanderHost {
  readonly recorder: Recorder;
  builtin(macro: Macro, name: SourceToken, operand: readonly SourceToken[], use: MacroUse): SourceToken;
  /** `before` holds the tokens given so far, which the host takes, as the pragma must not act on them. */
  pragmaOperator(operand: readonly SourceToken[], use: MacroUse, before: SourceToken[]): void;
  badCall(name: SourceToken, message: string): void;
  lineWasUsed(): void;
}

interface Replacement {
  readonly tokens: readonly SourceToken[];
  readonly macro: Macro | undefined;
  index: number;
}

interface Scan {
  readonly stack: Replacement[];
  readonly file: Continuation | undefined;
  readonly out: SourceToken[];
  /** The spacing of a macro's name passes to the next token given. */
  spacing: number;
}

/** Throws `LimitError`. */
export class Expander implements Rescanner {
  private inCondition = false;
  private nesting = 0;
  private spent = 0;

  constructor(private readonly host: ExpanderHost) {}

  /** Expands a macro's name in the file's text. */
  expandUse(name: SourceToken, file: Continuation): SourceToken[] {
    this.spent = 0;
    return this.scan([name], file);
  }

  /** Expands the rest of a directive; in a condition, `defined X` becomes its value. */
  expandLine(tokens: readonly SourceToken[], inCondition: boolean): SourceToken[] {
    const outer = { inCondition: this.inCondition, spent: this.spent };
    this.inCondition = inCondition;
    this.spent = 0;
    try {
      return this.scan(tokens, undefined);
    } finally {
      ({ inCondition: this.inCondition, spent: this.spent } = outer);
    }
  }

  expandArgument(tokens: readonly SourceToken[]): readonly SourceToken[] {
    if (!tokens.some(this.mayExpand)) return tokens;
    if (this.nesting >= limits.macroNesting) throw new LimitError(`nests calls more than ${limits.macroNesting} deep`);
    this.nesting++;
    try {
      return this.scan(tokens, undefined);
    } finally {
      this.nesting--;
    }
  }

  spend(tokens: number): void {
    this.spent += tokens;
    this.host.recorder.work += tokens;
    if (this.spent > limits.expansionTokens) throw new LimitError(`takes more than ${limits.expansionTokens} tokens`);
  }

  lineWasUsed(): void {
    this.host.lineWasUsed();
  }

  private readonly mayExpand = (token: SourceToken): boolean =>
    token.kind === 'identifier' && (this.inCondition || this.host.recorder.macro(token.text) !== undefined);

  private scan(tokens: readonly SourceToken[], file: Continuation | undefined): SourceToken[] {
    const scan: Scan = { stack: [{ tokens, macro: undefined, index: 0 }], file, out: [], spacing: 0 };
    try {
      for (let top = current(scan); top !== undefined; top = current(scan)) this.scanReplacement(top, scan);
    } finally {
      for (const { macro } of scan.stack) if (macro !== undefined) macro.expanding = false;
    }
    return scan.out;
  }

  /** Passes tokens on up to the first that names a macro, and deals with that. */
  private scanReplacement(top: Replacement, scan: Scan): void {
    while (top.index < top.tokens.length) {
      const token = top.tokens[top.index++];
      if (token === undefined) return;
      const isMacro = token.kind === 'identifier' && this.mayExpand(token);
      const given = isMacro ? this.identifier(token, scan) : token;
      if (given !== undefined) {
        scan.out.push((scan.spacing & ~given.flags) === 0 ? given : given.withFlags(given.flags | scan.spacing));
        scan.spacing = 0;
      }
      if (isMacro) return;
    }
  }

  /** Gives the token that an identifier stands for, or nothing if it pushed a replacement. */
  private identifier(name: SourceToken, scan: Scan): SourceToken | undefined {
    if ((name.flags & PAINTED) !== 0) return name;
    if (this.inCondition && name.text === 'defined') return this.defined(name, scan);
    const macro = this.macroNamed(name);
    if (macro === undefined) return name;
    if (macro.expanding) return name.withFlags(name.flags | PAINTED);
    if (macro.shape.parameters === undefined) return this.replace(macro, name, [], useOf(macro, name, name, []), scan);
    // A pragma in an argument acts where the argument is put.
    if (macro.name === '_Pragma' && this.nesting > 0) return name;
    if (!nextIsOpenParen(scan)) return name;
    const tokens = this.collect(scan);
    const args = splitArguments(macro, tokens);
    const fault = args === undefined ? 'has no closing parenthesis' : countFault(macro, args);
    if (args !== undefined && fault === undefined) {
      return this.replace(macro, name, args, useOf(macro, name, tokens[tokens.length - 1] ?? name, args), scan);
    }
    this.host.badCall(name, `the call of macro '${macro.name}' ${fault}`);
    scan.out.push(name);
    for (const token of tokens) scan.out.push(token);
    return undefined;
  }

  private replace(
    macro: Macro,
    name: SourceToken,
    args: readonly SourceToken[][],
    use: MacroUse,
    scan: Scan,
  ): SourceToken | undefined {
    scan.spacing |= name.flags & SPACING;
    this.spend(macro.shape.body.length + 1);
    if (macro instanceof BuiltinMacro) {
      if (macro.name !== '_Pragma') return this.host.builtin(macro, name, args[0] ?? [], use);
      this.host.pragmaOperator(this.expandArgument(args[0] ?? []), use, scan.out);
      return undefined;
    }
    const tokens = new Substitution(macro.shape, args, use, this).replace();
    if (tokens[0] !== undefined) tokens[0].flags &= ~SPACING;
    macro.expanding = true;
    scan.stack.push({ tokens, macro, index: 0 });
    return undefined;
  }

  /** Takes a call's tokens, from its opening parenthesis to its closing one if it has any. */
  private collect(scan: Scan): SourceToken[] {
    const top = current(scan);
    const end = top === undefined ? -1 : callEnd(top.tokens, top.index);
    if (top !== undefined && end >= 0) {
      const tokens = top.tokens.slice(top.index, end);
      top.index = end;
      this.spend(tokens.length);
      return tokens;
    }
    const tokens: SourceToken[] = [];
    let depth = 0;
    for (let token = this.argumentToken(scan); token !== undefined; token = this.argumentToken(scan)) {
      tokens.push(token);
      if (token.text === '(') depth++;
      else if (token.text === ')' && --depth === 0) break;
    }
    return tokens;
  }

  private argumentToken(scan: Scan): SourceToken | undefined {
    const token = take(scan);
    if (token === undefined) return scan.file?.nextArgumentToken();
    this.spend(1);
    // The macro may be switched on again before this argument is expanded.
    const isSwitchedOff = token.kind === 'identifier' && this.macroNamed(token)?.expanding === true;
    return isSwitchedOff ? token.withFlags(token.flags | PAINTED) : token;
  }

  private macroNamed({ text }: SourceToken): Macro | undefined {
    return this.inCondition ? this.host.recorder.macroInCondition(text) : this.host.recorder.macro(text);
  }

  private defined(operator: SourceToken, scan: Scan): SourceToken {
    let name = take(scan);
    if (name?.text === '(') {
      name = take(scan);
      if (take(scan)?.text !== ')') return operator;
    }
    if (name?.kind !== 'identifier') return operator;
    const isDefined = this.host.recorder.isDefined(name.text);
    // An undefined name counts as 0, and left in place it shows what would change the condition.
    if (!isDefined && name.text !== 'true' && name.text !== 'defined') return name;
    return new SourceToken('number', isDefined ? '1' : '0', MADE, operator.region, operator.offset, undefined);
  }
}

/** The innermost replacement with a token left. Those used up are popped, which switches their macros on again. */
function current({ stack }: Scan): Replacement | undefined {
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top === undefined || top.index < top.tokens.length) return top;
    if (top.macro !== undefined) top.macro.expanding = false;
    stack.pop();
  }
  return undefined;
}

function take(scan: Scan): SourceToken | undefined {
  const top = current(scan);
  return top?.tokens[top.index++];
}

function nextIsOpenParen(scan: Scan): boolean {
  const top = current(scan);
  return top === undefined ? scan.file?.nextIsOpenParen() === true : top.tokens[top.index]?.text === '(';
}
