import { dot, largest, mean, range, sum } from '../numerics/arrays';
import { meanField, type SampledPopulation, samplePopulations } from '../scenario/populations';
import { sampleProfile } from '../scenario/profile';
import type { Scenario } from '../scenario/types';

/** A drifting bi-Maxwellian. "Parallel" is along B, or along x where there is none. */
export interface BiMaxwellian {
  /** n q²/m */
  weight: number;
  /** q/m */
  rate: number;
  /** Parallel, in the frame of the plasma's flow. */
  drift: number;
  parallel: number;
  perpendicular: number;
}

/** The uniform state about which a scenario's waves are linear. */
export interface UniformPlasma {
  populations: BiMaxwellian[];
  field: number[];
  chargeDensity: number;
  /** dp/dρ of the electrons. */
  pressureSlope: number;
  debyeLength: number;
  /** The mean flow along x, which shifts every frequency. */
  flow: number;
}

export interface NoTheory {
  reason: string;
}

/** Variations larger than this share of a quantity's size are more than a perturbation. */
const MOST_VARIATION = 0.15;

const variation = (values: Float64Array): number => largest(values, mean(values));

/** The thermal speeds along and across a direction, unless the Maxwellian is not symmetric about it. */
function speedsAbout(direction: number[], { thermalSpeed, frame }: SampledPopulation): [number, number] | undefined {
  const speeds = thermalSpeed.map(mean);
  if (frame) return [speeds[2], speeds[0]];
  const along = direction.findIndex((part) => Math.abs(part) > 1 - 1e-12);
  const across = speeds.filter((_, axis) => axis !== along);
  return across.every((speed) => Math.abs(speed / across[0] - 1) < 1e-9)
    ? [speeds[along] ?? across[0], across[0]]
    : undefined;
}

export function uniformPlasma(scenario: Scenario): UniformPlasma | NoTheory {
  const { species, electrons, space } = scenario;
  const none = (why: string): NoTheory => ({ reason: `There is no linear theory for this run: ${why}.` });
  if (species.some(({ distribution }) => distribution)) return none('its distribution is not made of Maxwellians');
  const all = species
    .flatMap(({ charge, mass }, index) =>
      samplePopulations(scenario, index).map((population) => ({
        population,
        charge,
        mass,
        density: mean(population.density),
      })),
    )
    .filter(({ charge, density }) => charge && density > 0);
  const chargeDensity = sum(all.map(({ charge, density }) => charge * density));
  const field = meanField(scenario);
  const strength = Math.hypot(...field);
  const pressure = electrons.pressure === undefined ? undefined : sampleProfile(electrons.pressure, space);

  const fastest = Math.max(
    strength / Math.sqrt(chargeDensity),
    ...all.flatMap(({ population }) => population.thermalSpeed.map(mean)),
  );
  const relative = (values: Float64Array): number => variation(values) / (mean(values) || 1);
  const variations = [
    ...all.flatMap(({ population: { density, thermalSpeed, drift } }) => [
      ...[density, ...thermalSpeed].map(relative),
      ...drift.map((values) => variation(values) / fastest),
    ]),
    ...scenario.magneticField.map((profile) => variation(sampleProfile(profile, space)) / (strength || 0.1)),
    pressure ? relative(pressure) : 0,
  ];
  if (Math.max(...variations) > MOST_VARIATION) return none('its starting state is strongly non-uniform');

  const direction = strength ? field.map((part) => part / strength) : [1, 0, 0];
  const drifts = all.map(({ population }) => range(3).map((axis) => mean(population.drift[axis] ?? [0])));
  const flow = range(3).map(
    (axis) => sum(all.map(({ charge, density }, i) => charge * density * drifts[i][axis])) / chargeDensity,
  );
  const populations: BiMaxwellian[] = [];
  for (const [i, { population, charge, mass, density }] of all.entries()) {
    const own = drifts[i].map((part, axis) => part - flow[axis]);
    const drift = dot(own, direction);
    const speeds = strength ? speedsAbout(direction, population) : [mean(population.thermalSpeed[0]), 0];
    const gyrates = strength && Math.hypot(...own.map((part, axis) => part - drift * direction[axis])) > 1e-9;
    if (!speeds || gyrates)
      return none('its ions are not symmetric about B, so the state gyrates and is no equilibrium');
    populations.push({
      weight: (density * charge ** 2) / mass,
      rate: charge / mass,
      drift,
      parallel: speeds[0],
      perpendicular: speeds[1],
    });
  }
  const gamma = electrons.closure === 'isothermal' ? 1 : electrons.gamma;
  const pressureSlope =
    (gamma * (pressure ? mean(pressure) : electrons.kappa * chargeDensity ** gamma)) / chargeDensity;
  return { populations, field, chargeDensity, pressureSlope, debyeLength: electrons.debyeLength, flow: flow[0] };
}
