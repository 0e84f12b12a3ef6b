import type { Engine } from './engine.js';
import { onceKey } from './includes.js';
import { Lexer } from './lexer.js';
import type { Recorder } from './recording.js';
import type { SourceToken } from './source.js';
import type { Span } from './token.js';

/** The alignments of `#pragma pack`, innermost last, as `label:alignment` joined by commas; 0 is the default. */
const PACK = '#pragma pack';

/** Acts on the tokens after `#pragma`. Those that mean nothing here are dropped. */
export function runPragma(engine: Engine, tokens: readonly SourceToken[], span: Span): void {
  const { recorder, file } = engine;
  const [first, second, third, fourth] = tokens.map((token) => token.text);
  if (first === 'once') recorder.write(onceKey(file.header?.identity ?? file.path), 1);
  else if (first === 'pack') pack(recorder, engine.expandLine(tokens.slice(1)));
  else if (first === 'push_macro' && third !== undefined) pushMacro(recorder, third.slice(1, -1));
  else if (first === 'pop_macro' && third !== undefined) popMacro(recorder, third.slice(1, -1));
  else if ((first === 'GCC' || first === 'clang') && second === 'diagnostic' && third !== undefined) {
    recorder.addRemark({ span, pragma: { action: third, option: fourth?.slice(1, -1) } });
  }
}

/** The tokens that the string in `_Pragma("...")` stands for. */
export function pragmaTokens(literal: SourceToken): SourceToken[] {
  const text = literal.text.slice(literal.text.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1');
  return new Lexer(text, { source: literal.region.source, start: 0 }).restOfLine();
}

export function packInForce(recorder: Recorder): number | undefined {
  const stack = recorder.read(PACK);
  return typeof stack === 'string' ? Number(stack.slice(stack.lastIndexOf(':') + 1)) || undefined : undefined;
}

function pack(recorder: Recorder, tokens: readonly SourceToken[]): void {
  const [action, label = ''] = tokens.filter((token) => token.kind === 'identifier').map((token) => token.text);
  const alignment = tokens.find((token) => token.kind === 'number')?.text;
  const before = recorder.read(PACK);
  const stack = (typeof before === 'string' ? before : ':0').split(',');
  if (action === 'push') stack.push(`${label}:${packInForce(recorder) ?? 0}`);
  else if (action === 'pop') {
    const pushed = stack.findLastIndex((entry) => label === '' || entry.startsWith(`${label}:`));
    if (pushed > 0) stack.length = pushed;
  } else if (action !== undefined) return;
  if (alignment !== undefined || action === undefined) {
    stack.push(`${stack.pop()?.split(':')[0]}:${Number(alignment ?? 0)}`);
  }
  const after = stack.join();
  recorder.work += stack.length;
  recorder.write(PACK, after === ':0' ? undefined : after);
}

function pushMacro(recorder: Recorder, name: string): void {
  const below = recorder.read(`#pushed ${name}`);
  const saved = recorder.macro(name);
  recorder.write(`#pushed ${name}`, {
    saved,
    below: typeof below === 'object' && 'saved' in below ? below : undefined,
  });
}

function popMacro(recorder: Recorder, name: string): void {
  const top = recorder.read(`#pushed ${name}`);
  if (typeof top !== 'object' || !('saved' in top)) return;
  recorder.write(name, top.saved);
  recorder.write(`#pushed ${name}`, top.below);
}
