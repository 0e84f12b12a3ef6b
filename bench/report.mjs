export function median(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(samples) {
  return Math.exp(samples.reduce((sum, sample) => sum + Math.log(sample), 0) / samples.length);
}

/** Three significant digits at most, without an exponent. */
export function figure(value) {
  if (!Number.isFinite(value)) return 'n/a';
  return Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString('en-US');
}

/** A comparison is `{ name, ours, theirs }`, and less is better. */
export function rowOf({ name, ours, theirs }) {
  return [name, figure(ours), figure(theirs), figure(theirs / ours)];
}

/** Of several comparisons, the medians, and the one in which strfit does worst beside its peer. */
export function typicalAndWorst(title, comparisons) {
  if (comparisons.length === 0) return [];
  const lead = ({ ours, theirs }) => (Number.isFinite(theirs) ? theirs : 1) / ours;
  const [worst] = comparisons.toSorted((a, b) => lead(a) - lead(b));
  return [combined(`${title}, median`, comparisons, median), { ...worst, name: `Worst: \`${worst.name}\`` }];
}

export function combined(name, comparisons, average) {
  const [ours, theirs] = ['ours', 'theirs'].map((side) => average(comparisons.map((each) => each[side])));
  return { name, ours, theirs };
}

/** Each measurement goes to standard error as it is made. */
export function noted(subject, comparison) {
  const [name, ours, theirs] = rowOf(comparison);
  console.error(`${subject}, ${name}: ${ours} against ${theirs}`);
  return comparison;
}

/** Markdown, aligned so that it reads in a terminal too. */
export function printTable(header, rows) {
  const widths = header.map((cell, column) => Math.max(cell.length, ...rows.map((row) => row[column].length)));
  const all = [header, widths.map((width) => '-'.repeat(width)), ...rows];
  const lines = all.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  console.log(`\n${lines.join('\n')}`);
}
