// What makes a finding the same one after its code has moved or been reformatted, or strfit has been upgraded.
// Baselines and code-scanning services store these values, so a change here must keep the old ones matching.
import type { Finding } from '../checks/finding.js';
import type { FunctionDefinition } from '../parse/unit.js';
import { sourceText } from '../preprocess/locate.js';
import type { Token } from '../preprocess/token.js';

/** With the file and the code. It holds nothing of the message, whose words and numbers change between releases. */
export interface Identity {
  readonly function: string;
  /** The call or expression at fault, as it is written but in one fixed layout. */
  readonly statement: string;
  /** Digests of the tokens before and after it. They only tell equal statements of one function apart. */
  readonly context: string;
}

const CONTEXT_TOKENS = 12;
const WRITTEN_TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w$]+|\S/g;

export function identityOf({ within }: Finding, { name, declaration: { tokens } }: FunctionDefinition): Identity {
  const first = Math.max(0, tokens.indexOf(within.first));
  const end = tokens.indexOf(within.last, first) + 1;
  const sides = [tokens.slice(Math.max(0, first - CONTEXT_TOKENS), first), tokens.slice(end, end + CONTEXT_TOKENS)];
  return { function: name, statement: inFixedLayout(sourceText(within)), context: sides.map(digestOf).join(' ') };
}

export function inFixedLayout(text: string): string {
  let laidOut = '';
  for (const [token] of text.matchAll(WRITTEN_TOKEN)) {
    // A formatter may break a long literal in two.
    if (laidOut.endsWith('"') && token.startsWith('"')) laidOut = laidOut.slice(0, -1) + token.slice(1);
    else laidOut += /^(,.|[\w$]{2})/.test(laidOut.slice(-1) + token.charAt(0)) ? ` ${token}` : token;
  }
  // An editor and the command line decode a legacy encoding differently.
  return laidOut.replace(/[^ -~]+/g, '?');
}

/** FNV-1a, cut to 16 bits. */
function digestOf(tokens: readonly Token[]): string {
  let hash = 0x811c9dc5;
  for (const { text } of tokens) {
    for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return (hash >>> 16).toString(16).padStart(4, '0');
}
