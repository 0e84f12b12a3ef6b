// Holds what strfit claims about each call against what the call did.

/** Calls whose real length is not what `output` counts: how much they read depends on their input. */
const READERS = new Set(['fgets', 'read', 'sscanf']);

/** Each violation is `{ kind, line, program, detail }`. */
export function violationsOf({ outcomes, calls, diagnostics, summary, programAt }) {
  // strfit says that it skipped these, so their calls are not missing in silence.
  const skipped = new Set(summary.skippedFunctions.map(({ line }) => programAt[line]));
  const claims = new Map(calls.map((call) => [`${call.line} ${call.function}`, call]));
  const errors = new Map(
    diagnostics.filter(({ severity }) => severity === 'error').map((error) => [error.line, error]),
  );
  return outcomes.flatMap((outcome) => {
    const { line } = outcome;
    if (skipped.has(programAt[line])) return [];
    const found = judge(outcome, claims.get(`${line} ${outcome.function}`), errors.get(line));
    return [...found].map(([kind, detail]) => ({ kind, line, program: programAt[line], detail }));
  });
}

function* judge(outcome, claim, error) {
  const { clean, overflowed, cut, whole, length, room, bound } = outcome;
  if (error && clean) yield ['false-error', `ran cleanly ${clean} times, but: ${error.message} [${error.code}]`];
  if (outcome.function === 'helper') return;
  if (!claim) {
    yield ['missing-call', `ran ${clean + overflowed} times, but is not listed`];
    return;
  }
  const { verdict } = claim;
  if (claim.output && !READERS.has(outcome.function) && !contains(claim.output, length)) {
    yield ['length', `wrote ${show(length)}, but ${show(claim.output)} is guaranteed`];
  }
  // For `snprintf` and `strftime`, the room that is shown may be their bound.
  if (claim.room && !contains(claim.room, room) && !contains(claim.room, bound)) {
    yield ['room', `had room for ${show(room)}, but ${show(claim.room)} is guaranteed`];
  }
  if (verdict === 'fits' && overflowed + cut > 0) {
    yield ['false-proof', `is proven to fit, but overflowed ${overflowed} times and was cut ${cut} times`];
  }
  const isRefuted = (verdict === 'truncates' ? whole : clean) > 0;
  if (['overflows', 'overreads', 'truncates'].includes(verdict) && isRefuted) {
    yield ['false-certainty', `"${verdict}" on every run, but ran cleanly ${whole} times`];
  }
}

const contains = (claimed, seen) => claimed.min <= seen.min && (claimed.max === null || seen.max <= claimed.max);

const show = ({ min, max }) => `[${min}, ${max ?? 'unbounded'}]`;

/** How much a run put to the test: a run in which strfit claims nothing would pass and show nothing. */
export function coverageOf({ outcomes, calls, diagnostics, summary }) {
  const ran = new Set(outcomes.map((outcome) => `${outcome.line} ${outcome.function}`));
  const tested = calls.filter((call) => ran.has(`${call.line} ${call.function}`));
  const lines = new Set(outcomes.map(({ line }) => line));
  return {
    callsRun: tested.length,
    boundedOutputs: tested.filter(({ output }) => output && output.max !== null && output.max < 2 ** 31 - 1).length,
    provenToFit: tested.filter(({ verdict }) => verdict === 'fits').length,
    overflowed: outcomes.filter(({ overflowed }) => overflowed > 0).length,
    errorsRaised: diagnostics.filter(({ severity, line }) => severity === 'error' && lines.has(line)).length,
    functionsSkipped: summary.skippedFunctions.length,
    internalFaults: summary.internalFaults,
  };
}
