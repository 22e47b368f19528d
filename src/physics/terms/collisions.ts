// Collisions (Bhatnagar, Gross and Krook, 1954): f ← f + (1 − exp(−ν|Δt|))(M − f), where M is the Maxwellian with the
// node's own n, u and variance θ, normalised on the grid. They conserve mass, momentum and energy, and are exact in Δt.
import type { VelocityAxis } from '../../numerics/grid';
import { cellSize } from '../../numerics/grid';

export const relaxedShare = (collisionRate: number, dt: number): number => -Math.expm1(-collisionRate * Math.abs(dt));

/** A Maxwellian narrower than this variance cannot be laid on the grid, and its node is left alone. */
export const leastVariance = (velocity: VelocityAxis[]): number => Math.max(...velocity.map(cellSize)) ** 2 / 4;
