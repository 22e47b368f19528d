import { AXIS_NAMES, type AxisName } from '../../course/views';
import { phaseAxes } from '../../engine/cut';
import type { Cut } from '../../engine/types';
import { largest, maximum, range } from '../../numerics/arrays';
import { axisNodes, cellSize, coordinate, modeWavenumber } from '../../numerics/grid';
import { modelOf } from '../../physics/models/index';
import { cutKey } from '../../run/record';
import { type Extent, velocityExtents } from '../../scenario/box';
import { forEachStartingBlock } from '../../scenario/distribution';
import { KNOBS } from '../../scenario/knobs';
import { isDriven } from '../../scenario/profile';
import { isBroadband } from '../../scenario/time-step';
import type { Scenario } from '../../scenario/types';
import { formatNumber } from '../format';
import type { Axis, Figure, Line } from '../types';
import { blank, type Context, noiseFloor } from './context';
import { axisNames, cutOf, meanCutOf, nearestIndex } from './cuts';
import { axisLabel, axisSymbol, unitsOf } from './labels';
import { perScenario, plasmaOf } from './questions';

const isSeeded = perScenario(isBroadband);

const LOG_DECADES = 8;
const NOT_KEPT = 'This cut was not kept for this time. Play, or scrub to the end.';

/** Where the particles are, and will stay. A much wider box would leave most of the picture empty. */
const occupied = perScenario((scenario): (Extent[] | undefined)[] => {
  const isQuiet = !scenario.kicks.length && !isDriven(scenario) && (KNOBS.amplitude.get(scenario) ?? 0) < 0.02;
  return scenario.species.map(({ distribution }, index) =>
    isQuiet && !distribution ? velocityExtents(scenario, index, 5) : undefined,
  );
});

function plotAxis(scenario: Scenario, species: number, index: number, wanted?: number[]): Axis {
  const axis = phaseAxes(scenario, species)[index];
  const label = axisLabel(axisNames(scenario)[index], scenario);
  if (wanted && wanted[0] < wanted[1]) return { label, range: [wanted[0], wanted[1]] };
  if ('length' in axis) return { label, range: [0, axis.length] };
  const { low, high } = occupied(scenario)[species]?.[index - scenario.space.length] ?? {
    low: axis.min,
    high: axis.max,
  };
  const wide = axis.max - axis.min > 1.3 * (high - low);
  const last = coordinate(axis, axis.cells - 1);
  return {
    label,
    range: wide && low < last && high > axis.min ? [Math.max(axis.min, low), Math.min(last, high)] : [axis.min, last],
  };
}

/** The speeds v₁ at which ions resonate with the box's longest wave, by linear theory. */
function resonances(context: Context, species: number): { name: string; speeds: number[]; colour: number }[] {
  const { scenario, memory, view } = context;
  const plasma = plasmaOf(scenario);
  // Across B no ion keeps its v₁, and in a broad spectrum no one wave stands out.
  if (view.theory === false || 'reason' in plasma || plasma.field[1] || plasma.field[2] || isSeeded(scenario))
    return [];
  const roots = memory.answers.ask('roots', JSON.stringify([plasma, scenario.space[0]]), 0, () =>
    context.runTask('rootsOfMode', scenario, 1),
  ).value;
  if (!Array.isArray(roots)) return [];
  const k = modeWavenumber(scenario.space[0], 1);
  const fastest = maximum(roots.map(({ growth }) => growth));
  const strongest = roots.filter(({ growth }) => growth > fastest - 1e-7);
  const { charge, mass } = scenario.species[species];
  const gyro = (Math.abs(plasma.field[0]) * charge) / mass;
  const circular = strongest.filter(({ polarisation }) => polarisation !== 'sound');
  return [
    { name: 'phase speed ω/k', colour: 2, speeds: strongest.map(({ omega, direction }) => (direction * omega) / k) },
    {
      name: 'cyclotron resonance',
      colour: 4,
      speeds: circular.map(
        ({ omega, direction, polarisation }) => (direction * (omega + (polarisation === 'left' ? -gyro : gyro))) / k,
      ),
    },
  ];
}

/** Straight lines at the resonant speeds, across the other axis. */
function resonanceLines(context: Context, species: number, across: Axis, upright: boolean): Line[] {
  return resonances(context, species).flatMap(({ name, speeds, colour }) =>
    speeds.map((speed): Line => {
      const [along, level] = [across.range, [speed, speed]];
      return { x: upright ? level : along, y: upright ? along : level, name, colour, dash: 'dash', guide: true };
    }),
  );
}

function tracerLines({ run, view }: Context, species: number, names: AxisName[], axes: Axis[]): Line[] {
  const [a, b] = names.map((name) => AXIS_NAMES.indexOf(name));
  const { trails } = run.tracersOf(species, names[1] === 'v1' ? view.range : undefined);
  const [x, y]: number[][] = [[], []];
  for (const trail of trails) {
    for (const [i, point] of trail.entries()) {
      const wraps =
        i === 0 ||
        [a, b].some((index, n) => index < 3 && Math.abs(point[index] - trail[i - 1][index]) > axes[n].range[1] / 2);
      x.push(...(wraps ? [Number.NaN] : []), point[a]);
      y.push(...(wraps ? [Number.NaN] : []), point[b]);
    }
  }
  const heads = trails.map((trail) => trail[trail.length - 1]);
  return [
    { x, y, colour: 'overlay', width: 1.5, guide: true },
    {
      x: heads.map((point) => point[a]),
      y: heads.map((point) => point[b]),
      colour: 'overlay',
      points: true,
      name: `tracer ${modelOf(run.scenario).particles}`,
    },
  ];
}

function describeCut(scenario: Scenario, { axes, at, species }: Cut): string {
  const grid = phaseAxes(scenario, species);
  const parts = axisNames(scenario).flatMap((name, i) => {
    if (axes.includes(i)) return [];
    const index = at[i];
    return index === null
      ? `${name.startsWith('v') ? 'summed' : 'averaged'} over ${axisSymbol(name)}`
      : `${axisSymbol(name)} = ${formatNumber(coordinate(grid[i], index), 3)}`;
  });
  return parts
    .join(', ')
    .replace(/(over \S+), \w+ over (v)/, (whole, first, next) =>
      first.includes('v₁') || first.includes('v₂') ? `${first}, ${next}` : whole,
    );
}

/** The unit of f with some velocities not summed over. */
function densityUnit(scenario: Scenario, velocities: number): string {
  const { density, speed } = unitsOf(scenario);
  const divisor = speed.split('_').length > 2 ? `(${speed})` : speed;
  return velocities ? `${density}/${divisor}${velocities > 1 ? `^{${velocities}}` : ''}` : density;
}

const owner = ({ species }: Scenario, index: number): string =>
  species.length > 1 ? ` of ${species[index].name}` : '';

/** The picture of a cut, and the symbol of what it holds. */
function pictureOf({ run, scenario }: Context, cut: Cut): { values?: Float32Array; quantity: string } {
  const values = run.shown.pictures.get(cutKey(cut));
  if (!values || !cut.difference) return { values, quantity: 'f' };
  const quantity = 'f − ⟨f⟩_{x}';
  const meanCut = meanCutOf(cut, scenario);
  if (meanCut) {
    const means = run.shown.pictures.get(cutKey(meanCut));
    return { quantity, values: means && values.map((value, i) => value - means[i]) };
  }
  const [overColumns, overRows] = cut.axes.map((axis) => axis < scenario.space.length);
  if (!overColumns && !overRows) return { values, quantity: 'f − f(t = 0)' };
  const rows = phaseAxes(scenario, cut.species)[cut.axes[1]].cells;
  const groupOf = (i: number): number => (overColumns ? (overRows ? 0 : i % rows) : Math.floor(i / rows));
  const means = new Float64Array(groupOf(values.length - 1) + 1);
  for (let i = 0; i < values.length; i++) means[groupOf(i)] += (values[i] * means.length) / values.length;
  return { quantity, values: values.map((value, i) => value - means[groupOf(i)]) };
}

export function phaseFigure(context: Context): Figure {
  const { view, run, scenario, memory } = context;
  const cut = cutOf(view, scenario) as Cut;
  const names = cut.axes.map((index) => axisNames(scenario)[index]);
  const grid = cut.axes.map((index) => phaseAxes(scenario, cut.species)[index]);
  const [x, y] = cut.axes.map((index, which) => plotAxis(scenario, cut.species, index, which ? view.range : undefined));
  const symbol = cut.difference ? 'δf' : 'f';
  const title = [
    `${symbol}${owner(scenario, cut.species)}`,
    describeCut(scenario, cut) || names.map(axisSymbol).join(' and ').replace(/^/, 'against '),
  ].join(', ');
  const { values, quantity } = pictureOf(context, cut);
  if (!values) return blank(title, x, y, run.scrubbed ? NOT_KEPT : '');

  const [low, high] = y.range.map((end) => nearestIndex(grid[1], end));
  const inSight = range(grid[0].cells).map((column) =>
    largest(values.subarray(column * grid[1].cells + low, column * grid[1].cells + high + 1)),
  );
  // The tips of f may saturate, so that a ripple on a thin filament does not dim the whole picture.
  const size = memory.bound('f', (view.quantity === 'df' ? 1 : 0.82) * maximum(inSight), noiseFloor(context));
  const free = axisNames(scenario).filter(
    (name, i) => name.startsWith('v') && (cut.axes.includes(i) || cut.at[i] !== null),
  ).length;
  const label = `${quantity} (${densityUnit(scenario, free)})`;
  const log = view.quantity === 'log';
  const scale: Axis = {
    label,
    log,
    range: [log ? size / 10 ** (view.decades ?? LOG_DECADES) : cut.difference ? -size : 0, size],
  };
  const [xs, ys] = grid.map((axis): [number, number] => [coordinate(axis, 0), coordinate(axis, axis.cells - 1)]);
  const lines = names.includes('v1')
    ? resonanceLines(context, cut.species, names[0] === 'v1' ? y : x, names[0] === 'v1')
    : [];
  if (view.tracers && !run.scrubbed) lines.push(...tracerLines(context, cut.species, names, [x, y]));
  const periodic: [boolean, boolean] = ['length' in grid[0], 'length' in grid[1]];
  return {
    title,
    x,
    y,
    lines,
    equalScales: periodic[0] === periodic[1],
    picture: {
      values,
      columns: grid[0].cells,
      rows: grid[1].cells,
      x: xs,
      y: ys,
      scale,
      diverging: cut.difference,
      smooth: true,
      periodic,
    },
  };
}

/** For each species and velocity axis, the starting f summed over the other velocities and averaged over space. */
export const startingShapes = perScenario((scenario): Float64Array[][] =>
  scenario.species.map(({ velocity }, index) => {
    const shapes = velocity.map(({ cells }) => new Float64Array(cells));
    const [, second = 1, third = 1] = velocity.map(({ cells }) => cells);
    let blocks = 0;
    forEachStartingBlock(scenario, index, (_, block) => {
      blocks++;
      for (let at = 0; at < block.length; at++) {
        shapes[0][Math.floor(at / (second * third))] += block[at];
        if (second > 1) shapes[1][Math.floor(at / third) % second] += block[at];
        if (third > 1) shapes[2][at % third] += block[at];
      }
    });
    const volume = velocity.reduce((total, axis) => total * cellSize(axis), 1);
    return shapes.map((shape, axis) => shape.map((value) => (value * volume) / (blocks * cellSize(velocity[axis]))));
  }),
);

const averages = new WeakMap<Float32Array, number[]>();

/** The mean of a picture's columns. */
function averaged(picture: Float32Array, rows: number): number[] {
  const known = averages.get(picture);
  if (known) return known;
  const sums = new Float64Array(rows);
  for (let at = 0; at < picture.length; at += rows) for (let j = 0; j < rows; j++) sums[j] += picture[at + j];
  const means = Array.from(sums, (total) => total / (picture.length / rows));
  averages.set(picture, means);
  return means;
}

export function distributionFigure(context: Context): Figure {
  const { view, run, scenario, memory } = context;
  const cut = cutOf(view, scenario) as Cut;
  const direction = cut.axes[1] - scenario.space.length;
  const axis = scenario.species[cut.species].velocity[direction];

  // The run's own first picture costs nothing; the scenario is only evaluated again when that was not kept.
  const first = run.moments[0]?.frame.step === 0 ? run.moments[0].pictures.get(cutKey(cut)) : undefined;
  const start = first ? averaged(first, axis.cells) : startingShapes(scenario)[cut.species][direction];
  const values = run.shown.pictures.get(cutKey(cut));
  const now = values ? averaged(values, axis.cells) : [];
  const difference = view.quantity === 'df';
  const shown = difference ? now.map((value, j) => value - start[j]) : now;
  const size = memory.bound('f', 1.05 * Math.max(largest(shown), difference ? 0 : largest(start)), noiseFloor(context));
  const log = view.quantity === 'log';
  const y: Axis = {
    label: `${difference ? 'δf' : 'f'} (${densityUnit(scenario, 1)})`,
    log,
    range: [log ? size / 1e6 : difference ? -size : 0, size],
  };
  const x = plotAxis(scenario, cut.species, cut.axes[1], view.range);
  const title = `f(${axisSymbol(axisNames(scenario)[cut.axes[1]])})${owner(scenario, cut.species)}, averaged over space`;
  if (!values) return blank(title, x, y, run.scrubbed ? NOT_KEPT : '');
  const speeds = axisNodes(axis);
  const lines: Line[] = [{ x: speeds, y: shown, colour: 0, name: difference ? 'change since t = 0' : 'now' }];
  if (!difference) lines.unshift({ x: speeds, y: start, colour: 'faint', dash: 'dot', name: 't = 0' });
  return { title, x, y, lines: [...lines, ...(direction === 0 ? resonanceLines(context, cut.species, y, true) : [])] };
}
