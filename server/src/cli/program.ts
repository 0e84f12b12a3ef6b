import { Command, CommanderError, Option } from 'commander';
import { version } from '../../../package.json';
import { statOf } from '../project/files.js';
import type { CheckOptions } from './check.js';
import { addSettingOptions, positiveInteger } from './options.js';
import { BadInput, EXIT, remark, survivePipes } from './terminal.js';

const EPILOGUE = `
Run 'strfit --stdio' from an editor to start the language server.

Examples:
  strfit check src                 check every C file under src
  strfit check -p build            check the files in build/compile_commands.json
  strfit check --write-baseline    accept today's findings, and report only new ones
  strfit check --since main        report only what this branch has added
  strfit explain src/port.c:5      show the byte counts of the calls on line 5

Exit status: 0 clean, 1 findings at or above --fail-on, 2 bad usage or unreadable input.`;

/** Runs a command other than the server, and sets the exit status. */
export async function runCommand(args: readonly string[]): Promise<void> {
  survivePipes();
  const program = new Command('strfit')
    .description('Tells whether the strings in C code fit their buffers.')
    .version(version, '-V, --version')
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError("Run 'strfit --help' for usage.")
    .configureOutput({ outputError: (text, write) => write(`strfit: ${text}`) })
    .exitOverride();
  addCheck(program);
  addExplain(program);
  try {
    rejectBarePath(program, args);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof BadInput) remark(error.message);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.clean : EXIT.trouble;
  }
}

/** People start strfit as they would a compiler. */
function rejectBarePath(program: Command, args: readonly string[]): void {
  const commands = ['help', ...program.commands.map((command) => command.name())];
  if (args.some((word) => commands.includes(word) || /^(-h|--help|-V|--version)$/.test(word))) return;
  const isPath = (word: string) => /\.[ch]$/i.test(word) || statOf(word) !== undefined;
  // Any other first word may be a misspelt command, which gets a better hint.
  if (!(args[0]?.startsWith('-') ? args : args.slice(0, 1)).some(isPath)) return;
  throw new BadInput(`a command is missing. Did you mean 'strfit check ${args.join(' ')}'?`);
}

function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('check files and folders')
    .argument('[paths...]', "files and folders (default: the compilation database's files, else this folder)");
  const choices = addSettingOptions(command);
  addRunOptions(command, ['text', 'json', 'sarif', 'github', 'gitlab'])
    .option('--write-baseline', "record today's findings in .strfit-baseline.json, to leave them out from now on")
    .option('--no-baseline', 'show the findings in the baseline too')
    .option('--since <revision>', 'report only the findings that this Git revision did not have')
    .option('--fix', 'apply the preferred fixes that pass a second check')
    .option('--diff', 'print those fixes as a patch, and change nothing')
    .action(async (paths: string[], options: CheckOptions) => {
      rejectConflicts(options);
      const { check } = await import('./check.js');
      process.exitCode = await check(paths, options, choices());
    });
}

function rejectConflicts({ writeBaseline, baseline, since, fix, diff, format }: CheckOptions): void {
  const others = { '--no-baseline': !baseline, '--since': since !== undefined, '--fix': fix, '--diff': diff };
  const [other] = Object.entries(others).find(([, isGiven]) => isGiven) ?? [];
  if (writeBaseline && other) throw new BadInput(`--write-baseline cannot be used with ${other}`);
  if (diff && format !== 'text')
    throw new BadInput(`--diff prints a patch, so it cannot be used with --format ${format}`);
}

function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .description('show the ranges and byte counts of each call')
    .argument('<file[:line]>', 'a C file, or one line of it');
  const choices = addSettingOptions(command);
  addRunOptions(command, ['text', 'json']).action(async (place: string, options: CheckOptions) => {
    const { explain } = await import('./explain.js');
    process.exitCode = await explain(place, options.format === 'json', choices());
  });
  // They change nothing here, but one set of options should serve both commands.
  for (const option of command.options) if (['jobs', 'fail-on', 'verbose'].includes(option.name())) option.hideHelp();
}

function addRunOptions(command: Command, formats: readonly string[]): Command {
  const thresholds = ['error', 'warning', 'info', 'none'];
  return command
    .addOption(new Option('--format <format>', 'the form of the output').choices(formats).default('text'))
    .addOption(
      new Option('--fail-on <severity>', 'exit with 1 from this severity up').choices(thresholds).default('warning'),
    )
    .option('-j, --jobs <count>', 'threads to use (default: by the cores and the amount of code)', positiveInteger)
    .option('-v, --verbose', 'list every missing header, stale baseline entry and function not read in full');
}
