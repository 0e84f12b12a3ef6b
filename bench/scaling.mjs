// What ten times the code costs.
import fs from 'node:fs';
import path from 'node:path';
import { measureEditing } from './editing.mjs';
import { chainOfAppends, manyFunctions, manyVariables, oneFunction } from './generate.mjs';
import { countLines, figure, printTable } from './report.mjs';
import { strfitServer } from './servers.mjs';

const SHAPES = [
  { name: 'Many functions', generate: manyFunctions, size: 300 },
  { name: 'One function', generate: oneFunction, size: 30 },
  { name: 'One chain of appends', generate: chainOfAppends, size: 180 },
  { name: 'Many live variables', generate: manyVariables, size: 60 },
];

const COLUMNS = [
  { key: 'start', title: 'Start to all diagnostics', unit: 'ms' },
  { key: 'edit', title: 'Edit, median', unit: 'ms' },
  { key: 'memory', title: 'Peak memory', unit: 'MiB' },
];

export async function measureScaling(options) {
  const brief = { ...options, runs: Math.min(options.runs, 3), edits: Math.min(options.edits, 36) };
  const rows = [];
  for (const { name, generate, size } of SHAPES) {
    const results = [];
    for (const text of [generate(size), generate(size * 10)]) {
      const file = path.join(options.scratchFolder, 'scaled.c');
      fs.writeFileSync(file, text);
      const result = await measureEditing(strfitServer(options), file, brief);
      const label = `${name}, ${countLines(text).toLocaleString('en-US')} lines`;
      rows.push([label, ...COLUMNS.map(({ key, unit }) => figure(result[key], unit))]);
      results.push(result);
    }
    rows.push(['Growth', ...COLUMNS.map(({ key }) => figure(results[1][key] / results[0][key], 'times'))]);
  }
  printTable('Ten times the size', ['', ...COLUMNS.map(({ title }) => title)], rows);
}

/** Sets the files that were measured against the first of them. */
export function printGrowth(measured) {
  const [{ file: baseFile, result: base }] = measured;
  const linesOf = (file) => countLines(fs.readFileSync(file, 'utf8'));
  const rows = measured
    .slice(1)
    .map(({ file, result }) => [
      path.basename(file),
      figure(linesOf(file) / linesOf(baseFile), 'times'),
      ...COLUMNS.map(({ key }) => figure(result[key] / base[key], 'times')),
    ]);
  printTable(`Against ${path.basename(baseFile)}`, ['', 'Lines', ...COLUMNS.map(({ title }) => title)], rows);
}
