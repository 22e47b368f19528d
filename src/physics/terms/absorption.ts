// Absorption in velocity: each Fourier mode of f − f̄ along a velocity axis decays at a (k_v Δv/π)¹⁶, where f̄ is the
// starting mean over space. It removes the filaments that would pass the grid's resolution and come back as recurrence.
import { range } from '../../numerics/arrays';
import type { SpaceAxis, VelocityAxis } from '../../numerics/grid';

/** High enough to spare a Maxwellian on cells of up to 0.6 thermal speeds. */
const ORDER = 16;

/** The decay rate of each mode of a line of f, from the mean up to Nyquist. */
export function absorptionRates(strength: number, { cells }: VelocityAxis): number[] {
  return range((cells >> 1) + 1).map((mode) => strength * ((2 * mode) / cells) ** ORDER);
}

/** Filaments form along the velocities at which f streams. */
export const absorbedAxes = (space: SpaceAxis[]): number[] => range(space.length);

/**
 * By how many e-folds the filaments of a wave are damped before they come back. They cross the grid's spectrum, up and
 * down again, in the recurrence time.
 */
export const absorbedBefore = (strength: number, recurrenceTime: number): number =>
  (strength * recurrenceTime) / (ORDER + 1);
