import { OPEN_PAREN, skipSplices } from './characters.js';
import { Lexer } from './lexer.js';
import { type Region, SPACE_BEFORE, type SourceToken } from './source.js';

export interface MacroShape {
  /** Absent for an object-like macro. */
  readonly parameters: readonly string[] | undefined;
  /** The last parameter takes all the remaining arguments. */
  readonly variadic: boolean;
  readonly body: readonly SourceToken[];
  /** For each token of the body, the number of the parameter that it names, or -1. */
  readonly parameterAt: readonly number[];
  /** For each parameter, the index in the body of its last use. */
  readonly lastUses: readonly number[];
  /** The body holds `#`, `##` or `__VA_OPT__`. */
  readonly hasOperators: boolean;
}

/** A `#define`. Most are never used, so all that follows the name is tokenised on first use. */
export class Macro {
  /** Set while its expansion is being rescanned, which is what stops recursion. */
  expanding = false;
  private parsed: MacroShape | undefined;
  private spelled: string | undefined;

  /** The offsets count from the region's start: of the name, and around the text that follows it. */
  constructor(
    readonly name: string,
    readonly region: Region,
    readonly offset: number,
    private readonly restStart: number,
    readonly restEnd: number,
  ) {}

  get shape(): MacroShape {
    this.parsed ??= this.parse();
    return this.parsed;
  }

  /** Equal for macros that expand alike, wherever they are defined. */
  get signature(): string {
    this.spelled ??= [
      this.shape.parameters?.join() ?? '-',
      this.shape.variadic,
      ...this.shape.body.map((token) => ((token.flags & SPACE_BEFORE) !== 0 ? ` ${token.text}` : token.text)),
    ].join('\n');
    return this.spelled;
  }

  protected parse(): MacroShape {
    const { region, restStart } = this;
    const rest = region.source.slice(region.start + restStart, region.start + this.restEnd);
    const lexer = new Lexer(rest, region, region.start + restStart);
    lexer.spacing = 0;
    const tokens = lexer.restOfLine();
    if (rest.charCodeAt(skipSplices(rest, 0)) === OPEN_PAREN) return functionLike(tokens);
    return shapeOf(undefined, false, tokens);
  }
}

/** A macro that the preprocessor computes, such as `__LINE__` or `__has_include(...)`. */
export class BuiltinMacro extends Macro {
  constructor(
    name: string,
    region: Region,
    private readonly takesOperand: boolean,
  ) {
    super(name, region, 0, 0, 0);
  }

  override get signature(): string {
    return this.name;
  }

  protected override parse(): MacroShape {
    return shapeOf(this.takesOperand ? ['operand'] : undefined, true, []);
  }
}

function functionLike(tokens: readonly SourceToken[]): MacroShape {
  const close = tokens.findIndex((token) => token.text === ')');
  const list = tokens.slice(1, close < 0 ? tokens.length : close);
  const parameters = list.filter((token) => token.kind === 'identifier').map((token) => token.text);
  const variadic = list.at(-1)?.text === '...';
  if (variadic && list.at(-2)?.kind !== 'identifier') parameters.push('__VA_ARGS__');
  return shapeOf(parameters, variadic, close < 0 ? [] : tokens.slice(close + 1));
}

function shapeOf(parameters: string[] | undefined, variadic: boolean, body: readonly SourceToken[]): MacroShape {
  const parameterAt = body.map(({ text }) => parameters?.indexOf(text) ?? -1);
  return {
    parameters,
    variadic,
    body,
    parameterAt,
    lastUses: parameters?.map((_, parameter) => parameterAt.lastIndexOf(parameter)) ?? [],
    hasOperators: body.some(({ text }) => text === '#' || text === '##' || text === '__VA_OPT__'),
  };
}
