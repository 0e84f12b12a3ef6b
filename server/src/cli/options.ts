// The options that the commands and the server share.
import path from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { targetNamed, targetNames } from '../c/targets.js';
import { isFile } from '../project/files.js';
import { defineLine, undefineLine } from '../project/macros.js';
import { databasesNamedBy } from '../project/project.js';
import type { Settings } from '../project/settings.js';

export interface UserChoices {
  readonly overrides: Settings;
  readonly allowedCompilers: readonly string[];
}

interface ParsedOptions {
  readonly level?: string;
  readonly target?: string;
  readonly p?: string;
  readonly index: boolean;
  readonly audit?: true;
  readonly reportUnusedIgnores?: true;
}

/** Adds the options to the command. The function that it gives tells, after parsing, what they chose. */
export function addSettingOptions(command: Command): () => UserChoices {
  const includePaths: string[] = [];
  // One list, since the order of -D and -U matters.
  const defines: string[] = [];
  const allowedCompilers: string[] = [];
  const directive = (lineFor: (value: string) => string | undefined) => (value: string) =>
    defines.push(lineFor(value) ?? invalid('It must start with the name of a macro.'));

  command
    .addOption(
      new Option('--level <level>', '2 also assumes the worst of unknown values (default: 1)').choices(['1', '2']),
    )
    .option('--audit', 'also list each write that is not proven to fit')
    .option('--report-unused-ignores', 'report each strfit-ignore comment that silences nothing')
    .option('-I <folder>', 'search a folder for headers', (folder) => includePaths.push(path.resolve(folder)))
    .option('-D <name[=value]>', 'define a macro', directive(defineLine))
    .option('-U <name>', 'undefine a macro', directive(undefineLine))
    .option('-p <build-dir>', 'the folder that holds compile_commands.json', existingDatabase)
    .option('--target <name>', 'the machine, such as avr, arm-none-eabi or x86_64-windows', knownTarget)
    .option('--no-index', 'keep the analysis within each file and its headers')
    // The launcher needs these two, so project/cache.ts reads them.
    .option('--no-cache', 'neither read nor write the cache')
    .option('--cache-dir <folder>', 'keep the cache here')
    .option('--allow-compiler <program>', 'let strfit ask this compiler for its macros and headers', (program) =>
      allowedCompilers.push(path.basename(program) === program ? program : path.resolve(program)),
    );

  return () => {
    const { level, target, p, audit, reportUnusedIgnores, index } = command.opts<ParsedOptions>();
    const overrides: Settings = {
      includePaths,
      defines,
      switchedOn: [
        ...(audit ? (['unproven-write'] as const) : []),
        ...(reportUnusedIgnores ? (['unused-ignore'] as const) : []),
      ],
      ...(level && { level: level === '2' ? 2 : 1 }),
      ...(!index && { index }),
      ...(target && { target }),
      ...(p && { compileCommands: { path: p, origin: '-p' } }),
    };
    return { overrides, allowedCompilers };
  };
}

export function positiveInteger(value: string): number {
  return /^[1-9]\d*$/.test(value) ? Number(value) : invalid('It must be a whole number from 1 up.');
}

function knownTarget(name: string): string {
  return targetNamed(name) ? name : invalid(`It must be a target triple or one of ${targetNames.join(', ')}.`);
}

function existingDatabase(written: string): string {
  const found = databasesNamedBy(path.resolve(written)).find(isFile);
  return found ?? invalid('There is no compile_commands.json or compile_flags.txt there.');
}

function invalid(reason: string): never {
  throw new InvalidArgumentError(reason);
}
