// What a declaration's tokens tell at a glance, with no parsing.
import type { TopLevel } from '../../preprocess/top-level.js';

export interface Head {
  /** It has `restrict`, an array parameter, or an `access` or `format` attribute. */
  readonly makesPromises: boolean;
  readonly declaresArray: boolean;
  readonly isStatic: boolean;
}

export interface Body {
  readonly called: ReadonlySet<string>;
  /** The other names that it mentions. */
  readonly names: ReadonlySet<string>;
  readonly hasAutomaticArray: boolean;
  readonly staticArrays: number;
}

const PROMISES: ReadonlySet<string> = new Set(
  ['restrict', 'access', 'format'].flatMap((word) => [word, `__${word}`, `__${word}__`]),
);
const NOT_TYPES: ReadonlySet<string> = new Set(['return', 'else', 'sizeof', 'case', 'do']);

/** A declaration's tokens never change, so an entry goes only with its declaration. */
const heads = new WeakMap<TopLevel, Head>();
const bodies = new WeakMap<TopLevel, Body>();

export const headOf = (declaration: TopLevel): Head => heads.get(declaration) ?? scanHead(declaration);
export const bodyOf = (declaration: TopLevel): Body => bodies.get(declaration) ?? scanBody(declaration);

function scanHead(declaration: TopLevel): Head {
  const { tokens, bodyStart } = declaration;
  const head = { makesPromises: false, declaresArray: false, isStatic: false };
  let previous = '';
  let hasParameters = false;
  for (const { kind, text } of bodyStart < 0 ? tokens : tokens.slice(0, bodyStart)) {
    if (kind === 'identifier') head.makesPromises ||= PROMISES.has(text) || (text === 'static' && previous === '[');
    else if (text === '(') hasParameters = true;
    else if (text === '[') head[hasParameters ? 'makesPromises' : 'declaresArray'] = true;
    else if (text === '=') hasParameters = false;
    head.isStatic ||= text === 'static' && previous !== '[';
    previous = text;
  }
  heads.set(declaration, head);
  return head;
}

function scanBody(declaration: TopLevel): Body {
  const { tokens, bodyStart } = declaration;
  const body = { called: new Set<string>(), names: new Set<string>(), hasAutomaticArray: false, staticArrays: 0 };
  let isStatic = false;
  for (let index = Math.max(bodyStart, 0) + 1; index < tokens.length - 1; index++) {
    const token = tokens[index];
    if (token?.kind !== 'identifier') {
      if (isStatic && token?.text === ';') isStatic = false;
      continue;
    }
    const { text } = token;
    const before = tokens[index - 1];
    const after = tokens[index + 1]?.text;
    if (after === '(') body.called.add(text);
    else if (text === 'static') isStatic = true;
    else if (before?.text !== '.' && before?.text !== '->') {
      body.names.add(text);
      if (after !== '[' || before?.kind !== 'identifier' || NOT_TYPES.has(before.text)) continue;
      if (isStatic) body.staticArrays++;
      else body.hasAutomaticArray = true;
    }
  }
  bodies.set(declaration, body);
  return body;
}
