export function percentile(samples, share) {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil(sorted.length * share) - 1)] ?? Number.NaN;
}

export function median(samples) {
  return percentile(samples, 0.5);
}

/** Three significant digits at most, without an exponent. */
export function figure(value, unit = '') {
  if (!Number.isFinite(value)) return 'n/a';
  const rounded = Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString('en-US');
  return unit ? `${rounded} ${unit}` : rounded;
}

export function countLines(text) {
  return text.split('\n').length - 1;
}

/** Markdown, aligned so that it reads in a terminal too. */
export function printTable(title, header, rows) {
  const widths = header.map((cell, column) => Math.max(cell.length, ...rows.map((row) => row[column].length)));
  const all = [header, widths.map((width) => '-'.repeat(width)), ...rows];
  const lines = all.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}
