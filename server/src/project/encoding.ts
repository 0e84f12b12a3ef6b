import { isUtf8 } from 'node:buffer';
import type { FileText } from '../preprocess/options.js';

type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** UTF-32LE comes first, since its mark starts with that of UTF-16LE. */
const BYTE_ORDER_MARKS: readonly (readonly [WideEncoding, Buffer])[] = [
  ['utf-32le', Buffer.of(0xff, 0xfe, 0, 0)],
  ['utf-32be', Buffer.of(0, 0, 0xfe, 0xff)],
  ['utf-16le', Buffer.of(0xff, 0xfe)],
  ['utf-16be', Buffer.of(0xfe, 0xff)],
];
const UTF8_MARK = Buffer.of(0xef, 0xbb, 0xbf);
const SAMPLE_SIZE = 4096;
const CTRL_Z = 0x1a;

/** Decodes a file as it was saved. What is not Unicode is read byte for byte, so that literals keep their size. */
export function decode(bytes: Buffer): FileText {
  const wide = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0] ?? unmarkedUtf16(bytes);
  if (wide) return { text: trimmed(decodeWide(bytes, wide)), legacyBytes: false };
  const body = startsWith(bytes, UTF8_MARK) ? bytes.subarray(UTF8_MARK.length) : bytes;
  const legacyBytes = !isUtf8(body);
  return { text: trimmed(body.toString(legacyBytes ? 'latin1' : 'utf8')), legacyBytes };
}

/** Text may hold a stray control character; archives, objects and images are full of them. */
export function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_SIZE);
  const controls = sample.replace(/[\t-\r -\uffff]+/g, '');
  return controls.length > 4 && controls.length > sample.length / 16;
}

function startsWith(bytes: Buffer, mark: Buffer): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

/** Source is mostly ASCII, so in UTF-16 every other byte is mostly zero. */
function unmarkedUtf16(bytes: Buffer): WideEncoding | undefined {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  if (!sample.includes(0)) return undefined;
  let little = 0;
  let big = 0;
  for (let index = 0; index + 1 < sample.length; index += 2) {
    if (sample[index] !== 0 && sample[index + 1] === 0) little++;
    if (sample[index] === 0 && sample[index + 1] !== 0) big++;
  }
  if (Math.max(little, big) <= sample.length / 4) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

function decodeWide(bytes: Buffer, encoding: WideEncoding): string {
  if (encoding.startsWith('utf-16')) return new TextDecoder(encoding).decode(bytes);
  let text = '';
  for (let index = 0; index + 4 <= bytes.length; index += 4) {
    const code = encoding === 'utf-32le' ? bytes.readUInt32LE(index) : bytes.readUInt32BE(index);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

/** Drops byte-order marks from the start, and from the end the Ctrl-Z and NUL padding of old editors. */
function trimmed(text: string): string {
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === CTRL_Z || text.charCodeAt(end - 1) === 0)) end--;
  return text.slice(0, end).replace(/^\ufeff+/, '');
}
