// Smoothing in space: each Fourier mode of f, B and an evolved p decays at σ(k) = s Σ (k_i h_i/π)⁸/h_i, with h the cell
// size. It takes ∫B·σB from the magnetic energy, and leaves mass, momentum and kinetic energy alone.

import { range, sum } from '../../numerics/arrays';
import type { SpaceAxis } from '../../numerics/grid';
import { cellSize, modeWavenumber } from '../../numerics/grid';

/** High enough to spare the waves that the grid resolves. */
const ORDER = 8;

/** The part of σ that comes from one axis. */
export function smoothingAlong(strength: number, axis: SpaceAxis, k: number): number {
  return (strength * ((k * cellSize(axis)) / Math.PI) ** ORDER) / cellSize(axis);
}

export function smoothingRate(strength: number, space: SpaceAxis[], k: number[]): number {
  return sum(space.map((axis, i) => smoothingAlong(strength, axis, k[i])));
}

/** The decay rate of each mode of a line of f, from the mean up to Nyquist. */
export function smoothingRates(strength: number, axis: SpaceAxis): number[] {
  return range((axis.cells >> 1) + 1).map((mode) => smoothingAlong(strength, axis, modeWavenumber(axis, mode)));
}
