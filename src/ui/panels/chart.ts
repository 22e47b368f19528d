// Draws a line figure with Plotly, which adds its hover, zoom and pan. The legend stays ours.
import type { Data, Layout, LayoutAxis, PlotlyHTMLElement } from 'plotly.js';
import Plotly from 'plotly.js-basic-dist-min';
import { type Style, tickCounts } from '../../figure/draw';
import { escapeMarkup, runsOf } from '../../figure/format';
import type { Box } from '../../figure/painter';
import { ticksOf } from '../../figure/scale';
import { colourOf, FONT } from '../../figure/theme';
import { thinned } from '../../figure/thin';
import type { Axis, Figure } from '../../figure/types';
import type { Zoom } from '../../figure/views/catalogue';

const markup = (label: string): string =>
  runsOf(label)
    .map(({ text, level }) =>
      level ? `<${level > 0 ? 'sub' : 'sup'}>${escapeMarkup(text)}</${level > 0 ? 'sub' : 'sup'}>` : escapeMarkup(text),
    )
    .join('');

function axisLayout(axis: Axis, count: number, { theme, em }: Style): Partial<LayoutAxis> {
  const { label, ticks } = ticksOf(axis, count);
  return {
    type: axis.log ? 'log' : 'linear',
    range: axis.log ? axis.range.map(Math.log10) : [...axis.range],
    title: { text: markup(label), standoff: 0.3 * em, font: { size: em } },
    tickvals: ticks.map(({ value }) => value),
    ticktext: ticks.map(({ text }) => markup(text)),
    ticks: 'outside',
    ticklen: 0.3 * em,
    showline: true,
    mirror: true,
    zeroline: false,
    linecolor: theme.ink,
    tickcolor: theme.ink,
    gridcolor: theme.grid,
  };
}

function traces({ lines, x: axis }: Figure, plot: Box, { theme, em }: Style): Data[] {
  return lines.map((whole) => {
    const { x, y, errors, name, guide, points, dash, width = 2, colour } = thinned(whole, axis, plot.width);
    const color = colourOf(theme, colour);
    return {
      x: Array.from(x),
      y: Array.from(y),
      name: escapeMarkup(name ?? ''),
      mode: points ? 'markers' : 'lines',
      line: { color, dash: dash && (dash === 'dash' ? '6px,4px' : '2px,3px'), width: (width * em) / 14 },
      marker: { color, size: 0.6 * em },
      error_y: errors && { type: 'data', array: Array.from(errors), color, width: 0 },
      ...(guide ? { hoverinfo: 'skip' } : { hovertemplate: '%{x:.4g}, %{y:.4g}' }),
    } as Data;
  });
}

export function drawChart(
  element: HTMLElement,
  figure: Figure,
  box: Box,
  plot: Box,
  style: Style,
  onZoom: (zoom: Zoom) => void,
): void {
  const { theme, em } = style;
  const counts = tickCounts(plot.width, box.height, em);
  const layout: Partial<Layout> = {
    width: box.width,
    height: box.height,
    margin: {
      l: plot.x,
      t: plot.y,
      r: box.width - plot.x - plot.width,
      b: box.height - plot.y - plot.height,
      autoexpand: false,
    } as Layout['margin'],
    font: { family: FONT, size: em, color: theme.ink },
    paper_bgcolor: 'transparent',
    plot_bgcolor: 'transparent',
    showlegend: false,
    // A finger scrolls the page.
    dragmode: matchMedia('(pointer: coarse)').matches ? false : 'zoom',
    xaxis: axisLayout(figure.x, counts.x, style),
    yaxis: axisLayout(figure.y, counts.y, style),
    shapes: figure.bands?.map(({ from, to, kind }) => ({
      type: 'rect',
      yref: 'paper',
      x0: from,
      x1: to,
      y0: 0,
      y1: 1,
      fillcolor: theme[kind],
      line: { width: 0 },
      layer: 'below',
    })),
  };
  Plotly.react(element, traces(figure, plot, style), layout, {
    displayModeBar: false,
    doubleClick: false,
    showTips: false,
    showAxisRangeEntryBoxes: false,
  }).catch((error: unknown) => {
    // Plotly finishes a drawing later, and fails if the chart has been cleared by then.
    if (element.isConnected && element.firstChild) throw error;
  });
  const chart = element as PlotlyHTMLElement;
  chart.removeAllListeners('plotly_relayout');
  chart.removeAllListeners('plotly_doubleclick');
  chart.on('plotly_doubleclick', () => onZoom({ x: undefined, y: undefined }));
  chart.on('plotly_relayout', (change) => {
    const zoomed = (['x', 'y'] as const).filter((name) =>
      Object.keys(change).some((key) => key.startsWith(`${name}axis.range`)),
    );
    const rangeOf = (name: 'x' | 'y'): number[] =>
      (chart.layout[`${name}axis`].range as number[]).map((end) => (figure[name].log ? 10 ** end : end));
    onZoom(Object.fromEntries(zoomed.map((name) => [name, rangeOf(name)])));
  });
}

export function clearChart(element: HTMLElement): void {
  if (element.firstChild) Plotly.purge(element);
}
