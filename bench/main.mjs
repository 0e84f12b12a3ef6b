// `npm run bench -- --help` says how to use this; docs/performance.md gives the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { compareBatch } from './batch.mjs';
import { compareEditing, compareEdits } from './editing.mjs';
import { measureEndurance } from './endurance.mjs';
import { chainOfAppends, manyFunctions, tinyFile } from './generate.mjs';
import { probesIn } from './probes.mjs';
import { combined, geometricMean, printTable, rowOf, typicalAndWorst } from './report.mjs';
import { versionOf } from './servers.mjs';

const USUAL_PARTS = ['editing', 'chain', 'batch', 'tiny'];
const CHAINS = [200, 2000];

const collect = (value, earlier) => [...earlier, value];

const command = new Command('npm run bench --')
  .description('Times strfit beside clangd and gcc.')
  .argument('[path...]', 'folders to check, and C files to edit, as FILE or FILE:FUNCTION,...; else generated code')
  .option('-I <folder>', 'an include path for all the tools', collect, [])
  .option('-D <macro>', 'a definition for all the tools', collect, [])
  .addOption(
    new Option('--only <part...>', 'the measurements to make')
      .choices([...USUAL_PARTS, 'endurance'])
      .default(USUAL_PARTS),
  )
  .option('--exclude <name>', 'a file of a folder that neither tool is given', collect, [])
  .option(
    '--functions <count>',
    "how many of a file's costliest functions to edit, and how many at random",
    parseCount,
    10,
  )
  .option('--runs <count>', 'starts and checks to take the median of', parseCount, 3)
  .option('--edits <count>', 'timed edits in each function', parseCount, 3)
  .option('--clangd <program>', 'the clangd to compare with; the default is the newest on PATH')
  .parse();

function parseCount(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a positive whole number.');
  return Number(text);
}

function findClangd() {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => fs.existsSync(folder));
  const names = folders.flatMap((folder) => fs.readdirSync(folder)).filter((name) => /^clangd(-\d+)?$/.test(name));
  return names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).at(-1);
}

/** Each has a parent of its own, so that no project lies beside it. */
function writeFolder(name, texts) {
  const folder = path.join(fs.mkdtempSync(path.join(scratchFolder, 'made-')), name);
  fs.mkdirSync(folder);
  const files = texts.map((_, index) => path.join(folder, `${name}${index}.c`));
  for (const [index, file] of files.entries()) fs.writeFileSync(file, texts[index]);
  return { folder, files };
}

function generatedSubjects() {
  const { folder, files } = writeFolder('generated', [manyFunctions(600), manyFunctions(100)]);
  return [...files, folder].map((file) => ({ file, names: [] }));
}

function subjectOf(argument) {
  const [, written, names] = /^(.*?)(?::([\w,]+))?$/s.exec(argument);
  const file = resolve(written);
  if (!fs.existsSync(file)) command.error(`error: there is no file or folder ${file}`);
  return { file, names: names?.split(',') ?? [] };
}

async function editingRows(subjects, options) {
  const results = [];
  for (const subject of subjects) results.push(await compareEditing(subject, options));
  const all = (part) => results.flatMap((result) => result[part]);
  const named = all('named').map((each) => ({ ...each, name: `Edit \`${each.name}\`` }));
  return [
    ...named,
    ...(named.length > 1 ? [combined('Their geometric mean', named, geometricMean)] : []),
    ...typicalAndWorst('Edit costliest', all('costliest')),
    ...typicalAndWorst('Edit random', all('random')),
    ...typicalAndWorst('Open known', all('seen')),
    ...typicalAndWorst('Open new', all('unseen')),
    ...typicalAndWorst('Peak MiB', all('memory')),
  ];
}

async function chainRows(options) {
  const rows = [];
  for (const count of CHAINS) {
    const text = chainOfAppends(count);
    const { comparisons } = await compareEdits(writeFolder('chain', [text]).files[0], probesIn(text), options);
    rows.push({ ...[...comparisons.values()][0], name: `Edit ${count.toLocaleString('en-US')} appends` });
  }
  return rows;
}

/** The second check is shown for the folder whose first took longest. */
function batchRows(folders, options) {
  const results = folders.map((folder) => compareBatch(folder, options));
  const slowest = results.toSorted((a, b) => b.first.ours - a.first.ours)[0];
  return results.flatMap((result) => [
    { ...result.first, name: `Check ${result.first.name}` },
    ...(result === slowest ? [{ ...result.second, name: 'Again, one changed' }] : []),
  ]);
}

async function measure(subjects, options) {
  const wants = (part) => options.only.includes(part);
  const isFolder = ({ file }) => fs.statSync(file).isDirectory();
  const tiny = () =>
    writeFolder(
      'tiny',
      Array.from({ length: 100 }, (_, index) => tinyFile(index)),
    ).folder;
  const folders = wants('batch') ? subjects.filter(isFolder).map(({ file }) => file) : [];
  const rows = [
    ...(wants('editing')
      ? await editingRows(
          subjects.filter((each) => !isFolder(each)),
          options,
        )
      : []),
    ...(wants('chain') ? await chainRows(options) : []),
    ...batchRows([...(wants('tiny') ? [tiny()] : []), ...folders], options),
  ];
  if (rows.length > 0) printTable(['Milliseconds', 'strfit', 'Peer', 'Peer/strfit'], rows.map(rowOf));
  if (wants('endurance')) await measureEndurance(options);
}

function printMachine({ clangd, gcc }) {
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${os.type()}, Node ${process.version}`);
  console.log(clangd ? versionOf(clangd) : 'clangd is not installed');
  console.log(gcc ? versionOf(gcc) : 'gcc is not installed');
}

// npm runs scripts in the package's folder, but paths are meant from where it was called.
const resolve = (name) => path.resolve(process.env.INIT_CWD ?? '.', name);
const { I, D, clangd = findClangd(), ...rest } = command.opts();
const subjects = command.args.map(subjectOf);
if (clangd && !versionOf(clangd)) command.error(`error: cannot run ${clangd}`);

// Node would read these certificates at every start, though strfit opens no connection.
delete process.env.NODE_EXTRA_CA_CERTS;
const scratchFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'strfit-bench-'));
process.on('exit', () => fs.rmSync(scratchFolder, { recursive: true }));
const gcc = versionOf('gcc') && 'gcc';
const options = { ...rest, includePaths: I.map(resolve), defines: D, clangd, gcc, scratchFolder };
printMachine(options);
await measure(subjects.length > 0 ? subjects : generatedSubjects(), options).catch((error) => {
  command.error(`error: ${error.message}`);
});
