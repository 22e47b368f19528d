// The dispersion function over the complex ω plane, continued below the real axis along Landau's contour.

import { range } from '../numerics/arrays';
import type { Complex } from './complex';
import { complex, distance, minus, size } from './complex';
import { secant } from './contour';
import type { Polarisation } from './relation';
import { relationsAt } from './relation';
import { slowestFrequency, withoutOrigin } from './roots';
import type { UniformPlasma } from './uniform';

export interface Plane {
  columns: number;
  rows: number;
  /** |D|, as [column][row], over its median along the top edge. */
  sizes: Float32Array;
  /** Every zero in sight, however strongly damped. */
  zeros: Complex[];
}

const [COLUMNS, ROWS] = [180, 110];

/** Of the factor with this polarisation, or else the first. */
export function dispersionPlane(
  plasma: UniformPlasma,
  k: number,
  polarisation: Polarisation,
  omegas: number[],
  growths: number[],
): Plane {
  const relations = relationsAt(plasma, k);
  const { at, resonances } = relations.find((relation) => relation.polarisation === polarisation) ?? relations[0];
  const core = 0.01 * Math.min(slowestFrequency(plasma, k), ...resonances.map(({ width }) => width || Infinity));
  const inFlow = withoutOrigin(at, core);
  const f = (omega: Complex): Complex => inFlow(minus(omega, complex(k * plasma.flow)));
  const [across, up] = [(omegas[1] - omegas[0]) / (COLUMNS - 1), (growths[1] - growths[0]) / (ROWS - 1)];
  const placeOf = (cell: number): Complex =>
    complex(omegas[0] + across * Math.floor(cell / ROWS), growths[0] + up * (cell % ROWS));
  const found = range(COLUMNS * ROWS).map((cell) => size(f(placeOf(cell))));
  const zeros: Complex[] = [];
  for (const [cell, value] of found.entries()) {
    const isLeast = [1, ROWS - 1, ROWS, ROWS + 1].every(
      (gap) => value <= found[cell - gap] && value < found[cell + gap],
    );
    const zero = isLeast ? secant(f, placeOf(cell), across) : undefined;
    if (
      zero &&
      zero.im > growths[0] &&
      zero.im < growths[1] &&
      !zeros.some((other) => distance(other, zero) < 1e-3 * across)
    )
      zeros.push(zero);
  }
  const level = range(COLUMNS)
    .map((column) => found[column * ROWS + ROWS - 1])
    .sort((a, b) => a - b)[COLUMNS >> 1];
  return {
    columns: COLUMNS,
    rows: ROWS,
    sizes: Float32Array.from(found, (value) => Math.min(1e30, Number.isNaN(value) ? Infinity : value / level)),
    zeros,
  };
}
