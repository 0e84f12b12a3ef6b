// The entry point. Each mode loads only its own modules, since the time to a first answer counts.

const TRANSPORT_FLAG = /^--(stdio|node-ipc|socket|pipe)(=|$)/;

async function main(args: readonly string[]): Promise<void> {
  if (args[0] === '--worker') return (await import('./cli/worker.js')).work();
  const isCommand = args[0] === 'check' || args[0] === 'explain';
  if (!isCommand && args.some((flag) => TRANSPORT_FLAG.test(flag))) return (await import('./cli/serve.js')).serve(args);
  return (await import('./cli/program.js')).runCommand(args);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  const detail = error instanceof Error && !process.env.STRFIT_DEBUG ? error.message : error;
  console.error('strfit: internal fault (STRFIT_DEBUG=1 shows where):', detail);
  process.exit(2);
});
