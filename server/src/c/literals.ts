// String and character literals, decoded to the units that the program holds: UTF-8 bytes (or those of
// `-fexec-charset`, or the file's own in a legacy encoding), UTF-16 units or code points.
import { hasLegacyBytes } from '../preprocess/locate.js';
import type { Token } from '../preprocess/token.js';
import { basicTypes, wrapInteger } from './basic-types.js';
import { encodeIn } from './charsets.js';
import { sizeOf } from './layout.js';
import type { Target } from './target.js';
import type { IntegerConstant, StringLiteral } from './tree.js';
import type { ArrayType, IntegerType } from './types.js';

/** The stretch `token.text.slice(from, to)`. */
export interface TokenPart {
  readonly token: Token;
  readonly from: number;
  readonly to: number;
}

/** The size of a unit in bytes, or the charset of single bytes that are not UTF-8. */
type Encoding = number | string;

type UnitSink = (unit: number, from: number, to: number) => void;

/** For finding a literal's units in its spelling again. Few literals have one. */
const charsets = new WeakMap<StringLiteral, string>();

/** Joins adjacent string tokens. A prefix on any one of them holds for all. */
export function stringLiteral(tokens: readonly [Token, ...Token[]], target: Target): StringLiteral {
  const prefix = tokens.map(prefixOf).find((written) => written !== '' && written !== 'u8') ?? '';
  const element = unitType(prefix, target);
  const units: number[] = [];
  const charset = charsetOf(tokens, target);
  for (const token of tokens) decode(token, charset ?? element.size, (unit) => units.push(unit));
  const [first] = tokens;
  const last = tokens.at(-1) ?? first;
  const literal: StringLiteral = { kind: 'string', type: arrayFor(units, element), first, last, units, tokens };
  if (charset !== undefined) charsets.set(literal, charset);
  return literal;
}

/** The literal that a name such as `__func__` stands for. */
export function implicitString(text: string, token: Token, target: Target): StringLiteral {
  const units = [...new TextEncoder().encode(text)];
  const type = arrayFor(units, basicTypes(target).char);
  return { kind: 'string', type, first: token, last: token, units, tokens: [] };
}

/** Undefined for the empty `''`. */
export function characterConstant(token: Token, target: Target): IntegerConstant | undefined {
  const types = basicTypes(target);
  const prefix = prefixOf(token);
  const element = prefix === 'u8' ? types.unsignedChar : unitType(prefix, target);
  const units: bigint[] = [];
  decode(token, charsetOf([token], target) ?? element.size, (unit) => units.push(BigInt(unit)));
  const lastUnit = units.at(-1);
  if (lastUnit === undefined) return undefined;
  const type = prefix === '' ? types.int : element;
  // GCC and Clang pack 'ab' into an int, first character highest.
  const isPacked = prefix === '' && units.length > 1;
  const value = isPacked ? units.reduce((packed, unit) => (packed << 8n) | unit) : wrapInteger(lastUnit, element);
  return { kind: 'integer', type, first: token, last: token, value: wrapInteger(value, type) };
}

/**
 * Where the units from `start` up to `end` are written, with one part for each token that they touch. The final
 * NUL, at `units.length`, is the closing quote.
 */
export function spellingOfUnits(literal: StringLiteral, start: number, end: number): TokenPart[] {
  const lastToken = literal.tokens.at(-1);
  if (lastToken && start >= literal.units.length) {
    return [{ token: lastToken, from: lastToken.text.length - 1, to: lastToken.text.length }];
  }
  const encoding = charsets.get(literal) ?? ((literal.type.kind === 'array' && sizeOf(literal.type.element)) || 1);
  const parts: TokenPart[] = [];
  let index = 0;
  for (const token of literal.tokens) {
    const offsets: number[] = [];
    decode(token, encoding, (_, from, to) => {
      if (index >= start && index < Math.max(end, start + 1)) offsets.push(from, to);
      index++;
    });
    const [from] = offsets;
    if (from !== undefined) parts.push({ token, from, to: end > start ? (offsets.at(-1) ?? from) : from });
  }
  return parts;
}

function arrayFor(units: readonly number[], element: IntegerType): ArrayType {
  return { kind: 'array', element, length: units.length + 1, lengthExpression: undefined };
}

function charsetOf(tokens: readonly Token[], { charset }: Target): string | undefined {
  return charset !== undefined && tokens.every((token) => prefixOf(token) === '') ? charset : undefined;
}

function prefixOf({ text }: Token): string {
  return text.slice(0, text.search(/R?["']/));
}

function unitType(prefix: string, target: Target): IntegerType {
  const types = basicTypes(target);
  if (prefix === 'L') return types.wchar;
  if (prefix === 'u') return types.char16;
  return prefix === 'U' ? types.char32 : types.char;
}

const BACKSLASH = 0x5c;
const ESCAPE =
  /\\(?:([0-7]{1,3})|o\{([0-7]+)\}|x(\p{AHex}+|\{\p{AHex}+\})|(u\p{AHex}{4}|U\p{AHex}{8}|u\{\p{AHex}+\})|([abefnrtvE]))/uy;
const CONTROL_CODES: Readonly<Record<string, number>> = { a: 7, b: 8, e: 27, E: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };

function decode(token: Token, encoding: Encoding, sink: UnitSink): void {
  const { text } = token;
  const quote = text.search(/["']/);
  const isRaw = text[quote - 1] === 'R';
  const opening = isRaw ? text.indexOf('(') - quote + 1 : 1;
  for (let at = quote + opening; at < text.length - opening; ) {
    const from = at;
    if (!isRaw && text.charCodeAt(at) === BACKSLASH) {
      at = decodeEscape(text, from, encoding, sink);
      if (at > from + 1) continue;
    }
    const code = text.codePointAt(at) ?? 0;
    at += code > 0xffff ? 2 : 1;
    if (code < 0x80) sink(code, from, at);
    else for (const unit of encodeWritten(code, token, encoding)) sink(unit, from, at);
  }
}

/** Returns the escape's end. In `\"` and any unknown escape only the backslash is taken: the rest is itself. */
function decodeEscape(text: string, from: number, encoding: Encoding, sink: UnitSink): number {
  ESCAPE.lastIndex = from;
  const [escape, octal, bracedOctal, hexadecimal, universal, control] = ESCAPE.exec(text) ?? [];
  if (escape === undefined) return from + 1;
  const to = from + escape.length;
  const digitsOf = (written: string) => written.replace(/[uU{}]/g, '');
  if (control !== undefined) {
    sink(CONTROL_CODES[control] ?? 0, from, to);
  } else if (universal !== undefined) {
    for (const unit of encode(Number.parseInt(digitsOf(universal), 16), encoding)) sink(unit, from, to);
  } else {
    const value = BigInt(hexadecimal === undefined ? `0o${octal ?? bracedOctal ?? 0}` : `0x${digitsOf(hexadecimal)}`);
    sink(Number(BigInt.asUintN(unitSizeOf(encoding) * 8, value)), from, to);
  }
  return to;
}

const FIRST_DOUBLE_BYTE_CHARACTER = 0x2e80;

/**
 * An editor gives a legacy file's text decoded, in an encoding that we are not told. The count of bytes is still
 * known: two for an East Asian character, else one.
 */
function encodeWritten(code: number, token: Token, encoding: Encoding): readonly number[] {
  if (unitSizeOf(encoding) > 1 || !hasLegacyBytes(token)) return encode(code, encoding);
  const byte = 0x80 | (code & 0x7f);
  return code >= FIRST_DOUBLE_BYTE_CHARACTER && code !== 0xfffd ? [byte, byte] : [byte];
}

function unitSizeOf(encoding: Encoding): number {
  return typeof encoding === 'string' ? 1 : encoding;
}

function encode(code: number, encoding: Encoding): readonly number[] {
  if (encoding === 4 || code < 0x80) return [code];
  if (typeof encoding === 'string') return encodeIn(encoding, code);
  if (encoding === 2) return code > 0xffff ? [0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff)] : [code];
  const tail = (shift: number) => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x800) return [0xc0 | (code >> 6), tail(0)];
  if (code < 0x10000) return [0xe0 | (code >> 12), tail(6), tail(0)];
  return [0xf0 | ((code >> 18) & 7), tail(12), tail(6), tail(0)];
}
