import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decode } from '../../server/src/project/encoding.js';
import { MAX_SOURCE_BYTES, readSource } from '../../server/src/project/files.js';
import { folderWith } from '../support/folders.js';
import { installed } from '../support/programs.js';

const TEXT = 'const char *s = "café 😀";\r\n';
const utf32 = (text, write) =>
  Buffer.concat(
    [...text].map((character) => {
      const unit = Buffer.alloc(4);
      unit[write](character.codePointAt(0));
      return unit;
    }),
  );

describe('decoding', () => {
  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-8 with two BOMs', Buffer.from(`\ufeff\ufeff${TEXT}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['UTF-16LE with no BOM', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16BE with no BOM', Buffer.from(TEXT, 'utf16le').swap16()],
    ['UTF-32LE', utf32(`\ufeff${TEXT}`, 'writeUInt32LE')],
    ['UTF-32BE', utf32(`\ufeff${TEXT}`, 'writeUInt32BE')],
    ['a final Ctrl-Z', Buffer.from(`${TEXT}\x1a`)],
    ['NUL padding', Buffer.from(TEXT + '\0'.repeat(500))],
  ])('%s gives the clean text', (_, bytes) => {
    expect(decode(bytes)).toEqual({ text: TEXT, legacyBytes: false });
  });

  test('each byte of a legacy encoding is one character', () => {
    expect(decode(Buffer.of(0x22, 0xe9, 0x80, 0x22))).toEqual({ text: '"\xe9\x80"', legacyBytes: true });
  });
});

describe('reading', () => {
  test('what is no file is missing', () => {
    const root = folderWith({ 'a.h': '' });
    for (const name of ['none.h', '.', 'a.h/b.h', 'x'.repeat(5000), 'a\0.h']) {
      expect(readSource(path.join(root, name))).toBeUndefined();
    }
  });

  test.skipIf(!installed('mkfifo'))('a FIFO and a device are refused without blocking', () => {
    const fifo = path.join(folderWith(), 'pipe.h');
    execFileSync('mkfifo', [fifo]);
    expect(readSource(fifo).problem).toMatch(/not a regular file/);
    expect(readSource('/dev/zero').problem).toMatch(/not a regular file/);
  });

  test('a file past the limit, a binary and a loop of links say so', () => {
    const root = folderWith({ 'big.c': '', 'packed.c': gzipSync(fs.readFileSync(import.meta.filename)) });
    fs.truncateSync(path.join(root, 'big.c'), MAX_SOURCE_BYTES + 1);
    fs.symlinkSync('loop.c', path.join(root, 'loop.c'));
    expect(readSource(path.join(root, 'big.c')).problem).toMatch(/limit of \d+ MiB/);
    expect(readSource(path.join(root, 'packed.c')).problem).toMatch(/binary/);
    expect(readSource(path.join(root, 'loop.c')).problem).toMatch(/loop/);
  });

  test('a link has the identity of its file', () => {
    const root = folderWith({ 'a.h': 'int a;', 'b.h': 'int a;' });
    fs.symlinkSync('a.h', path.join(root, 'link.h'));
    const identity = (name) => readSource(path.join(root, name)).identity;
    expect(identity('link.h')).toBe(identity('a.h'));
    expect(identity('b.h')).not.toBe(identity('a.h'));
  });
});
