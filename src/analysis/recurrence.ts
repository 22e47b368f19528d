import { dot } from '../numerics/arrays';
import { cellSize } from '../numerics/grid';
import { meanField } from '../scenario/populations';
import type { Scenario } from '../scenario/types';

/** When the velocity grid brings a phase-mixed wave back: 2π/(kΔv), for free motion along B or without it. */
export function recurrenceTime(scenario: Scenario, waveVector: number[]): number {
  const field = meanField(scenario);
  const square = dot(field, field);
  const free = square ? field.map((value) => (value * dot(waveVector, field)) / square) : waveVector;
  const rates = scenario.species.flatMap(({ velocity }) =>
    velocity.map((axis, i) => Math.abs(free[i] ?? 0) * cellSize(axis)),
  );
  return (2 * Math.PI) / Math.max(...rates);
}
