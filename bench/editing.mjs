// One file in an editor: start to diagnostics, edit to diagnostics, and peak memory.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { plantProbes } from './probes.mjs';
import { countLines, figure, median, percentile, printTable } from './report.mjs';
import { clangdServer, RunningServer, strfitServer } from './servers.mjs';

/** A series stops early once it has this many samples and has taken this long. */
const FEWEST_SAMPLES = 3;
const SERIES_MILLISECONDS = 8000;

const DIRECTIVE_EDITS = 8;

export async function compareEditing(file, options) {
  const ours = await measureEditing(strfitServer(options), file, options);
  const theirs = options.clangd && (await measureEditing(clangdServer(options.clangd, options), file, options));
  const early = await measureEarlyDiagnostics(file, ours.reportedLines, options);
  const row = (label, key, unit, own = ours[key]) => {
    const peer = theirs ? theirs[key] : Number.NaN;
    return [label, figure(own, unit), figure(peer, unit), figure(peer / own)];
  };
  const lines = countLines(fs.readFileSync(file, 'utf8')).toLocaleString('en-US');
  printTable(
    `${path.basename(file)}, ${lines} lines`,
    ['', 'strfit', 'clangd', 'clangd / strfit'],
    [
      row('Edit in a function, median', 'edit', 'ms'),
      row('Edit in a function, 95th percentile', 'slowEdit', 'ms'),
      row('Edit to a `#define`, median', 'defineEdit', 'ms'),
      row('Edit to an `#include`, median', 'includeEdit', 'ms'),
      row('Start to all diagnostics', 'start', 'ms'),
      row('Start to the first early warning', 'start', 'ms', early.first),
      row('Start to half of the warnings, early', 'start', 'ms', early.half),
      row('Peak memory', 'memory', 'MiB'),
    ],
  );
  return ours;
}

export async function measureEditing(server, file, { runs, edits, scratchFolder }) {
  const { text, inFunctions, onDefine, onInclude } = plantProbes(fs.readFileSync(file, 'utf8'), scratchFolder);
  let running;
  let reportedLines;
  const starts = await series(runs, async (timed) => {
    await running?.stop();
    await timed(async () => {
      running = await RunningServer.start(server, path.dirname(path.resolve(file)));
      reportedLines = await running.open(file, text);
    });
  });
  // A probe in code that the preprocessor leaves out is never reported.
  const timeEdits = (probes, count) => {
    const live = probes.filter((probe) => reportedLines.has(probe.line));
    return series(live.length > 0 ? count : 0, async (timed, index) => {
      const edit = live[Math.floor((index * live.length) / count)].nextEdit();
      const milliseconds = await timed(() => running.edit(file, edit));
      // As between keystrokes, the server gets time for whatever it does after it has answered.
      await sleep(10 + Math.min(milliseconds, 200));
    });
  };
  const functionEdits = await timeEdits(inFunctions, edits);
  const memory = running.peakMebibytes();
  const defineEdit = median(await timeEdits([onDefine], DIRECTIVE_EDITS));
  const includeEdit = median(await timeEdits([onInclude], DIRECTIVE_EDITS));
  await running.stop();
  const [edit, slowEdit] = [median(functionEdits), percentile(functionEdits, 0.95)];
  return { start: median(starts), edit, slowEdit, defineEdit, includeEdit, memory, reportedLines };
}

/** For a client that takes a first check's findings as they come. clangd gives all its own at once. */
async function measureEarlyDiagnostics(file, reportedLines, options) {
  const { text } = plantProbes(fs.readFileSync(file, 'utf8'), options.scratchFolder);
  const firsts = [];
  const halves = await series(options.runs, async (timed) => {
    let running;
    let first;
    await timed(async () => {
      const start = performance.now();
      const folder = path.dirname(path.resolve(file));
      running = await RunningServer.start(strfitServer(options), folder, { strfitEarlyDiagnostics: true });
      await running.open(file, text, (lines) => {
        first ??= performance.now() - start;
        return lines.size * 2 >= reportedLines.size;
      });
    });
    firsts.push(first);
    await running.stop();
  });
  return { first: median(firsts), half: median(halves) };
}

/** Runs `sample` up to `count` times, and gives the milliseconds that the part inside `timed` took each time. */
async function series(count, sample) {
  const samples = [];
  const timed = async (action) => {
    const start = performance.now();
    await action();
    samples.push(performance.now() - start);
    return samples.at(-1);
  };
  const deadline = performance.now() + SERIES_MILLISECONDS;
  for (let index = 0; index < count && (index < FEWEST_SAMPLES || performance.now() < deadline); index++) {
    await sample(timed, index);
  }
  return samples;
}
