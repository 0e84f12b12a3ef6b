import { ConditionError, evaluateCondition } from './condition.js';
import type { Engine } from './engine.js';
import { type Group, switchesOf } from './inactive-code.js';
import { LimitError } from './limits.js';
import type { OpenFile } from './open-file.js';
import { LINE_START, type SourceToken } from './source.js';
import type { Token } from './token.js';

export const OPENS_GROUP: ReadonlySet<string> = new Set(['if', 'ifdef', 'ifndef']);
export const ENDS_GROUP: ReadonlySet<string> = new Set(['elif', 'elifdef', 'elifndef', 'else', 'endif']);

/** What a directive's condition came to. Only the main file's have `switches`. */
interface Decision extends Pick<Group, 'switches'> {
  readonly holds: boolean;
}

const INVALID: Decision = { holds: false, switches: [] };

/** Acts on `#if` and its kin: leaves the lexer at the first group that is taken, or past the `#endif`. */
export function openConditional(engine: Engine, opening: SourceToken): void {
  const { file } = engine;
  for (let directive: SourceToken | undefined = opening; directive?.text !== 'endif'; ) {
    if (directive === undefined) {
      engine.report('syntax', { first: opening, last: opening }, `#${opening.text} has no #endif`);
      return;
    }
    const { holds, switches } = decide(engine, directive);
    if (holds) {
      noteGroup(engine, directive, 'taken', 0, switches);
      file.groups.push(file.lexer.at);
      return;
    }
    const { end, lines } = skipGroup(file);
    noteGroup(engine, directive, 'refused', lines, switches);
    directive = end;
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
  for (let directive = closing; directive.text !== 'endif'; file.lexer.skipLine()) {
    const { end, lines } = skipGroup(file);
    noteGroup(engine, directive, 'passed', lines, undefined);
    if (end === undefined) {
      engine.report('syntax', span, `#${closing.text} has no #endif`);
      return;
    }
    directive = end;
  }
}

function noteGroup(
  { file, recorder }: Engine,
  directive: SourceToken,
  state: Group['state'],
  lines: number,
  switches: Group['switches'],
): void {
  if (file.header !== undefined) return;
  const group = { depth: file.groups.length, state, lines, switches };
  recorder.addRemark({ span: { first: directive, last: directive }, group });
}

/** Reads the rest of a directive's line, and tells whether its group is taken. */
function decide(engine: Engine, directive: SourceToken): Decision {
  const tokens = engine.file.lexer.restOfLine();
  if (directive.text === 'else') return { holds: true, switches: [] };
  const span = { first: directive, last: tokens.at(-1) ?? directive };
  const isMain = engine.file.header === undefined;
  if (directive.text.endsWith('def')) {
    const [name] = tokens;
    if (name?.kind !== 'identifier') {
      engine.report('syntax', span, `#${directive.text} needs a macro name`);
      return INVALID;
    }
    const isDefined = engine.recorder.isDefined(name.text);
    const switches = isMain && !isDefined ? switchesOf([name], () => true) : [];
    return { holds: isDefined !== directive.text.endsWith('ndef'), switches };
  }
  const evaluate = (condition: readonly Token[]) =>
    evaluateCondition(condition, () => engine.recorder.isDefined('__CHAR_UNSIGNED__'));
  try {
    const expanded = engine.expandCondition(tokens);
    const holds = evaluate(expanded);
    if (!isMain || !tokens.some(({ kind }) => kind === 'identifier')) return { holds, switches: undefined };
    return { holds, switches: switchesOf(expanded, (other) => comesTo(!holds, other, evaluate)) };
  } catch (error) {
    if (!(error instanceof ConditionError || error instanceof LimitError)) throw error;
    const kind = error instanceof LimitError ? 'limit' : 'syntax';
    engine.report(
      kind,
      span,
      `this #${directive.text} is taken as false: ${kind === 'limit' ? 'it ' : ''}${error.message}`,
    );
    return INVALID;
  }
}

function comesTo(wanted: boolean, condition: Token[], evaluate: (condition: Token[]) => boolean): boolean {
  try {
    return evaluate(condition) === wanted;
  } catch (error) {
    if (error instanceof ConditionError) return false;
    throw error;
  }
}

/** Passes over a group without tokenising it. Gives the name of the directive that ends it, and its lines of code. */
function skipGroup({ lexer, header }: OpenFile): { end: SourceToken | undefined; lines: number } {
  const start = lexer.at;
  const known = header?.groupEnds.get(start);
  if (known !== undefined) {
    lexer.at = known;
    lexer.spacing = LINE_START;
  }
  let depth = 0;
  let lines = 0;
  for (let code = lexer.skipGap(); code !== -1; code = lexer.skipGap()) {
    if (lexer.isAtDirective(code)) {
      const hash = lexer.at;
      lexer.read(code);
      const end = lexer.nextOnLine();
      const text = end?.text ?? '';
      if (OPENS_GROUP.has(text)) depth++;
      else if (depth === 0 && ENDS_GROUP.has(text)) {
        header?.groupEnds.set(start, hash);
        return { end, lines };
      } else if (text === 'endif') depth--;
    } else lines++;
    lexer.skipLine();
  }
  return { end: undefined, lines };
}
