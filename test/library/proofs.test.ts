// What the tables and declarations must not prove, beside what they do.
import { expect, it } from 'vitest';
import { LIBRARY, TABLES } from '../../server/src/libc/functions.js';
import { PRELUDE } from '../support/annotated.js';
import { type OpenOptions, openC } from '../support/open.js';

/** How many of the calls that write are left without a proof. */
function unproven(source: string, options: OpenOptions = {}): number {
  const file = openC(PRELUDE + source, { target: 'x86_64-linux', ...options });
  const { calls, callsProvenToFit } = file.document.check().summary;
  file.close();
  expect(calls).toBeGreaterThan(0);
  return calls - callsProvenToFit;
}

it('an access attribute proves a fit only with a size', () => {
  const using = (operands: string) =>
    `void fill(char *, int) __attribute__((access(write_only, ${operands}))); void f(void) { char s[8]; fill(s, 8); }`;
  expect(unproven(using('1, 2'))).toBe(0);
  expect(unproven(using('1'))).toBe(1);
});

it('a call that fails may have written its buffer, unless it only reads', () => {
  const after = (failure: string) =>
    `void f(const char *p) { char s[4096] = "", t[8]; if (${failure}) strcpy(t, s); use(t); }`;
  expect(unproven(after('read(0, s, 100) < 0'))).toBe(0);
  expect(unproven(after('!realpath(p, s)'))).toBe(1);
  expect(unproven(after('!getcwd(s, sizeof s)'))).toBe(1);
});

it.each(['localtime', 'gmtime', 'ctime'])('%s overwrites a struct tm that is known by a pointer', (name) => {
  const around = (call: string) =>
    `void f(struct tm *t, time_t n) { char s[2]; if (t->tm_mday > 9) return; ${call}; sprintf(s, "%d", t->tm_mday); }`;
  expect(unproven(around('time(&n)'))).toBe(0);
  expect(unproven(around(`${name}(&n)`))).toBe(1);
});

it.each(['random', 'lrand48'])('%s has at most ten digits', (name) => {
  const into = (size: number) => `void f(void) { char s[${size}]; sprintf(s, "%ld", ${name}()); }`;
  expect(unproven(into(11), { level: 2 })).toBe(0);
  expect(unproven(into(10), { level: 2 })).toBe(1);
});

it('a wide scanf stores multibyte text for a narrow %s', () => {
  const into = (size: number) => `void f(const wchar_t *w) { char s[${size}]; swscanf(w, L"%4s", s); }`;
  expect(unproven(into(25))).toBe(0);
  expect(unproven(into(24))).toBe(1);
});

it('a profile string may be a list, which is longer than its first string', () => {
  const source = `#include <windows.h>
    void f(void) {
      char s[64] = "", t[8];
      DWORD n = GetPrivateProfileStringA(0, 0, "", s, 64, "a.ini");
      if (strlen(s) < 8) memcpy(t, s, n);
      use(t);
    }`;
  expect(unproven(source, { target: 'x86_64-windows' })).toBe(1);
});

it('no name is in two tables', () => {
  expect(LIBRARY.size).toBe(TABLES.reduce((count, table) => count + table.size, 0));
});
