import type { Comparison } from './suite';

const HEAD = ['Case', 'Measured', 'Baseline', 'Ratio', 'Range', 'Target', 'Met'];

/** A Markdown table. Each ratio is the median of the passes' own ratios, with their range. */
export function report(comparisons: Comparison[]): string {
  return markdownTable([
    HEAD,
    ...comparisons.map((one) => cellsOf(one, ratioOf(one), ratiosOf(one))),
  ]);
}

/** The same for several whole runs: each case as its worst run had it, with the range of the runs. */
export function reportWorst(runs: Comparison[][]): string {
  const rows = (runs[0] ?? []).map((first, index) => {
    const sorted = runs.flatMap((run) => run[index] ?? []).sort((a, b) => ratioOf(a) - ratioOf(b));
    const worst = sorted.at('atLeast' in first.target ? 0 : -1) ?? first;
    return cellsOf(worst, ratioOf(worst), sorted.map(ratioOf));
  });
  return markdownTable([HEAD, ...rows]);
}

export function markdownTable([head = [], ...body]: string[][]): string {
  const rows = [head, head.map(() => '---'), ...body];
  const widths = head.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)));
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function ratiosOf({ measured, baseline }: Comparison): number[] {
  return measured.map((figure, pass) => figure / (baseline[pass] ?? Number.NaN));
}

function ratioOf(comparison: Comparison): number {
  return median(ratiosOf(comparison));
}

function cellsOf(comparison: Comparison, ratio: number, ratios: number[]): string[] {
  const { name, unit, measured, baseline, target } = comparison;
  const isMet = 'atLeast' in target ? ratio >= target.atLeast : ratio <= target.atMost;
  return [
    name,
    `${rounded(median(measured))} ${unit}`,
    `${rounded(median(baseline))} ${unit}`,
    ratio.toFixed(2),
    `${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)}`,
    'atLeast' in target ? `≥ ${target.atLeast}` : `≤ ${target.atMost}`,
    isMet ? 'yes' : 'NO',
  ];
}

export function median(figures: number[]): number {
  const sorted = figures.toSorted((left, right) => left - right);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2;
}

export function rounded(figure: number): string {
  return figure.toLocaleString('en', { maximumSignificantDigits: 3 });
}
