// Shrinks a program while it keeps a violation of one kind.
//
// A step deletes a statement, or replaces it with one of its blocks. Starting gcc and strfit costs far more
// than a function does, so each round tries every single step in one batch, and then, in another, ever
// longer runs of the steps that worked. Each round makes the program smaller, so this ends.
import { violationsOf } from './compare.js';
import { statementLines } from './generate/lines.js';
import { liveFunctions, renderReproduction } from './render.js';

/** The text of a small program with a violation of this kind, the faulty line marked. */
export async function reproduce(laboratory, program, kind) {
  const failing = async (variants) =>
    violationsOf(await laboratory.examine(variants)).filter((violation) => violation.kind === kind);
  let smallest = program;
  for (;;) {
    const steps = liveFunctions(smallest).flatMap(({ body }) => stepsIn(body));
    const survivors = await failing(steps.map((step) => withSteps(smallest, [step])));
    const working = steps.filter((_, index) => survivors.some((violation) => violation.program === index));
    if (working.length === 0) break;
    const runs = working.map((_, index) => withSteps(smallest, working.slice(0, index + 1)));
    smallest = runs[Math.max(0, ...(await failing(runs)).map(({ program }) => program))];
  }
  const [violation] = await failing([smallest]);
  if (!violation) return 'The violation does not show when the program stands alone.';
  return renderReproduction(smallest, violation.line, `${kind}: ${violation.detail}`);
}

/** Each step is `[statement, replacements]`. Later statements come first, since fewer others depend on them. */
function stepsIn(statements) {
  return statements.toReversed().flatMap((statement) => {
    const blocks = statement.parts.filter(Array.isArray);
    const liftable = blocks.filter((block) => block.length > 0 && (statement.isBranch || standsAlone(block)));
    return [[statement, []], ...liftable.map((block) => [statement, block]), ...blocks.flatMap(stepsIn)];
  });
}

const standsAlone = (block) => !/\b(break|continue|goto)\b/.test(statementLines(block).join('\n'));

function withSteps(program, steps) {
  const replacements = new Map(steps.toReversed());
  const rewrite = (statements) =>
    statements.flatMap((statement) => {
      if (replacements.has(statement)) return rewrite(replacements.get(statement));
      return { ...statement, parts: statement.parts.map((part) => (Array.isArray(part) ? rewrite(part) : part)) };
    });
  return { ...program, functions: program.functions.map((each) => ({ ...each, body: rewrite(each.body) })) };
}
