import type { Closure } from './closure';
import { EXPLICIT_SOUND_LIMIT } from './closure';

/** p = κρ, with the energy density κρ ln ρ. */
export const isothermal: Closure = {
  usesGamma: false,
  pressure: ({ kappa }, rho) => kappa * rho,
  pressureChangeWgsl: 'kappa * change',
  energyDensity: ({ kappa }, rho) => kappa * rho * Math.log(rho),
  pressureSlope: ({ kappa }) => kappa,
  soundLimit: EXPLICIT_SOUND_LIMIT,
  evolution: undefined,
};
