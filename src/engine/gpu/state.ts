// The state buffer: how the field solves went since the last sample, then B₁, B₂, B₃ and p, then for each species its
// moments and its entropy.
import { MOMENTS } from '../types';

export const STATE = { SWEEPS: 0, OUTCOME: 1, DISSIPATED: 2, FIELDS: 4 };

/**
 * The worst of them is kept. `UNFINISHED` means that the sweeps that were set aside ran out, and
 * `CUT_SHORT` that the driver ended a loop early.
 */
export const OUTCOMES = { CONVERGED: 0, FAILED: 1, UNFINISHED: 2, CUT_SHORT: 3 };

export function momentsStart(nodes: number, species: number): number {
  return STATE.FIELDS + nodes * (4 + (MOMENTS + 1) * species);
}
