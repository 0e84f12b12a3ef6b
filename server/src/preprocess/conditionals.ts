import { ConditionError, evaluateCondition } from './condition.js';
import type { Engine } from './engine.js';
import { LimitError } from './limits.js';
import type { OpenFile } from './open-file.js';
import { LINE_START, type SourceToken } from './source.js';

export const OPENS_GROUP: ReadonlySet<string> = new Set(['if', 'ifdef', 'ifndef']);
export const ENDS_GROUP: ReadonlySet<string> = new Set(['elif', 'elifdef', 'elifndef', 'else', 'endif']);

/** Acts on `#if` and its kin: leaves the lexer at the first group that is taken, or past the `#endif`. */
export function openConditional(engine: Engine, opening: SourceToken): void {
  const { file } = engine;
  for (let directive: SourceToken | undefined = opening; directive?.text !== 'endif'; directive = skipGroup(file)) {
    if (directive === undefined) {
      engine.report('syntax', { first: opening, last: opening }, `#${opening.text} has no #endif`);
      return;
    }
    if (holds(engine, directive)) {
      file.groups.push(file.lexer.at);
      return;
    }
  }
  file.lexer.skipLine();
}

/** Acts on the `#elif`, `#else` or `#endif`, starting at `hash`, that ends the group being read. */
export function closeConditional(engine: Engine, closing: SourceToken, hash: number): void {
  const { file } = engine;
  const span = { first: closing, last: closing };
  const start = file.groups.pop();
  file.lexer.skipLine();
  if (start === undefined) {
    engine.report('syntax', span, `#${closing.text} has no #if`);
    return;
  }
  file.header?.groupEnds.set(start, hash);
  for (let directive: SourceToken | undefined = closing; directive.text !== 'endif'; file.lexer.skipLine()) {
    directive = skipGroup(file);
    if (directive === undefined) {
      engine.report('syntax', span, `#${closing.text} has no #endif`);
      return;
    }
  }
}

/** Reads the rest of a directive's line, and tells whether its group is taken. */
function holds(engine: Engine, directive: SourceToken): boolean {
  const tokens = engine.file.lexer.restOfLine();
  if (directive.text === 'else') return true;
  const span = { first: directive, last: tokens.at(-1) ?? directive };
  if (directive.text.endsWith('def')) {
    const [name] = tokens;
    if (name?.kind === 'identifier') return engine.recorder.isDefined(name.text) !== directive.text.endsWith('ndef');
    engine.report('syntax', span, `#${directive.text} needs a macro name`);
    return false;
  }
  try {
    return evaluateCondition(engine.expandCondition(tokens), () => engine.recorder.isDefined('__CHAR_UNSIGNED__'));
  } catch (error) {
    if (!(error instanceof ConditionError || error instanceof LimitError)) throw error;
    const kind = error instanceof LimitError ? 'limit' : 'syntax';
    engine.report(
      kind,
      span,
      `this #${directive.text} is taken as false: ${kind === 'limit' ? 'it ' : ''}${error.message}`,
    );
    return false;
  }
}

/** Passes over a group without tokenising it, and gives the name of the directive that ends it. */
function skipGroup({ lexer, header }: OpenFile): SourceToken | undefined {
  const start = lexer.at;
  const known = header?.groupEnds.get(start);
  if (known !== undefined) {
    lexer.at = known;
    lexer.spacing = LINE_START;
  }
  let depth = 0;
  for (let code = lexer.skipGap(); code !== -1; code = lexer.skipGap()) {
    if (lexer.isAtDirective(code)) {
      const hash = lexer.at;
      lexer.read(code);
      const name = lexer.nextOnLine();
      const text = name?.text ?? '';
      if (OPENS_GROUP.has(text)) depth++;
      else if (depth === 0 && ENDS_GROUP.has(text)) {
        header?.groupEnds.set(start, hash);
        return name;
      } else if (text === 'endif') depth--;
    }
    lexer.skipLine();
  }
  return undefined;
}
