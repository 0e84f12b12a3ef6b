// The audit lists the writes into character buffers that have no finding and no proof, each with the missing fact.
import { expect, it } from 'vitest';
import { PRELUDE } from '../support/annotated.js';
import { type OpenOptions, openC } from '../support/open.js';

const AUDIT = { severities: { 'unproven-write': 'info' } } as const;

function found(body: string, options: OpenOptions = AUDIT) {
  const source = `${PRELUDE}struct rec { char name[16]; int id; };
    void f(struct rec *r, char *out, const char *s, int n, size_t len, void *raw, va_list list) { char b[8]; ${body} }`;
  return openC(source, options).diagnostics();
}

it.each([
  ['strcpy(r->name, s);', "'r->name', which holds 16: the length of 's' is unknown"],
  ['strcpy(out, "a");', "'out': the size of 'out' is unknown"],
  ['snprintf(out + n, 4, "a");', "'out + n': the size of 'out' is unknown"],
  ['sprintf(b, "%d", n);', "'b', which holds 8: nothing limits 'n'"],
  ['sprintf(b, "%c%s", n, s);', "'b', which holds 8: the length of 's' is unknown"],
  ['sprintf(b, s, n);', "'b', which holds 8: the format 's' is unknown"],
  ['vsprintf(b, "%s", list);', "'b', which holds 8: the arguments in its 'va_list' are unknown"],
  ['memcpy(b, s, len);', "'b', which holds 8: nothing shows that 'len' is at most 8"],
  ['snprintf(b, len, "%s", s);', "'b', which holds 8: nothing shows that 'len' is at most 8"],
  ['fread(b, len, 1, stdin);', "'b', which holds 8: nothing shows that 'len' is small enough"],
  ['memset(b + len, 0, 2);', "'b': nothing shows that 'len' is small enough"],
  ['if (n < 4) memset(b + n, 0, 2);', "'b': 'n' may be negative"],
  ['sscanf(s, "%7s", out);', "'out': the size of 'out' is unknown"],
  ['wcscpy(raw, L"a");', "'raw': the size of 'raw' is unknown"],
])('lists %s', (body, text) => {
  const message = `'${/(\w+)\(/.exec(body)?.[1]}' is not proven to fit in ${text}`;
  expect(found(body)).toMatchObject([{ code: 'unproven-write', severity: 'info', message }]);
});

it.each([
  'strcpy(b, "a");',
  'snprintf(b, sizeof b, "%s", s);',
  'strncpy(b, s, sizeof b - 1);',
  'if (len < 8) memcpy(b, s, len);',
  'snprintf(NULL, 0, "%s", s);',
  'memcpy(raw, s, len);',
  'memset(r, 0, len);',
  'printf("%s", s);',
])('leaves out %s', (body) => {
  expect(found(body)).toEqual([]);
});

it('lists a store, and leaves out one that fits', () => {
  expect(found('b[len] = 0; b[len & 7] = 1; use(b);').map(({ message }) => message)).toEqual([
    "the store to 'b[len]' is not proven to fit in 'b': nothing shows that 'len' is small enough",
  ]);
});

it('leaves out a call that has a finding', () => {
  expect(found('sprintf(out, "%d", s);').map(({ code }) => code)).toEqual(['format-argument']);
});

it('is off unless it is given a severity, and can be ignored', () => {
  expect(found('strcpy(out, s);', {})).toEqual([]);
  expect(found('strcpy(out, s);', { severities: { 'unproven-write': 'off' } })).toEqual([]);
  expect(found('strcpy(out, s); // strfit-ignore unproven-write\n')).toEqual([]);
  expect(found('strcpy(out, s);', { severities: { 'unproven-write': 'warning' } })).toMatchObject([
    { severity: 'warning' },
  ]);
});
