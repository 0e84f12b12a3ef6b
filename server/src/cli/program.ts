import { Command, CommanderError, Option } from 'commander';
import { version } from '../../../package.json';
import type { CheckOptions } from './check.js';
import { addSettingOptions, positiveInteger } from './options.js';
import { EXIT, survivePipes } from './terminal.js';

const EPILOGUE = `
Run 'strfit --stdio' from an editor to start the language server.

Examples:
  strfit check src                 check every C file under src
  strfit check -p build            check the files in build/compile_commands.json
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
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? EXIT.clean : EXIT.trouble;
  }
}

function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('check files and folders')
    .argument('[paths...]', "files and folders (default: the compilation database's files, else this folder)");
  const choices = addSettingOptions(command);
  addRunOptions(command, ['text', 'json', 'sarif']).action(async (paths: string[], options: CheckOptions) => {
    const { check } = await import('./check.js');
    process.exitCode = await check(paths, options, choices());
  });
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
    .option('-v, --verbose', 'list every missing header and every function that was not read in full');
}
