// Holds what strfit claims about each call and store against what it did.

/** Their real length is not what `output` counts: how much a reader stores depends on its input. */
const UNMEASURED = new Set(['fgets', 'read', 'sscanf', 'store']);

/** strfit lists these only where it has something to say. */
const OPTIONAL = new Set(['helper', 'store']);

/** These calls are not recorded, and one in an arm of `?:` need not run when its line does. */
const ABOUT_AN_OPERAND = /^'(strlen|strnlen|strspn|strcspn|strcmp|strncmp)' /;

const keyOf = ({ line, function: name }) => `${line} ${name.startsWith('helper') ? 'helper' : name}`;

/** Each violation is `{ kind, line, program, detail }`. */
export function violationsOf({ outcomes, calls, diagnostics, skipped, programAt }) {
  // strfit says that it skipped these, so their calls are not missing in silence.
  const excused = new Set(skipped.map(({ line }) => programAt[line]));
  const claims = new Map(calls.map((call) => [keyOf(call), call]));
  const errors = new Map(
    diagnostics.filter(({ severity }) => severity === 'error').map((error) => [error.line, error]),
  );
  return outcomes.flatMap((outcome) => {
    const { line } = outcome;
    if (excused.has(programAt[line])) return [];
    const found = judge(outcome, claims.get(keyOf(outcome)), errors.get(line));
    return [...found].map(([kind, detail]) => ({ kind, line, program: programAt[line], detail }));
  });
}

function* judge(outcome, claim, error) {
  const { clean, overflowed, cut, whole, length, room, bound } = outcome;
  if (outcome.function === 'sanitizer') {
    yield ['unchecked-access', 'AddressSanitizer saw a fault that the inserted checks let through'];
    return;
  }
  if (error && clean && !ABOUT_AN_OPERAND.test(error.message))
    yield ['false-error', `ran cleanly ${clean} times, but: ${error.message} [${error.code}]`];
  if (!claim) {
    if (!OPTIONAL.has(outcome.function)) yield ['missing-call', `ran ${clean + overflowed} times, but is not listed`];
    return;
  }
  const { verdict } = claim;
  if (claim.output && !UNMEASURED.has(outcome.function) && !contains(claim.output, length)) {
    yield ['length', `wrote ${show(length)}, but ${show(claim.output)} is guaranteed`];
  }
  // For `snprintf` and `strftime`, the room that is shown may be their bound.
  if (claim.room && !contains(claim.room, room) && !contains(claim.room, bound)) {
    yield ['room', `had room for ${show(room)}, but ${show(claim.room)} is guaranteed`];
  }
  if (verdict === 'fits' && overflowed + cut > 0) {
    yield ['false-proof', `is proven to fit, but overflowed ${overflowed} times and was cut ${cut} times`];
  }
  const refutations = verdict === 'truncates' ? whole : clean;
  if (['overflows', 'overreads', 'truncates'].includes(verdict) && refutations > 0) {
    yield ['false-certainty', `"${verdict}" on every run, but ran cleanly ${refutations} times`];
  }
}

/** What was never seen has a `min` above its `max`, and so lies within any range. */
const contains = (claimed, seen) => claimed.min <= seen.min && (claimed.max === null || seen.max <= claimed.max);

const show = ({ min, max }) => `[${min}, ${max ?? 'unbounded'}]`;

/** How much a run put to the test: a run in which strfit claims nothing would pass and show nothing. */
export function coverageOf({ outcomes, calls, diagnostics }) {
  const claims = new Map(calls.map((call) => [keyOf(call), call]));
  const errorLines = new Set(diagnostics.filter(({ severity }) => severity === 'error').map(({ line }) => line));
  const coverage = {};
  for (const kind of ['library', 'helper', 'store']) {
    const ran = outcomes.filter((outcome) => (OPTIONAL.has(outcome.function) ? outcome.function : 'library') === kind);
    const claimed = ran.flatMap((outcome) => claims.get(keyOf(outcome)) ?? []);
    coverage[kind] = {
      ran: ran.length,
      bounded: claimed.filter(({ output }) => output && output.max !== null && output.max < 2 ** 31 - 1).length,
      proven: claimed.filter(({ verdict }) => verdict === 'fits').length,
      overflowed: ran.filter(({ overflowed }) => overflowed > 0).length,
      errors: ran.filter(({ line }) => errorLines.has(line)).length,
    };
  }
  return coverage;
}
