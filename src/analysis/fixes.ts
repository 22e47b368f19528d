import { clamp, mean, roundTo } from '../numerics/arrays';
import type { VelocityAxis } from '../numerics/grid';
import { cellSize, modeWavenumber, topMode } from '../numerics/grid';
import { evolvesPressure } from '../physics/closures/index';
import { electronsOf } from '../physics/plasma';
import { absorbedBefore } from '../physics/terms/absorption';
import { fitBoxes, friendlyCells, isPassive } from '../scenario/box';
import { InputError } from '../scenario/errors';
import { LIMITS } from '../scenario/limits';
import { makePeriodic } from '../scenario/periodic';
import { pointCount, readScenario } from '../scenario/read';
import { startingConditions } from '../scenario/start';
import { defaultStep } from '../scenario/time-step';
import type { Scenario } from '../scenario/types';
import { boxContent, ENOUGH_HELD } from './content';
import type { Fix, Notice } from './notice';
import { bareRecurrenceTime, ENOUGH_ABSORBED } from './recurrence';

const scaled = (cells: number, factor: number): number => Math.min(LIMITS.maxCells, friendlyCells(cells * factor));

/** The strength that cures a front, and the share of the mean ρ that a floor is set at. */
const SMOOTHING = 4;
const FLOOR = 0.02;
/** A remedy widens a box for a tail up to this many points. */
const MOST_TAIL_POINTS = LIMITS.points / 2;

function widen(axis: VelocityAxis, factor: number): void {
  const margin = ((factor - 1) * (axis.max - axis.min)) / 2;
  Object.assign(axis, {
    min: roundTo(axis.min - margin, 6),
    max: roundTo(axis.max + margin, 6),
    cells: scaled(axis.cells, factor),
  });
}

function refineVelocity(draft: Scenario): void {
  for (const { velocity } of draft.species) {
    const moved = velocity.filter((_, axis) => !isPassive(draft, axis));
    for (const axis of moved) axis.cells = scaled(axis.cells, moved.length === 1 ? 2 : 1.5);
  }
}

function refineSpace({ space }: Scenario): void {
  for (const axis of space) axis.cells = scaled(axis.cells, 2);
}

/** A strength that absorbs the shortest wave of the grid several times over before it can come back. */
export function absorptionFor(scenario: Scenario): number {
  const k = scenario.space.map((axis) => modeWavenumber(axis, topMode(axis) / 2));
  const time = bareRecurrenceTime({ ...scenario, magneticField: [0, 0, 0] }, k);
  return roundTo(clamp((3 * ENOUGH_ABSORBED) / absorbedBefore(1, time), 1, 200), 2);
}

/** Each keeps the physical problem and the end time. */
export const FIXES: Record<Fix, { label: string; change(draft: Scenario): void }> = {
  'fit-box': { label: 'Fit the velocity box', change: fitBoxes },
  'make-periodic': { label: 'Make it periodic', change: makePeriodic },
  'hold-tail': {
    label: 'Widen the box to hold the tail',
    change(draft) {
      for (const [index, { velocity }] of draft.species.entries()) {
        const isHeld = (): boolean =>
          Math.min(...Object.values(boxContent(draft, index))) > (1 + ENOUGH_HELD) / 2 - 0.015;
        const hasRoom = (): boolean =>
          pointCount(draft) * 1.4 ** velocity.length < MOST_TAIL_POINTS &&
          velocity.every(({ cells }) => 1.4 * cells < LIMITS.maxCells);
        while (!isHeld() && hasRoom()) for (const axis of velocity) widen(axis, 1.25);
      }
    },
  },
  'widen-box': {
    label: 'Widen the box',
    change(draft) {
      for (const { velocity } of draft.species)
        for (const [i, axis] of velocity.entries()) if (!isPassive(draft, i)) widen(axis, 1.5);
    },
  },
  'refine-velocity': { label: 'Use finer velocity cells', change: refineVelocity },
  absorb: {
    label: 'Absorb the finest filaments',
    change(draft) {
      // Absorption needs room in the grid's spectrum above the waves that it must leave alone.
      refineVelocity(draft);
      draft.numerics.absorption = Math.max(2 * draft.numerics.absorption, absorptionFor(draft));
    },
  },
  interpolate: {
    label: 'Interpolate by Fourier series in velocity',
    change({ numerics }) {
      numerics.velocityAdvection = 'fourier';
    },
  },
  'refine-space': { label: 'Double the grid', change: refineSpace },
  smooth: {
    label: 'Smooth the finest scale of a doubled grid',
    change(draft) {
      refineSpace(draft);
      draft.numerics.smoothing ||= SMOOTHING;
    },
  },
  'spectral-space': {
    label: 'Use Fourier series in space',
    change({ numerics }) {
      Object.assign(numerics, { spaceAdvection: 'fourier', derivative: 'fourier' });
    },
  },
  'shorten-step': {
    label: 'Shorten the step',
    change(draft) {
      // A whole number of the new steps fits the old one, so kicks and the end stay where they are.
      draft.time.step /= Math.max(2, Math.ceil(draft.time.step / defaultStep(draft, startingConditions(draft)) - 1e-9));
      draft.numerics.splitting = 'strang';
    },
  },
  'add-floor': {
    label: 'Set a density floor, and smooth',
    change(draft) {
      electronsOf(draft).densityFloor ||= roundTo(FLOOR * mean(startingConditions(draft).chargeDensity), 2);
      refineSpace(draft);
      draft.numerics.smoothing ||= 2.5 * SMOOTHING;
    },
  },
  'add-debye': {
    label: 'Add a Debye length',
    change(draft) {
      const [electrons, { space }] = [electronsOf(draft), draft];
      if (evolvesPressure(draft)) electrons.closure = 'adiabatic';
      electrons.pressure = undefined;
      electrons.debyeLength = roundTo(4 * Math.max(...space.map(cellSize)), 2);
    },
  },
};

export function applyFix(scenario: Scenario, ...fixes: Fix[]): Scenario {
  const draft = structuredClone(scenario);
  for (const fix of fixes) FIXES[fix].change(draft);
  return readScenario(draft);
}

/** The scenario with the remedies of all these notices, or nothing if they have none or it would be too large. */
export function suggestedScenario(scenario: Scenario, notices: Notice[]): Scenario | undefined {
  const fixes = new Set(notices.flatMap(({ fix }) => fix ?? []));
  // These refine the same grids themselves.
  if (fixes.has('add-floor')) fixes.delete('smooth');
  if (fixes.has('smooth') || fixes.has('add-floor')) fixes.delete('refine-space');
  if (fixes.has('absorb')) fixes.delete('refine-velocity');
  try {
    return fixes.size ? applyFix(scenario, ...fixes) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
