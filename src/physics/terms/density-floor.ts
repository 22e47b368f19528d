// A density floor: Ohm's law and the closure take ρ̂ = max(ρ, ρ_min) for ρ, so that a vacuum divides nothing.
// What is added is charge at rest, so momentum is not exact below the floor.
import type { Electrons } from '../plasma';

export const floored = ({ densityFloor }: Electrons, rho: number): number => Math.max(rho, densityFloor);

export const DENSITY_FLOOR_WGSL = `
fn floored(densityFloor: f32, rho: f32) -> f32 {
  return max(rho, densityFloor);
}`;

/** Below the floor an energy density goes on along its tangent, whose slope is the enthalpy (energy + p)/ρ. */
export function energyBelowFloor(atFloor: number, pressure: number, densityFloor: number, rho: number): number {
  return atFloor + ((atFloor + pressure) * (rho - densityFloor)) / densityFloor;
}
