// Reads the words of every hover and hint on generated programs, as a user would, and looks for a contradiction.
import { expect, test } from 'vitest';
import type { Diagnostic, ExplainedCall, InlayHint } from '../../server/src/service/results.js';
import { generateProgram } from '../soundness/generate/program.js';
import { renderFiles } from '../soundness/render.js';
import { openC } from '../support/open.js';

const PROGRAMS = Number(process.env.STRFIT_HOVER_PROGRAMS ?? 150);

/** What a first line claims, and the hint that may go with it. */
const CLAIMS = {
  fits: { says: /^\S+ fits in /, hint: /^fits\b/ },
  overflows: { says: /^\S+ overflows /, hint: /^overflows\b/ },
  mayOverflow: { says: /^\S+ may overflow /, hint: /^may overflow\b/ },
  cut: { says: /, (but|and) its output is (cut|lost)/, hint: /^cut\b/ },
  mayBeCut: { says: /, (but|and) .* may be (cut|lost)|may leave no NUL/, hint: /^may be cut\b/ },
  unproven: { says: /^\S+ is not proven to fit\b/, hint: /^unknown\b/ },
};

type Seen = { text: string; hint?: Pick<InlayHint, 'label'>; diagnostics: Pick<Diagnostic, 'code' | 'severity'>[] };

const claimOf = (text: string) => Object.entries(CLAIMS).find(([, { says }]) => says.test(text.split('\n')[0]))?.[0];

function contradictionsIn({ text, hint, diagnostics }: Seen): string[] {
  const [first] = text.split('\n');
  const claim = claimOf(text);
  const counts = /(?:[Nn]eeds|allows) (?:\d+ to )?(\d+) bytes?, has (\d+)/.exec(first);
  const isEnough = counts ? BigInt(counts[1]) <= BigInt(counts[2]) : undefined;
  const formulas = /[Nn]eeds '([^']+)' bytes, has '([^']+)'/.exec(first);
  const isAmple = formulas && (formulas[2] === formulas[1] || formulas[2].startsWith(`${formulas[1]} + `));
  const total = /So far[^]*^NUL +1 +(?:\d+ to )?(\d+)/m.exec(text)?.[1];
  const has = (pattern: RegExp) => diagnostics.some(({ code, severity }) => pattern.test(`${severity} ${code}`));
  const rules = {
    'fits, but needs more than it has': claim === 'fits' && isEnough === false,
    'does not fit, but needs no more than it has': claim !== 'fits' && (isEnough === true || isAmple),
    'fits, but the table adds up to more': claim === 'fits' && counts && total && BigInt(total) > BigInt(counts[1]),
    'fits under a diagnostic': claim === 'fits' && diagnostics.length > 0,
    'is not certain under an error': has(/^error /) && !/^\S+ (overflows|reads past|may read past)/.test(first),
    'stays within under an overflow': has(/overflow$/) && / stays within /.test(first),
    'is not proven, and does not say why': claim === 'unproven' && !/^[^:]*: \S/.test(first),
    'has a hint that says otherwise': hint && !(claim && CLAIMS[claim].hint.test(hint.label)),
    'has a hint that is too long': hint && hint.label.length > 24,
    'shows a slip': /\bundefined\b|\bNaN bytes|\[object|-\d+ (bytes|more)| 0 more/.test(first),
  };
  return Object.entries(rules).flatMap(([rule, isBroken]) => (isBroken ? rule : []));
}

function seenIn(source: string): Seen[] {
  const file = openC(source);
  const calls = file.document.explain();
  const hints = file.document.inlayHints(0, source.length, 'always');
  const width = ({ extent }: ExplainedCall) => extent.end - extent.start;
  const owned = file
    .diagnostics()
    .filter(({ code }) => !/pointer-mismatch|dangling|snprintf-return/.test(code))
    .map((diagnostic) => {
      const { start, end } = diagnostic.location;
      const around = calls.filter(({ extent }) => extent.start <= start && end <= extent.end);
      // An argument that is itself a call is no part of that call.
      const inner = around.filter(({ extent }) => extent.start < start || end < extent.end);
      return { diagnostic, call: inner.toSorted((a, b) => width(a) - width(b))[0] };
    });
  file.close();
  return calls.map((call) => ({
    text: call.text,
    hint: hints.find(({ offset }) => offset === call.extent.end + (source[call.extent.end] === ';' ? 1 : 0)),
    diagnostics: owned.filter((each) => each.call === call).map(({ diagnostic }) => diagnostic),
  }));
}

test('no hover or hint contradicts itself, the other or a diagnostic', { timeout: 600_000 }, () => {
  const seen = Array.from({ length: Math.ceil(PROGRAMS / 50) }).flatMap((_, batch) => {
    const programs = Array.from({ length: 50 }, (_, index) => generateProgram(batch * 50 + index + 1));
    return renderFiles(programs).files.flatMap(({ plain, hasFunctions }) => (hasFunctions ? seenIn(plain) : []));
  });
  const broken = seen.flatMap((each) => contradictionsIn(each).map((rule) => `${rule}: ${each.text.split('\n')[0]}`));
  expect(broken.slice(0, 20)).toEqual([]);
  expect(new Set(seen.map(({ text }) => claimOf(text)))).toEqual(new Set([...Object.keys(CLAIMS), undefined]));
  expect(seen.filter(({ diagnostics }) => diagnostics.length > 0).length).toBeGreaterThan(20);
});

test.each<Seen>([
  { text: "memcpy is not proven to fit in 'p': needs 'len' bytes, has 'len + 1'.", diagnostics: [] },
  {
    text: "strncpy fits in 'b': needs 8 bytes, has 8.",
    diagnostics: [{ code: 'stringop-truncation', severity: 'warning' }],
  },
  { text: "read fits in 'b': needs 0 to 9 bytes, has 2 to 32.", diagnostics: [] },
  {
    text: "strlcat stays within 'b', but its output may be cut.",
    hint: { label: '2–1025 of 1024 bytes' },
    diagnostics: [],
  },
])('the reading catches $text', (seen) => {
  expect(contradictionsIn(seen)).toHaveLength(1);
});
