import { mean, minimum } from '../numerics/arrays';
import { InputError } from './errors';
import { sampleProfile } from './profile';
import type { Profile, Scenario, ThermalSpeed } from './types';

/** A Maxwellian's parameters at every node. */
export interface SampledPopulation {
  density: Float64Array;
  drift: Float64Array[];
  /** Thermal speeds along the rows of `frame`. */
  thermalSpeed: Float64Array[];
  /** Orthonormal axes of the Maxwellian, or nothing when they are the velocity axes. */
  frame?: number[][];
}

export function isAligned(speed: ThermalSpeed): speed is { parallel: Profile; perpendicular: Profile } {
  return typeof speed === 'object' && 'parallel' in speed;
}

export function thermalProfiles(speed: ThermalSpeed, size: number): Profile[] {
  if (isAligned(speed)) return [speed.perpendicular, speed.perpendicular, speed.parallel].slice(0, size);
  return Array.isArray(speed) ? speed : Array(size).fill(speed);
}

export function meanField({ magneticField, space }: Scenario): number[] {
  const components = magneticField.map((profile, i) => sampleProfile(profile, space, `magneticField[${i}]`));
  // The mean of a pure wave is round-off, not a field with a direction.
  return components.map((values) => (Math.abs(mean(values)) > 1e-9 * -minimum(values) ? mean(values) : 0));
}

/** Right-handed axes with the third along `direction`. */
export function frameAlong(direction: number[]): number[][] {
  const [x, y, z] = direction.map((value) => value / Math.hypot(...direction));
  const across = Math.hypot(y, z);
  if (across < 1e-12)
    return [
      [0, x, 0],
      [0, 0, 1],
      [x, 0, 0],
    ];
  return [
    [across, (-x * y) / across, (-x * z) / across],
    [0, z / across, -y / across],
    [x, y, z],
  ];
}

export function samplePopulations(scenario: Scenario, index: number): SampledPopulation[] {
  const { space } = scenario;
  const { populations, velocity } = scenario.species[index];
  return populations.map((population, number) => {
    const key = `species[${index}].populations[${number}]`;
    const sampled: SampledPopulation = {
      density: sampleProfile(population.density, space, `${key}.density`),
      drift: population.drift.map((profile) => sampleProfile(profile, space, `${key}.drift`)),
      thermalSpeed: thermalProfiles(population.thermalSpeed, velocity.length).map((profile) =>
        sampleProfile(profile, space, `${key}.thermalSpeed`),
      ),
    };
    if (minimum(sampled.density) < -1e-14) throw new InputError(`${key}.density: must not be negative anywhere.`);
    if (sampled.thermalSpeed.some((values) => minimum(values) <= 0)) {
      throw new InputError(`${key}.thermalSpeed: must be above 0 everywhere.`);
    }
    if (!isAligned(population.thermalSpeed)) return sampled;
    const field = meanField(scenario);
    if (!Math.hypot(...field)) throw new InputError(`${key}.thermalSpeed: "parallel" needs a mean magnetic field.`);
    return velocity.length === 3 ? { ...sampled, frame: frameAlong(field) } : sampled;
  });
}

/** The thermal speed that a cut along one velocity axis shows at a node: the widest, or else the narrowest. */
export function speedAlong(population: SampledPopulation, axis: number, node: number, widest: boolean): number {
  const { frame, thermalSpeed } = population;
  if (!frame) return thermalSpeed[axis][node];
  const power = widest ? 1 : -1;
  return Math.hypot(...frame.map((row, i) => row[axis] * thermalSpeed[i][node] ** power)) ** power;
}
