// A long day in the editor: memory after 10,000 edits and 500 opens and closes.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { manyFunctions } from './generate.mjs';
import { plantProbes } from './probes.mjs';
import { figure, printTable } from './report.mjs';
import { RunningServer, strfitServer } from './servers.mjs';

const OPENS = 500;
const EDITS_PER_OPEN = 20;
const SAMPLES = 5;

const MEMORY_PROBE = fileURLToPath(new URL('memory-probe.cjs', import.meta.url));

export async function measureEndurance(options) {
  const { scratchFolder } = options;
  const file = path.join(scratchFolder, 'edited.c');
  const { text, inFunctions, onDefine } = plantProbes(manyFunctions(60), scratchFolder);
  fs.writeFileSync(file, text);
  const running = await RunningServer.start(strfitServer(options, ['--expose-gc', '-r', MEMORY_PROBE]), scratchFolder);
  await running.open(file, text);
  const rows = [];
  for (let opens = 1; opens <= OPENS; opens++) {
    const other = path.join(scratchFolder, `visited${opens}.c`);
    await running.open(other, manyFunctions(10 + (opens % 10)));
    await running.close(other);
    await running.edit(file, onDefine.nextEdit());
    for (let edit = 1; edit < EDITS_PER_OPEN; edit++) {
      await running.edit(file, inFunctions[(opens + edit) % inFunctions.length].nextEdit());
    }
    if (opens % (OPENS / SAMPLES) !== 0) continue;
    const { heapUsed, external, rss } = await memoryOf(running);
    const counts = [opens * EDITS_PER_OPEN, opens].map((count) => count.toLocaleString('en-US'));
    rows.push([...counts, ...[heapUsed, external, rss].map((bytes) => figure(bytes / 2 ** 20, 'MiB'))]);
  }
  await running.stop();
  printTable(
    'Memory over time',
    ['Edits', 'Opens and closes', 'Live heap', 'WebAssembly and buffers', 'Resident'],
    rows,
  );
}

async function memoryOf(running) {
  const printed = once(running.process.stderr, 'data');
  running.process.kill('SIGUSR2');
  return JSON.parse(await printed);
}
