import { range } from '../numerics/arrays';
import { modeWavenumber } from '../numerics/grid';
import { InputError } from '../scenario/errors';
import type { KnobName } from '../scenario/knobs';
import { turnKnob } from '../scenario/knobs';
import type { Scenario } from '../scenario/types';
import { fastestGrowing } from '../theory/roots';
import { uniformPlasma } from '../theory/uniform';

/** Wavenumbers tried for each plasma, spread evenly in their logarithm, and then closer about the best. */
const TRIES = 7;

export interface MapPoint {
  growth: number;
  /** The wavenumber that grows fastest. */
  k?: number;
}

/** The greatest growth rate, over k from a sixth of the box's longest wave to four times it. NaN if there is no theory. */
export function greatestGrowth(scenario: Scenario, settings: [KnobName, number][]): MapPoint {
  try {
    const plasma = uniformPlasma(settings.reduce((changed, [knob, value]) => turnKnob(changed, knob, value), scenario));
    if ('reason' in plasma) return { growth: Number.NaN };
    const gap = 24 ** (1 / (TRIES - 1));
    const coarse = fastestGrowing(
      plasma,
      range(TRIES).map((i) => (modeWavenumber(scenario.space[0], 1) / 6) * gap ** i),
    );
    if (!coarse) return { growth: 0 };
    const best =
      fastestGrowing(
        plasma,
        [-0.5, -0.25, 0, 0.25, 0.5].map((power) => Math.abs(coarse.k) * gap ** power),
      ) ?? coarse;
    return { growth: best.growth, k: Math.abs(best.k) };
  } catch (error) {
    if (error instanceof InputError) return { growth: Number.NaN };
    throw error;
  }
}
