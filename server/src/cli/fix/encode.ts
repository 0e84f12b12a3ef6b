// Puts a changed text back into a file's own encoding, with its byte-order mark and any padding at its end.
import { decode } from '../../project/encoding.js';

interface Encoding {
  readonly unit: number;
  encode(text: string): Buffer;
}

const LEGACY: readonly Encoding[] = [{ unit: 1, encode: (text) => Buffer.from(text, 'latin1') }];
const UNICODE: readonly Encoding[] = [
  { unit: 1, encode: (text) => Buffer.from(text, 'utf8') },
  { unit: 2, encode: (text) => Buffer.from(text, 'utf16le') },
  { unit: 2, encode: (text) => Buffer.from(text, 'utf16le').swap16() },
  { unit: 4, encode: utf32le },
  { unit: 4, encode: (text) => utf32le(text).swap32() },
];

/** Undefined if decoding lost something, as in broken UTF-16, so that the other bytes could not all be kept. */
export function withText(bytes: Buffer, text: string): Buffer | undefined {
  const old = decode(bytes);
  for (const encoding of old.legacyBytes ? LEGACY : UNICODE) {
    const body = encoding.encode(old.text);
    const start = bytes.indexOf(body);
    if (start < 0 || start % encoding.unit !== 0) continue;
    const changed = Buffer.concat([
      bytes.subarray(0, start),
      encoding.encode(text),
      bytes.subarray(start + body.length),
    ]);
    if (decode(changed).text === text) return changed;
  }
  return undefined;
}

function utf32le(text: string): Buffer {
  const characters = [...text];
  const bytes = Buffer.alloc(4 * characters.length);
  characters.forEach((character, index) => bytes.writeUInt32LE(character.codePointAt(0) ?? 0, 4 * index));
  return bytes;
}
