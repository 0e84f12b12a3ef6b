// One file in an editor: start to diagnostics, edit to diagnostics, and peak memory.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { probesIn } from './probes.mjs';
import { median, noted } from './report.mjs';
import { cacheFolder, clangdServer, RunningServer, strfitServer } from './servers.mjs';

/** A series of edits or starts stops early once it has taken this long. */
const SERIES_MILLISECONDS = 8000;
/** For a server to write its cache. */
const LINGER_MILLISECONDS = 1000;

/** Each part of the result is a comparison or a list of them. */
export async function compareEditing({ file, names }, options) {
  const name = path.basename(file);
  const probes = probesIn(fs.readFileSync(file, 'utf8'));
  const ranked = await byCost(file, probes, options);
  const named = names.map((wanted) => {
    const probe = ranked.find((each) => each.name === wanted);
    if (!probe) throw new Error(`${file} has no function ${wanted} that strfit reads`);
    return probe;
  });
  const costliest = ranked.slice(0, options.functions);
  const random = sampleOf(
    probes.filter((probe) => ranked.includes(probe)),
    options.functions,
  );
  const { comparisons, memory } = await compareEdits(file, new Set([...named, ...costliest, ...random]), options);
  const [seen, unseen] = await compareStarts(file, options);
  const of = (chosen) => chosen.map((probe) => comparisons.get(probe));
  return {
    named: of(named),
    costliest: of(costliest),
    random: of(random),
    seen: noted('start, seen', { name, ...seen }),
    unseen: noted('start, never seen', { name, ...unseen }),
    memory: noted('peak MiB', { name, ...memory }),
  };
}

/** Both servers start afresh, so that neither is warmed by more than these edits. */
export async function compareEdits(file, probes, options) {
  const ours = await timeEdits(strfitServer(options, cacheFolder(options)), file, probes, options);
  const theirs = options.clangd && (await timeEdits(clangdServer(options), file, probes, options));
  const compare = (probe) => ({ name: probe.name, ours: ours.times.get(probe), theirs: theirs?.times.get(probe) });
  return {
    comparisons: new Map([...probes].map((probe) => [probe, noted(`edit in ${path.basename(file)}`, compare(probe))])),
    memory: { ours: ours.memory, theirs: theirs?.memory },
  };
}

/** The probes that strfit reports, those that take it longest first. */
async function byCost(file, probes, options) {
  const { running } = await opened(strfitServer(options, cacheFolder(options)), file);
  const costs = new Map();
  for (const probe of probes) {
    const typed = await running.edit(file, probe.typeEdit(true));
    const removed = await running.edit(file, probe.removeEdit());
    if (typed.lines.has(probe.start.line)) costs.set(probe, typed.milliseconds + removed.milliseconds);
  }
  await running.stop();
  if (costs.size === 0) throw new Error(`${file} has no function that strfit reads`);
  return [...costs.keys()].sort((a, b) => costs.get(b) - costs.get(a));
}

/** The same at every run. */
function sampleOf(items, count) {
  let state = 1;
  const keyed = items.map((item) => ({ item, key: (state = (state * 48_271) % 2_147_483_647) }));
  return keyed
    .sort((a, b) => a.key - b.key)
    .slice(0, count)
    .map(({ item }) => item);
}

async function timeEdits(server, file, probes, { edits }) {
  const { running } = await opened(server, file);
  const times = new Map();
  for (const probe of probes) {
    const time = await medianOf(edits, async (index) => {
      const overflows = index % 2 === 0;
      const { milliseconds, lines } = await running.edit(file, probe.typeEdit(overflows));
      if (lines.has(probe.start.line) !== overflows) {
        throw new Error(`${server.name} misjudged the edit in ${probe.name}; does ${file} need -I or -D?`);
      }
      // As between keystrokes, the server gets time for whatever it does after it has answered.
      await sleep(30);
      return milliseconds;
    });
    times.set(probe, time);
    await running.edit(file, probe.removeEdit());
  }
  const memory = running.peakMebibytes();
  await running.stop();
  return { times, memory };
}

async function compareStarts(file, options) {
  const start = async (server, linger = 0) => {
    const { running, milliseconds } = await opened(server, file);
    await sleep(linger);
    await running.stop();
    return milliseconds;
  };
  const unseen = await medianOf(options.runs, () => start(strfitServer(options, cacheFolder(options))));
  const knowing = strfitServer(options, cacheFolder(options));
  await start(knowing, LINGER_MILLISECONDS);
  const seen = await medianOf(options.runs, () => start(knowing));
  const theirs = options.clangd && (await medianOf(options.runs, () => start(clangdServer(options))));
  return [seen, unseen].map((ours) => ({ ours, theirs }));
}

/** With the time from spawning the server to the saved file's complete diagnostics. */
async function opened(server, file) {
  const text = fs.readFileSync(file, 'utf8');
  const start = performance.now();
  const running = await RunningServer.start(server, path.dirname(file));
  const initialising = performance.now() - start;
  return { running, milliseconds: initialising + (await running.open(file, text)).milliseconds };
}

async function medianOf(count, sample) {
  const samples = [];
  const deadline = performance.now() + SERIES_MILLISECONDS;
  for (let index = 0; index < count && performance.now() < deadline; index++) samples.push(await sample(index));
  return median(samples);
}
