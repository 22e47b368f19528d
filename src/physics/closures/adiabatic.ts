import type { Closure } from './closure';
import { EXPLICIT_SOUND_LIMIT } from './closure';

/** p = κρ^γ, with the energy density p/(γ − 1). */
export const adiabatic: Closure = {
  usesGamma: true,
  pressure: ({ kappa, gamma }, rho) => kappa * rho ** gamma,
  pressureChangeWgsl: 'kappa * pow(rho, gamma) * powerChange(change / rho, gamma)',
  energyDensity: ({ gamma }, _rho, pressure) => pressure / (gamma - 1),
  pressureSlope: ({ gamma }, rho, pressure) => (gamma * pressure) / rho,
  soundLimit: EXPLICIT_SOUND_LIMIT,
  evolution: undefined,
};
