import { roundTo } from '../numerics/arrays';
import { cellSize } from '../numerics/grid';
import { fitBoxes, friendlyCells } from '../scenario/box';
import { LIMITS } from '../scenario/limits';
import { makePeriodic } from '../scenario/periodic';
import { readScenario } from '../scenario/read';
import type { Scenario } from '../scenario/types';
import type { Fix } from './notice';

const scaled = (cells: number, factor: number): number => Math.min(LIMITS.maxCells, friendlyCells(cells * factor));

export const FIXES: Record<Fix, { label: string; change(draft: Scenario): void }> = {
  'fit-box': { label: 'Fit the velocity box', change: fitBoxes },
  'make-periodic': { label: 'Make it periodic', change: makePeriodic },
  'widen-box': {
    label: 'Widen the box',
    change({ species }) {
      for (const axis of species.flatMap(({ velocity }) => velocity)) {
        const margin = (axis.max - axis.min) / 4;
        Object.assign(axis, {
          min: roundTo(axis.min - margin, 6),
          max: roundTo(axis.max + margin, 6),
          cells: scaled(axis.cells, 1.5),
        });
      }
    },
  },
  'refine-velocity': {
    label: 'Use finer velocity cells',
    change({ species, magneticField, space }) {
      const moved = magneticField.every((profile) => profile === 0) ? space.length : 3;
      for (const { velocity } of species)
        for (const axis of velocity.slice(0, moved)) axis.cells = scaled(axis.cells, moved === 1 ? 2 : 1.5);
    },
  },
  'refine-space': {
    label: 'Double the grid',
    change({ space }) {
      for (const axis of space) axis.cells = scaled(axis.cells, 2);
    },
  },
  'halve-step': {
    label: 'Halve the step',
    change({ time }) {
      time.step /= 2;
    },
  },
  'add-debye': {
    label: 'Add a Debye length',
    change({ electrons, space }) {
      if (electrons.closure === 'pressure') electrons.closure = 'adiabatic';
      electrons.pressure = undefined;
      electrons.debyeLength = roundTo(4 * Math.max(...space.map(cellSize)), 2);
    },
  },
};

export function applyFix(scenario: Scenario, fix: Fix): Scenario {
  const draft = structuredClone(scenario);
  FIXES[fix].change(draft);
  return readScenario(draft);
}
