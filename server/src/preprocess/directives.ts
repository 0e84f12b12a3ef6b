import { detach } from './characters.js';
import { closeConditional, ENDS_GROUP, OPENS_GROUP, openConditional } from './conditionals.js';
import type { Engine } from './engine.js';
import { includeDirective } from './includes.js';
import { Macro } from './macro.js';
import { runPragma } from './pragmas.js';
import { MADE, SourceToken } from './source.js';

const IGNORED = new Set(['warning', 'ident', 'sccs', 'assert', 'unassert']);
const MAX_ERROR_TEXT = 200;

/** Acts on the directive whose `#` the lexer is at, and leaves the lexer at the end of a line. */
export function runDirective(engine: Engine, code: number): void {
  const { lexer } = engine.file;
  const start = lexer.at;
  const hash = lexer.read(code);
  const name = lexer.nextOnLine();
  engine.recorder.work++;
  if (name === undefined) return;
  const { text } = name;
  if (text === 'define') define(engine, name);
  else if (OPENS_GROUP.has(text)) openConditional(engine, name);
  else if (ENDS_GROUP.has(text)) closeConditional(engine, name, start);
  else if (text === 'undef') undefine(engine, name);
  else if (text === 'include' || text === 'include_next' || text === 'import') includeDirective(engine, name);
  else if (text === 'pragma') {
    const tokens = lexer.restOfLine();
    runPragma(engine, tokens, { first: hash, last: tokens.at(-1) ?? name });
  } else if (text === 'line') line(engine, name, engine.expandLine(lexer.restOfLine()));
  else if (name.kind === 'number') line(engine, name, [name, ...lexer.restOfLine()]);
  else if (text === 'error') error(engine, hash, name);
  else if (text === 'embed') embed(engine, name);
  else if (!IGNORED.has(text)) engine.report('syntax', { first: hash, last: name }, `#${text} is not a directive`);
  lexer.skipLine();
}

function define(engine: Engine, directive: SourceToken): void {
  const { lexer, header } = engine.file;
  const name = macroName(engine, directive);
  if (name === undefined) return;
  let macro = header?.macros.get(name.offset);
  if (macro === undefined) {
    const { region, offset: restStart } = lexer;
    lexer.skipLine();
    macro = new Macro(name.text, region, name.offset, restStart - region.start, lexer.offset - region.start);
    header?.macros.set(name.offset, macro);
  } else lexer.at = macro.restEnd;
  engine.recorder.write(name.text, macro);
}

function undefine(engine: Engine, directive: SourceToken): void {
  const name = macroName(engine, directive);
  if (name !== undefined) engine.recorder.write(name.text, undefined);
}

function macroName(engine: Engine, directive: SourceToken): SourceToken | undefined {
  const name = engine.file.lexer.nextOnLine();
  if (name?.kind === 'identifier' && name.text !== 'defined') return name;
  engine.report('syntax', { first: directive, last: name ?? directive }, `#${directive.text} needs a macro name`);
  return undefined;
}

function line(engine: Engine, directive: SourceToken, [number, path]: readonly SourceToken[]): void {
  if (number === undefined || !/^\d{1,10}$/.test(number.text)) {
    engine.report('syntax', { first: directive, last: directive }, '#line needs a line number');
    return;
  }
  engine.lineWasUsed();
  const name = path?.kind === 'string' ? path.text.slice(1, -1).replace(/\\(["\\])/g, '$1') : undefined;
  engine.file.renumber(Number(number.text), name);
}

function error(engine: Engine, hash: SourceToken, directive: SourceToken): void {
  const { lexer } = engine.file;
  const start = lexer.at;
  lexer.skipLine();
  const text = lexer.text.slice(start, Math.min(lexer.at, start + MAX_ERROR_TEXT)).replace(/\\?\s+/g, ' ');
  engine.report('error', { first: hash, last: directive }, `#error ${detach(text.trim())}`.trim());
}

/** The bytes are not read, so the declaration must not be trusted for its size. */
function embed(engine: Engine, { flags, region, offset }: SourceToken): void {
  if (engine.splitter.isEmpty) return;
  engine.splitter.push(new SourceToken('number', '0', flags | MADE, region, offset, undefined));
  engine.splitter.markDamaged('it holds an #embed, whose bytes are not read');
}
