import { coverageOf, violationsOf } from './compare.js';
import { generateProgram } from './generate/program.js';

const BATCH_SIZE = 1000;

/**
 * Examines the programs with the seeds `seed`, `seed + 1`, and so on. Gives the coverage, the functions that
 * strfit skipped, and the first violation in each program, since the later ones usually follow from it.
 */
export async function runCampaign(laboratory, { programs: count, seed, onProgress = () => {} }) {
  const result = { coverage: {}, violations: [], skipped: [], internalFaults: 0 };
  for (let done = 0; done < count; done += BATCH_SIZE) {
    const length = Math.min(BATCH_SIZE, count - done);
    const programs = Array.from({ length }, (_, index) => generateProgram(seed + done + index));
    const examination = await laboratory.examine(programs);
    for (const [kind, counts] of Object.entries(coverageOf(examination))) {
      const totals = (result.coverage[kind] ??= {});
      for (const [name, value] of Object.entries(counts)) totals[name] = (totals[name] ?? 0) + value;
    }
    result.internalFaults += examination.internalFaults;
    const firsts = new Map(
      violationsOf(examination)
        .toReversed()
        .map((each) => [each.program, each]),
    );
    result.violations.push(
      ...[...firsts.values()]
        .toReversed()
        .map(({ kind, detail, program }) => ({ kind, detail, seed: programs[program].seed })),
    );
    for (const { line, reason } of examination.skipped) {
      result.skipped.push({ reason, seed: programs[examination.programAt[line]].seed });
    }
    onProgress(done + length, result);
  }
  return result;
}
