// npm run soundness -- --programs 20000 --seed 1
import { InvalidArgumentError, Option, program as command } from 'commander';
import { runCampaign } from './campaign.js';
import { generateProgram } from './generate/program.js';
import { Laboratory } from './laboratory.js';
import { reproduce } from './reduce.js';
import { renderFiles } from './render.js';

const SEEDS_LISTED = 12;

function wholeNumber(text) {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const options = command
  .name('npm run soundness --')
  .description('Runs random C programs, and compares what their calls and stores write with what strfit guarantees.')
  .option('--programs <count>', 'how many programs to generate', wholeNumber, 2000)
  .option('--seed <number>', "the first program's seed; the others count up from it", wholeNumber, 1)
  .option('--inputs <count>', 'how often to run each program', wholeNumber, 200)
  .addOption(new Option('--level <level>', "strfit's level").choices(['1', '2']).default('1'))
  .option('--reproductions <count>', 'how many violations of each kind to reduce and print', wholeNumber, 2)
  .option('--strfit <file>', 'the build to test, instead of dist/strfit.cjs')
  .option('--print', 'print the C that strfit would read, and run nothing')
  .parse()
  .opts();

function showProgress(done, { violations }) {
  if (process.stderr.isTTY) process.stderr.write(`${done} programs, ${violations.length} with violations\r`);
}

function groupedBy(key, items) {
  const values = [...new Set(items.map((item) => item[key]))];
  return values.map((value) => [value, items.filter((item) => item[key] === value).map(({ seed }) => seed)]);
}

const listed = (seeds) => `${seeds.length} programs, seeds ${seeds.slice(0, SEEDS_LISTED).join(' ')}`;

async function runAndReport(laboratory) {
  const { coverage, violations, skipped, internalFaults } = await runCampaign(laboratory, {
    ...options,
    onProgress: showProgress,
  });
  console.log(`${options.programs} programs from seed ${options.seed}, each on ${options.inputs} inputs:`);
  console.table(coverage);
  if (internalFaults > 0) console.log(`${internalFaults} faults inside strfit; STRFIT_DEBUG=1 shows them`);
  for (const [reason, seeds] of groupedBy('reason', skipped)) console.log(`skipped (${reason}): ${listed(seeds)}`);
  for (const [kind, seeds] of groupedBy('kind', violations)) {
    console.log(`\n${kind}: ${listed(seeds)}`);
    for (const seed of seeds.slice(0, options.reproductions)) {
      console.log(`\n// seed ${seed}\n${await reproduce(laboratory, generateProgram(seed), kind)}`);
    }
  }
  console.log(`\n${violations.length} programs with violations`);
  if (violations.length + skipped.length + internalFaults > 0) process.exitCode = 1;
}

if (options.print) {
  const programs = Array.from({ length: options.programs }, (_, index) => generateProgram(options.seed + index));
  for (const { name, plain } of renderFiles(programs).files) console.log(`// ${name}\n${plain}`);
} else {
  const laboratory = await Laboratory.open(options);
  await runAndReport(laboratory).finally(() => laboratory.close());
}
