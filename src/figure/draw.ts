import { clamp } from '../numerics/arrays';
import { refineAxis, refinementFor } from '../numerics/refine';
import { plainLabel } from './format';
import type { Pixels } from './painter';
import { BLANK_PAINTER, type Box, type Lettering, type Painter, type Stroke, textWidth } from './painter';
import { shareOf, ticksOf } from './scale';
import { drawTags } from './tags';
import { colourOf, SEQUENTIAL, type Theme } from './theme';
import { thinned } from './thin';
import type { Figure, Line, Picture } from './types';

export interface Style {
  theme: Theme;
  /** The size of the type, which sets every other size. */
  em: number;
  /** Draws the title, table and remark too. On screen the panel shows them as text. */
  whole?: boolean;
  /** The legend alone, when Plotly draws the rest; or the plotting area alone, when nothing around it has changed. */
  only?: 'legend' | 'data';
}

export function wrapText(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function strokeOf({ colour, dash, width = 2 }: Line, { theme, em }: Style): Stroke {
  const pattern = dash && (dash === 'dash' ? [0.45 * em, 0.3 * em] : [0.12 * em, 0.22 * em]);
  return { colour: colourOf(theme, colour), width: (width * em) / 14, dash: pattern };
}

/** A smooth picture or a periodic line is refined to about this many points along each axis. */
const SMOOTH_POINTS = { picture: 200, line: 400 };

/** Every picture is coloured in the same memory, as fresh memory for each frame would cost more than the colouring. */
let room = new Uint32Array();

/**
 * The pixels, until the next call, and how many there are to a cell. A periodic picture gets its first column or row
 * again at the far edge.
 */
function pixelsOf(picture: Picture, theme: Theme): { pixels: Pixels; factors: number[] } {
  const { columns, rows, scale, diverging, smooth, periodic = [false, false] } = picture;
  const factors = [columns, rows].map((cells) =>
    smooth && !scale.log ? refinementFor(cells, SMOOTH_POINTS.picture) : 1,
  );
  const [width, height] = [columns, rows].map((cells, i) => (cells - Number(!periodic[i])) * factors[i] + 1);
  let { values } = picture;
  if (factors[1] > 1) values = refineAxis(values, rows, 1, factors[1], periodic[1]);
  const tall = values.length / columns;
  if (factors[0] > 1) values = refineAxis(values, columns, tall, factors[0], periodic[0]);
  const wide = values.length / tall;
  if (room.length < width * height) room = new Uint32Array(width * height);
  const words = room;
  const pixels = { width, height, data: new Uint8ClampedArray(words.buffer, 0, 4 * width * height) };
  const colours = diverging ? theme.diverging : SEQUENTIAL;
  const [low, high] = scale.log ? scale.range.map(Math.log) : scale.range;
  const [{ log }, perLevel] = [scale, 256 / (high - low)];
  for (let i = 0; i < width; i++) {
    for (let j = 0, first = (i % wide) * tall; j < height; j++) {
      const value = values[first + (j < tall ? j : 0)];
      const level = perLevel * ((log ? Math.log(value) : value) - low);
      words[(height - 1 - j) * width + i] = Number.isNaN(value) ? 0 : colours[level > 0 ? Math.min(255, level) | 0 : 0];
    }
  }
  return { pixels, factors };
}

function curved(line: Line): Line {
  const cells = line.x.length - 1;
  const factor = line.periodic ? refinementFor(cells, SMOOTH_POINTS.line) : 1;
  if (factor === 1) return line;
  const y = refineAxis(Array.from(line.y).slice(0, cells), cells, 1, factor, true);
  return { ...line, y, x: y.map((_, i) => line.x[0] + (i * (line.x[cells] - line.x[0])) / (cells * factor)) };
}

function drawData(painter: Painter, figure: Figure, plot: Box, style: Style): void {
  const { picture, lines, bands = [] } = figure;
  const px = (value: number): number => plot.x + plot.width * shareOf(figure.x, value);
  const py = (value: number): number => plot.y + plot.height * (1 - shareOf(figure.y, value));
  if (picture) {
    const { pixels, factors } = pixelsOf(picture, style.theme);
    const width = (px(picture.x[1]) - px(picture.x[0])) / Math.max(1, picture.columns - 1) / factors[0];
    const height = (py(picture.y[0]) - py(picture.y[1])) / Math.max(1, picture.rows - 1) / factors[1];
    const top = py(picture.y[0]) + height * (0.5 - pixels.height);
    painter.image(
      pixels,
      { x: px(picture.x[0]) - width / 2, y: top, width: width * pixels.width, height: height * pixels.height },
      picture.smooth,
    );
  }
  for (const { from, to, kind } of bands)
    painter.fill({ ...plot, x: px(from), width: Math.max(0, px(to) - px(from)) }, style.theme[kind]);
  for (const line of lines.map((whole) => thinned(curved(whole), figure.x, (style.whole ? 4 : 1) * plot.width))) {
    const stroke = strokeOf(line, style);
    const points: number[] = [];
    for (let i = 0; i < line.x.length; i++) {
      const [x, y] = [px(line.x[i]), py(line.y[i])];
      if (!line.points) points.push(x, y);
      else if (Number.isFinite(x + y)) painter.dot(x, y, 2 * stroke.width, stroke.colour);
      if (line.errors) points.push(x, py(line.y[i] - line.errors[i]), x, py(line.y[i] + line.errors[i]), Number.NaN, 0);
    }
    painter.path(points, stroke);
  }
  drawTags(painter, figure, plot, style.em);
}

/** Draws the legend in rows from the top of a box, and gives the height that it took. */
function drawLegend(painter: Painter, { lines, bands = [] }: Figure, box: Box, style: Style): number {
  const { em, theme } = style;
  const entries = [...lines, ...bands].filter(
    (entry, i, all) => entry.name && all.findIndex(({ name }) => name === entry.name) === i,
  );
  let [x, y] = [box.x, box.y + 0.6 * em];
  for (const entry of entries) {
    const width = 2.9 * em + textWidth(entry.name ?? '', 0.9 * em);
    if (x > box.x && x + width > box.x + box.width + em) [x, y] = [box.x, y + 1.2 * em];

    if ('kind' in entry) painter.fill({ x, y: y - 0.4 * em, width: 1.6 * em, height: 0.8 * em }, theme[entry.kind]);
    else if (entry.points) painter.dot(x + 0.8 * em, y, 0.28 * em, colourOf(theme, entry.colour));
    else painter.path([x, y, x + 1.6 * em, y], strokeOf(entry, style));
    painter.text(entry.name ?? '', x + 1.9 * em, y, { size: 0.9 * em, colour: theme.ink, align: 0 });
    x += width;
  }
  return entries.length ? y - box.y + 0.9 * em : 0.7 * em;
}

export function tickCounts(plotWidth: number, wholeHeight: number, em: number): { x: number; y: number } {
  return { x: clamp(Math.floor(plotWidth / (5 * em)), 2, 8), y: clamp(Math.floor(wholeHeight / (4.5 * em)), 3, 6) };
}

/** Draws a figure, and gives the box of its plotting area. */
export function drawFigure(painter: Painter, figure: Figure, box: Box, style: Style): Box {
  const [across, up] = [figure.x, figure.y].map(({ range }) => range[1] - range[0]);
  if (!figure.equalScales || Math.abs(Math.log(across / up)) > 1) return drawInBox(painter, figure, box, style);
  const plot = drawInBox(BLANK_PAINTER, figure, box, { ...style, only: 'legend' });
  const spareWidth = Math.max(0, plot.width - (plot.height * across) / up);
  const spareHeight = Math.max(0, plot.height - (plot.width * up) / across);
  const fitted = {
    x: box.x + spareWidth / 2,
    y: box.y + spareHeight / 2,
    width: box.width - spareWidth,
    height: box.height - spareHeight,
  };
  return drawInBox(painter, figure, fitted, style, box.x + box.width);
}

/** The legend may run on to `edge`. */
function drawInBox(painter: Painter, figure: Figure, box: Box, style: Style, edge = box.x + box.width): Box {
  const { theme, em, whole } = style;
  const { picture } = figure;
  const type = (align: number, more: Partial<Lettering> = {}): Lettering => ({
    size: em,
    colour: theme.ink,
    align,
    label: true,
    ...more,
  });
  const rule = { colour: theme.ink, width: em / 14 };
  const widest = (ticks: { text: string }[]): number =>
    Math.max(1.9 * em, ...ticks.map(({ text }) => textWidth(plainLabel(text).replace('^', ''), em)));
  const count = tickCounts(0, box.height, em).y;
  const y = ticksOf(figure.y, count);
  const bar = picture && ticksOf(picture.scale, count);
  const ySi = figure.y.si && ticksOf(figure.y.si, count);
  const siWidth = ySi ? widest(ySi.ticks) + 1.8 * em : 0;
  const left = box.x + widest(y.ticks) + 2.3 * em;
  const width = box.x + box.width - left - siWidth - (bar ? widest(bar.ticks) + 3.9 * em : 1.1 * em);

  let top = box.y;
  const notes = whole
    ? [...tableLines(figure.table), figure.remark].flatMap((text) =>
        text ? wrapText(text, 0.9 * em, box.width - 2 * em) : [],
      )
    : [];
  if (whole) {
    painter.text(figure.title, left, top + em, type(0, { bold: true, label: false }));
    top += 2 * em;
  }
  top += drawLegend(
    style.only === 'data' ? BLANK_PAINTER : painter,
    figure,
    { x: left, y: top, width: edge - left, height: 0 },
    style,
  );
  if (figure.x.si) top += 2.4 * em;
  const bottom = box.y + box.height - (3.1 + 1.2 * notes.length) * em;
  const plot = { x: left, y: top, width, height: bottom - top };
  if (style.only === 'legend' || plot.width < em || plot.height < em) return plot;
  for (const [i, note] of notes.entries())
    painter.text(note, box.x + em, bottom + (3.7 + 1.2 * i) * em, type(0, { size: 0.9 * em, label: false }));

  const x = ticksOf(figure.x, tickCounts(width, 0, em).x);
  const grid = { colour: theme.grid, width: em / 14 };
  const outline = (from: number, to: number): void =>
    painter.path([from, top, to, top, to, bottom, from, bottom, from, top], rule);
  for (const { value } of picture ? [] : x.ticks)
    painter.path(
      [top, bottom].flatMap((end) => [left + width * shareOf(figure.x, value), end]),
      grid,
    );
  for (const { value } of picture ? [] : y.ticks)
    painter.path(
      [left, left + width].flatMap((end) => [end, bottom - plot.height * shareOf(figure.y, value)]),
      grid,
    );
  painter.clipped(plot, () => drawData(painter, figure, plot, style));
  outline(left, left + width);
  if (style.only === 'data') return plot;

  for (const { value, text } of x.ticks) {
    const at = left + width * shareOf(figure.x, value);
    painter.path([at, bottom, at, bottom + 0.3 * em], rule);
    painter.text(text, at, bottom + em, type(0.5));
  }
  for (const { value, text } of y.ticks) {
    const at = bottom - plot.height * shareOf(figure.y, value);

    painter.path([left - 0.3 * em, at, left, at], rule);
    painter.text(text, left - 0.5 * em, at, type(1));
  }
  if (figure.x.si) {
    const { label, ticks } = ticksOf(figure.x.si, tickCounts(width, 0, em).x);
    for (const { value, text } of ticks) {
      const at = left + width * shareOf(figure.x.si, value);
      painter.path([at, top, at, top - 0.3 * em], rule);
      painter.text(text, at, top - 0.9 * em, type(0.5));
    }
    painter.text(label, left + width / 2, top - 2.1 * em, type(0.5));
  }
  if (figure.y.si && ySi) {
    for (const { value, text } of ySi.ticks) {
      const at = bottom - plot.height * shareOf(figure.y.si, value);
      painter.path([left + width, at, left + width + 0.3 * em, at], rule);
      painter.text(text, left + width + 0.5 * em, at, type(0));
    }
    painter.text(ySi.label, left + width + siWidth - 0.5 * em, (top + bottom) / 2, type(0.5, { upright: true }));
  }
  painter.text(x.label, left + width / 2, bottom + 2.3 * em, type(0.5));
  painter.text(y.label, box.x + 0.8 * em, (top + bottom) / 2, type(0.5, { upright: true }));

  if (picture && bar) {
    const [from, to] = [0.7, 1.6].map((gap) => left + width + siWidth + gap * em);
    const colours = (picture.diverging ? theme.diverging : SEQUENTIAL).toReversed();
    painter.image(
      { width: 1, height: colours.length, data: new Uint8ClampedArray(colours.buffer) },
      { ...plot, x: from, width: to - from },
      true,
    );
    outline(from, to);
    for (const { value, text } of bar.ticks) {
      const at = bottom - plot.height * shareOf(picture.scale, value);
      painter.path([to, at, to + 0.25 * em, at], rule);
      painter.text(text, to + 0.4 * em, at, type(0));
    }
    painter.text(bar.label, box.x + box.width - 0.9 * em, (top + bottom) / 2, type(0.5, { upright: true }));
  }
  for (const [i, line] of (figure.message ? wrapText(figure.message, em, width - 2 * em) : []).entries()) {
    painter.text(
      line,
      left + width / 2,
      (top + bottom) / 2 + 1.3 * em * (i - 0.5),
      type(0.5, { colour: theme.faint, label: false }),
    );
  }
  return plot;
}

export function tableLines([headings, ...rows]: string[][] = []): string[] {
  return rows.map(
    ([name, ...cells]) => `${name}:  ${cells.map((cell, i) => `${headings[i + 1]} ${cell}`).join(',  ')}`,
  );
}
