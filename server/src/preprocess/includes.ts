import { isCppHeader, NOT_C } from './cplusplus.js';
import type { Engine } from './engine.js';
import type { HeaderRequest } from './header-search.js';
import { limits } from './limits.js';
import { SPACE_BEFORE, type SourceToken } from './source.js';
import type { Span } from './token.js';

/** Acts on `#include`, `#include_next` or `#import`, whose name has been read. */
export function includeDirective(engine: Engine, directive: SourceToken): void {
  const { lexer } = engine.file;
  const angled = lexer.readAngledName();
  const rest = lexer.restOfLine();
  const tokens = angled === undefined ? rest : [angled];
  const span = { first: tokens[0] ?? directive, last: tokens.at(-1) ?? directive };
  const request = headerRequest(engine, tokens, directive.text === 'include_next');
  if (request === undefined) engine.report('syntax', span, `#${directive.text} needs "file" or <file>`);
  else if (engine.file.header !== undefined) include(engine, request, span, directive.text === 'import');
  else engine.recorder.leadingFrom(span, () => include(engine, request, span, directive.text === 'import'));
}

/** Reads `"name"` or `<name>`, expanding macros if it is neither. */
export function headerRequest(
  engine: Engine,
  written: readonly SourceToken[],
  next: boolean,
): HeaderRequest | undefined {
  const tokens = /^["<]/.test(written[0]?.text ?? '') ? written : engine.expandLine(written);
  const text = tokens.map((token, index) => (index > 0 && token.flags & SPACE_BEFORE ? ' ' : '') + token.text).join('');
  const [, quoted, angled] = /^(?:"([^"]+)"|<([^>]+)>)/.exec(text) ?? [];
  const name = quoted ?? angled;
  if (name === undefined) return undefined;
  const { header, folder, path } = engine.file;
  const after = next && header !== undefined ? (folder ?? '') : undefined;
  return {
    name,
    angled: angled !== undefined,
    includer: path,
    includerIsSystem: header?.system ?? false,
    after,
    mayGuess: after === undefined,
  };
}

export function include(engine: Engine, request: HeaderRequest, span: Span, onlyOnce: boolean): void {
  const { recorder, splitter } = engine;
  const found = recorder.find(request);
  if (found === undefined) {
    if (engine.file.header === undefined && isCppHeader(request.name)) engine.report('limit', span, NOT_C);
    recorder.addRemark({ span, missing: { name: request.name, angled: request.angled } });
    // An array would otherwise seem shorter than it is.
    if (splitter.isInInitializer) splitter.markDamaged(`its initializer includes the missing '${request.name}'`);
    return;
  }
  const { header, folder } = found;
  if (header.problem !== undefined) engine.report('limit', span, `'${request.name}' was not read: ${header.problem}`);
  else if (engine.file.depth >= limits.includeDepth) {
    engine.report('limit', span, `#include nests more than ${limits.includeDepth} deep at '${request.name}'`);
    engine.headers.leaveAll();
  } else if (recorder.read(onceKey(header.identity)) === undefined) {
    if (onlyOnce) recorder.write(onceKey(header.identity), 1);
    engine.readHeader(header, folder);
  }
}

export function onceKey(identity: string): string {
  return `#once ${identity}`;
}
