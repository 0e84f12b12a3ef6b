// Loaded into the server under test. On SIGUSR2 it collects garbage and prints the memory that is left.
process.on('SIGUSR2', () => {
  // The second collection frees the buffers whose owners the first one found dead.
  globalThis.gc();
  globalThis.gc();
  process.stderr.write(`${JSON.stringify(process.memoryUsage())}\n`);
});
