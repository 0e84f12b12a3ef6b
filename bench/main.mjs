// `npm run bench -- --help` says how to use this; docs/performance.md gives the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { compareBatch } from './batch.mjs';
import { compareEditing } from './editing.mjs';
import { measureEndurance } from './endurance.mjs';
import { manyFunctions, tinyFile } from './generate.mjs';
import { measureScaling, printGrowth } from './scaling.mjs';
import { versionOf } from './servers.mjs';

const PARTS = ['editing', 'batch', 'tiny', 'scaling', 'endurance'];

const collect = (value, earlier) => [...earlier, value];

const command = new Command('npm run bench --')
  .description('Times strfit beside clangd and gcc.')
  .argument('[path...]', 'C files to edit and folders to check; generated code if there are none')
  .option('-I <folder>', 'an include path for all the tools', collect, [])
  .option('-D <macro>', 'a definition for all the tools', collect, [])
  .addOption(new Option('--only <part...>', 'the measurements to make').choices(PARTS).default(PARTS, 'all'))
  .option('--runs <count>', 'starts and checks to take the median of', parseCount, 5)
  .option('--edits <count>', 'timed edits in each file', parseCount, 60)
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

function writeFolder(folder, texts) {
  fs.mkdirSync(folder);
  for (const [index, text] of texts.entries()) fs.writeFileSync(path.join(folder, `generated${index}.c`), text);
  return folder;
}

function generatedPaths(scratchFolder) {
  const folder = writeFolder(path.join(scratchFolder, 'generated'), [manyFunctions(600), manyFunctions(100)]);
  return [...fs.readdirSync(folder).map((name) => path.join(folder, name)), folder];
}

async function measure(paths, options) {
  const wants = (part) => options.only.includes(part);
  const isFolder = (name) => fs.statSync(name).isDirectory();
  const measured = [];
  for (const file of wants('editing') ? paths.filter((name) => !isFolder(name)) : []) {
    measured.push({ file, result: await compareEditing(file, options) });
  }
  if (measured.length > 1) printGrowth(measured);
  for (const folder of wants('batch') ? paths.filter(isFolder) : []) compareBatch(folder, options);
  if (wants('tiny')) {
    const texts = Array.from({ length: 100 }, (_, index) => tinyFile(index));
    compareBatch(writeFolder(path.join(options.scratchFolder, 'tiny'), texts), options);
  }
  if (wants('scaling')) await measureScaling(options);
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
const paths = command.args.map(resolve);
for (const name of paths) if (!fs.existsSync(name)) command.error(`error: there is no file or folder ${name}`);
if (clangd && !versionOf(clangd)) command.error(`error: cannot run ${clangd}`);

const scratchFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'strfit-bench-'));
process.on('exit', () => fs.rmSync(scratchFolder, { recursive: true }));
const gcc = versionOf('gcc') && 'gcc';
const options = { ...rest, includePaths: I.map(resolve), defines: D, clangd, gcc, scratchFolder };
printMachine(options);
await measure(paths.length > 0 ? paths : generatedPaths(scratchFolder), options).catch((error) => {
  command.error(`error: ${error.message}`);
});
