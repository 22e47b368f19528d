import { maximum } from '../numerics/arrays';
import { topWavenumber } from '../numerics/grid';
import type { Conditions } from './start';
import type { Scenario } from './types';

const SOUND_LIMIT = 1.6;
const GYRATION_LIMIT = 1;

export interface StepLimit {
  step: number;
  cause: 'sound waves on this grid' | 'the ions’ gyration';
}

/** The longest stable step, by the rules in docs/method.md. */
export function stepLimit({ space, species, electrons }: Scenario, conditions: Conditions): StepLimit {
  const { densities, chargeDensity, field } = conditions;
  const gamma = electrons.closure === 'isothermal' ? 1 : electrons.gamma;
  let soundSquared = 0;
  let fieldSquared = 0;
  for (let node = 0; node < chargeDensity.length; node++) {
    let inertia = 0;
    for (let s = 0; s < species.length; s++) inertia += (species[s].charge ** 2 * densities[s][node]) / species[s].mass;
    const rho = chargeDensity[node];
    soundSquared = Math.max(
      soundSquared,
      gamma * electrons.kappa * (gamma === 1 ? 1 / rho : rho ** (gamma - 2)) * inertia,
    );
    fieldSquared = Math.max(fieldSquared, field[0][node] ** 2 + field[1][node] ** 2 + field[2][node] ** 2);
  }
  const k = topWavenumber(space);
  const soundRate =
    electrons.closure === 'pressure' ? 0 : k * Math.sqrt(soundSquared / (1 + (k * electrons.debyeLength) ** 2));
  const gyroRate = Math.sqrt(fieldSquared) * maximum(species.map(({ charge, mass }) => Math.abs(charge / mass)));
  const [sound, gyration] = [SOUND_LIMIT / soundRate, GYRATION_LIMIT / gyroRate];
  return sound < gyration
    ? { step: sound, cause: 'sound waves on this grid' }
    : { step: gyration, cause: 'the ions’ gyration' };
}

export function subStepsFor(step: number, limit: StepLimit): number {
  return Math.max(1, Math.ceil(step / limit.step - 1e-9));
}

/** The step of a scenario that names none: well inside the limits, and dividing the run evenly. */
export function safeStep(end: number, limit: StepLimit): number {
  const longest = Math.min(0.1, 0.5 * limit.step);
  return end > 0 ? end / Math.ceil(end / longest - 1e-9) : longest;
}
