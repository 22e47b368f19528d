import { range } from '../numerics/arrays';
import { plainLabel } from './format';
import type { Figure } from './types';

/** Quoted, and kept from being read as a formula. */
function textCell(text: string): string {
  return `"${text.replace(/^(?=\s*[=+\-@])/, "'").replace(/"/g, '""')}"`;
}

const numberCell = (value: number | undefined): string => (Number.isFinite(value) ? `${value}` : '');

/** A figure's numbers, one point to a row. The byte-order mark tells spreadsheets that it is UTF-8. */
export function csvOf({ x, y, picture, lines }: Figure): string {
  const data = lines.filter(({ guide }) => !guide);
  const third = picture ? plainLabel(picture.scale.label) : data.some(({ errors }) => errors) ? 'uncertainty' : '';
  const extra = data.find((line) => line.extra)?.extra?.name ?? '';
  const rows = [
    ['series', plainLabel(x.label), plainLabel(y.label), third, extra].filter(Boolean).map(textCell).join(','),
  ];
  const add = (name: string, a: number, b: number, c?: number, d?: number): number =>
    rows.push([textCell(name), ...[a, b, ...(third ? [c] : []), ...(extra ? [d] : [])].map(numberCell)].join(','));
  if (picture) {
    const along = ([first, last]: number[], count: number): number[] =>
      range(count).map((i) => first + (i * (last - first)) / Math.max(1, count - 1));
    const ys = along(picture.y, picture.rows);
    for (const [i, a] of along(picture.x, picture.columns).entries()) {
      for (const [j, b] of ys.entries()) add('run', a, b, picture.values[i * picture.rows + j]);
    }
  }
  for (const line of data) {
    for (let i = 0; i < line.x.length; i++) {
      if (Number.isFinite(line.x[i] + line.y[i]))
        add(line.name ?? 'run', line.x[i], line.y[i], line.errors?.[i], line.extra?.values[i]);
    }
  }
  return `\ufeff${rows.join('\n')}\n`;
}
