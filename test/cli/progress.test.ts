import { afterEach, expect, test, vi } from 'vitest';
import { Progress } from '../../server/src/cli/progress.js';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function writtenWith(isTTY) {
  const written = [];
  const stderr = { isTTY, columns: 80, write: (text) => written.push(text) };
  vi.stubGlobal('process', Object.create(process, { stderr: { value: stderr }, env: { value: { TERM: 'xterm' } } }));
  vi.useFakeTimers();
  const progress = new Progress(4);
  progress.advance('quick.c');
  vi.advanceTimersByTime(1000);
  progress.advance('slow.c');
  progress.clear();
  return written;
}

test('a terminal gets a bar once the run takes a while, and it is erased', () => {
  expect(writtenWith(true)).toEqual(['\r\x1b[K[############............] 2/4 slow.c', '\r\x1b[K']);
});

test('a pipe gets none', () => {
  expect(writtenWith(false)).toEqual([]);
});
