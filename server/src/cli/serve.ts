import { version } from '../../../package.json';
import { startServer } from '../lsp/server.js';
import { loadParser } from '../parse/parser.js';
import { assets, readParserFiles } from '../project/assets.js';
import type { UserChoices } from './options.js';

/** The language server library reads these from the command line itself. */
const CLIENT_FLAG = /^--(stdio|node-ipc|socket|port|pipe|clientProcessId)\b|^\d+$/;

export async function serve(args: readonly string[]): Promise<void> {
  const choices = args.every((argument) => CLIENT_FLAG.test(argument))
    ? { overrides: {}, allowedCompilers: [] }
    : await parseChoices(args);
  await startServer({
    version,
    codesDocPath: assets.codesDoc,
    loadParser: () => loadParser(readParserFiles()),
    ...choices,
  });
}

/** Clients pass flags of their own, so unknown ones are let through. */
async function parseChoices(args: readonly string[]): Promise<UserChoices> {
  const [{ Command }, { addSettingOptions }, { EXIT }] = await Promise.all([
    import('commander'),
    import('./options.js'),
    import('./terminal.js'),
  ]);
  const command = new Command('strfit --stdio')
    .allowUnknownOption()
    .allowExcessArguments()
    .exitOverride((error) => process.exit(error.exitCode === 0 ? EXIT.clean : EXIT.trouble));
  const choices = addSettingOptions(command);
  command.parse(args, { from: 'user' });
  return choices();
}
