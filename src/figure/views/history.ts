import type { Measurement } from '../../analysis/measure';
import { modulus } from '../../analysis/modes';
import { recurrenceTime } from '../../analysis/recurrence';
import { fieldOfView } from '../../course/views';
import { COLUMN, conservationErrors, temperatureColumn } from '../../frames/columns';
import { clamp, maximum, minimum, range } from '../../numerics/arrays';
import { modeWavenumber } from '../../numerics/grid';
import type { Run } from '../../run/record';
import { meanField } from '../../scenario/populations';
import { formatNumber, formatUncertain } from '../format';
import type { Axis, Band, Figure, Line } from '../types';
import { type Context, noiseFloor } from './context';
import { fieldSymbol, fieldTitle, fieldUnit, pinnedName, timeAxis } from './labels';
import { askMeasurement, modeOf, seriesOf } from './questions';

/** Decades that hold the lines, but no more than `most` of them. */
function decades(label: string, lines: Line[], floor: number, most: number): Axis {
  const top = Math.ceil(2 * Math.log10(Math.max(100 * floor, ...lines.map(({ y }) => 1.05 * maximum(y))))) / 2;
  const least = Math.min(...lines.map(({ y }) => Array.from(y).sort((a, b) => a - b)[Math.floor(0.03 * y.length)]));
  const bottom = clamp(Math.floor(Math.log10(Math.max(least, floor))), top - most, top - 2);
  return { label, log: true, range: [10 ** bottom, 10 ** top] };
}

/** The lines of the run, over those of a pinned one. */
function withPinned({ run, pinned, scenario }: Context, linesOf: (run: Run) => Line[]): Line[] {
  if (!pinned || pinned === run) return linesOf(run);
  const name = pinnedName(pinned.scenario, scenario);
  return [...linesOf(pinned).map((line): Line => ({ ...line, colour: 'faint', width: 1.5, name })), ...linesOf(run)];
}

/** Marks the moment that is being looked back at, and each turn of time. */
function timeMarks({ run, scenario }: Context, y: Axis): Line[] {
  const mark = (time: number, name?: string): Line => ({
    x: [time, time],
    y: y.range,
    colour: 'faint',
    width: 1.2,
    guide: true,
    name,
    dash: name ? 'dot' : undefined,
  });
  return [
    ...scenario.reversals.map((time) => mark(time, 'time reversed')),
    ...(run.scrubbed ? [mark(run.scrubbed.frame.fields[0])] : []),
  ];
}

function comparison({ fit, theory, noTheory }: Measurement): Pick<Figure, 'table' | 'remark'> {
  const row = (symbol: string, key: 'omega' | 'growth'): string[] => {
    const expected = theory ? formatNumber(theory[key]) : '–';
    if (!('omega' in fit)) return [symbol, '–', expected, '–'];
    const error = fit[`${key}Error`];
    const gap = theory ? fit[key] - theory[key] : 0;
    const difference =
      theory && Math.abs(theory[key]) > 10 * error
        ? `${(Math.round((1000 * gap) / Math.abs(theory[key])) / 10 + 0).toFixed(1)} %`
        : formatNumber(gap, 1);
    return [symbol, formatUncertain(fit[key], error), expected, theory ? difference.replace('-', '−') : '–'];
  };
  const remark = ['reason' in fit ? `No clean fit: ${fit.reason}.` : '', noTheory].filter(Boolean).join(' ');
  return { table: [['', 'measured', 'theory', 'difference'], row('ω/Ω', 'omega'), row('γ/Ω', 'growth')], remark };
}

/** A straight line on the log axis with the theory's slope, resting on the curve's peaks within the window. */
function theorySlope({ x, y }: Line, [from, to]: number[], growth: number): Line[] {
  const inside = range(x.length).filter((i) => x[i] >= from && x[i] <= to);
  const height = maximum(inside.map((i) => y[i] * Math.exp(-growth * (x[i] - from))));
  if (!(height > 0) || to <= from) return [];
  const ends = [Math.max(0, from - 0.15 * (to - from)), Math.min(x[x.length - 1], to + 0.5 * (to - from))];
  return [
    {
      x: ends,
      y: ends.map((t) => height * Math.exp(growth * (t - from))),
      colour: 1,
      dash: 'dash',
      name: 'theory’s slope',
    },
  ];
}

export function historyFigure(context: Context): Figure {
  const { view, run, scenario } = context;
  const [field, mode] = [view.norm ? 'rho' : fieldOfView(view, scenario), modeOf(view, scenario)];
  const k = modeWavenumber(scenario.space[0], mode);
  const lines = withPinned(context, (source) => {
    const { history, names } = source.recording;
    if (view.norm) return [{ x: history.column(0), y: history.column(COLUMN.densityNorm), colour: 0 }];
    if (!names.includes(field)) return [];
    const series = seriesOf(source, field, mode);
    return [{ x: series.times, y: modulus(series), colour: 0 }];
  });
  const floor = noiseFloor(context) / 100;
  const y = view.norm
    ? decades('‖ρ − ρ̄‖^{2}', lines, floor ** 2, 16)
    : decades(`|${fieldSymbol(field)}_{k}| (${fieldUnit(field)})`, lines, floor, 9);
  const recurrence = recurrenceTime(scenario, [k, 0, 0]);
  const bands: Band[] =
    recurrence < scenario.time.end && !scenario.reversals.length
      ? [{ from: recurrence, to: scenario.time.end, kind: 'doubt', name: 'past recurrence' }]
      : [];
  const title = view.norm
    ? 'Size of the density perturbation'
    : `Amplitude of ${fieldTitle(field, scenario)} at k = ${formatNumber(k, 3)}`;
  const figure = { title, x: timeAxis(scenario), y, lines: [...lines, ...timeMarks(context, y)], bands };
  if (view.fit === false) return figure;

  const { value, error } = askMeasurement({ ...context, view: { ...view, field } });
  const waiting = { fit: { window: [0, 0] as [number, number], reason: 'the run has only just begun' } };
  const { fit, theory } = value ?? (waiting as Measurement);
  const [from, to] = fit.window;
  if (to > from) bands.unshift({ from, to, kind: 'window', name: 'fit window' });
  if (theory)
    figure.lines.push(...theorySlope(lines[lines.length - 1], fit.window, (view.norm ? 2 : 1) * theory.growth));
  const { table, remark } = comparison(value ?? waiting);
  return { ...figure, table, remark: error ?? (run.time || !remark ? remark : '') };
}

export function conservationFigure(context: Context): Figure {
  const { run, scenario } = context;
  const { epsilon } = run.engine;
  const x = timeAxis(scenario);
  const lines = withPinned(context, ({ recording: { history } }) => {
    const stride = context.final ? 1 : Math.ceil(history.length / 1000);
    const rows = range(Math.floor((history.length - 1) / stride)).map((i) => history.row((i + 1) * stride));
    const errors = rows.map((row) => conservationErrors(history.row(0), row));
    return (['mass', 'momentum', 'energy'] as const).map((name, colour) => ({
      x: rows.map((row) => row[0]),
      y: errors.map((error) => error[name]),
      colour,
      name,
      width: 1.6,
    }));
  });
  const top = Math.ceil(Math.log10(Math.max(1e4 * epsilon, ...lines.map(({ y }) => maximum(y)))));
  const y: Axis = {
    label: 'relative error',
    log: true,
    range: [10 ** Math.floor(Math.log10(epsilon) - (epsilon > 1e-10 ? 4 : 1)), 10 ** top],
  };
  const floor: Line = {
    x: x.range,
    y: [epsilon, epsilon],
    colour: 'faint',
    dash: 'dash',
    width: 1.4,
    guide: true,
    name: `float${epsilon > 1e-10 ? 32 : 64} round-off`,
  };
  return { title: 'Conservation errors', x, y, lines: [...lines, floor, ...timeMarks(context, y)] };
}

export function temperatureFigure(context: Context): Figure {
  const lines = withPinned(context, ({ scenario, recording: { history } }) => {
    const magnetised = meanField(scenario).some(Boolean);
    const parts = magnetised && scenario.species[0].velocity.length === 2 ? [1] : [0, 1];
    return scenario.species.flatMap(({ name }, index) =>
      parts.map(
        (part): Line => ({
          x: history.column(0),
          y: history.column(temperatureColumn(index) + part),
          colour: 2 * index + part,
          name: `${(magnetised ? ['T∥', 'T⊥'] : ['T along x', 'T across x'])[part]}${scenario.species.length > 1 ? ` of ${name}` : ''}`,
        }),
      ),
    );
  });
  const top = context.memory.bound('T', 1.05 * Math.max(...lines.map(({ y }) => maximum(y))), 1e-9);
  const y: Axis = {
    label: `T (${fieldUnit('T')})`,
    range: [Math.min(0, ...lines.map((line) => minimum(line.y))), top],
  };
  return { title: 'Ion temperatures', x: timeAxis(context.scenario), y, lines: [...lines, ...timeMarks(context, y)] };
}
