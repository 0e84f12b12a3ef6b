import { coverageOf, violationsOf } from './compare.js';
import { generateProgram } from './generate/program.js';

const BATCH_SIZE = 250;

/**
 * Examines the programs with the seeds `seed`, `seed + 1`, and so on. Gives the coverage, the functions that
 * strfit skipped, and the first violation in each program, since the later ones usually follow from it.
 */
export async function runCampaign(laboratory, { functions, seed, onProgress = () => {} }) {
  const result = { coverage: {}, violations: [], skipped: [] };
  for (let done = 0; done < functions; done += BATCH_SIZE) {
    const length = Math.min(BATCH_SIZE, functions - done);
    const programs = Array.from({ length }, (_, index) => generateProgram(seed + done + index));
    const examination = await laboratory.examine(programs);
    for (const [name, count] of Object.entries(coverageOf(examination))) {
      result.coverage[name] = (result.coverage[name] ?? 0) + count;
    }
    const firsts = violationsOf(examination).filter(({ program }, index, all) => all[index - 1]?.program !== program);
    result.violations.push(
      ...firsts.map(({ kind, detail, program }) => ({ kind, detail, seed: programs[program].seed })),
    );
    for (const { line, reason } of examination.summary.skippedFunctions) {
      result.skipped.push({ reason, seed: programs[examination.programAt[line]].seed });
    }
    onProgress(done + length, result);
  }
  return result;
}
