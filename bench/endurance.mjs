// A long day in the editor: memory after 10,000 edits and 500 opens and closes.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { manyFunctions } from './generate.mjs';
import { probesIn } from './probes.mjs';
import { figure, printTable } from './report.mjs';
import { cacheFolder, RunningServer, strfitServer } from './servers.mjs';

const OPENS = 500;
const EDITS_PER_OPEN = 20;
const SAMPLES = 5;

const MEMORY_PROBE = fileURLToPath(new URL('memory-probe.cjs', import.meta.url));

export async function measureEndurance(options) {
  const scratchFolder = fs.mkdtempSync(path.join(options.scratchFolder, 'endurance-'));
  const file = path.join(scratchFolder, 'edited.c');
  const text = manyFunctions(60);
  const probes = probesIn(text);
  fs.writeFileSync(file, text);
  const server = strfitServer(options, cacheFolder(options), ['--expose-gc', '-r', MEMORY_PROBE]);
  const running = await RunningServer.start(server, scratchFolder);
  await running.open(file, text);
  const rows = [];
  for (let opens = 1; opens <= OPENS; opens++) {
    const other = path.join(scratchFolder, `visited${opens}.c`);
    await running.open(other, manyFunctions(10 + (opens % 10)));
    await running.close(other);
    for (let edit = 0; edit < EDITS_PER_OPEN; edit++) {
      await running.edit(file, probes[(opens + edit) % probes.length].typeEdit(opens % 2 === 0));
    }
    if (opens % (OPENS / SAMPLES) !== 0) continue;
    const { heapUsed, external, rss } = await memoryOf(running);
    const counts = [opens * EDITS_PER_OPEN, opens].map((count) => count.toLocaleString('en-US'));
    rows.push([...counts, ...[heapUsed, external, rss].map((bytes) => `${figure(bytes / 2 ** 20)} MiB`)]);
  }
  await running.stop();
  printTable(['Edits', 'Opens and closes', 'Live heap', 'WebAssembly and buffers', 'Resident'], rows);
}

async function memoryOf(running) {
  const printed = once(running.process.stderr, 'data');
  running.process.kill('SIGUSR2');
  return JSON.parse(await printed);
}
