import type { Operators } from '../numerics/operators';
import type { Electrons, Species } from '../scenario/types';

export function chargeDensityOf(species: Species[], moments: Float64Array[][], out: Float64Array): Float64Array {
  out.fill(0);
  for (const [index, { charge }] of species.entries()) {
    const density = moments[index][0];
    for (let node = 0; node < out.length; node++) out[node] += charge * density[node];
  }
  return out;
}

/** The electron fluid's pressure, force and energy. */
export class ElectronFluid {
  /** The density that the electrons feel: ρ, smoothed over the Debye length. */
  private readonly felt: Float64Array;
  private readonly screening?: Float64Array;

  constructor(
    private readonly electrons: Electrons,
    private readonly operators: Operators,
  ) {
    this.felt = new Float64Array(operators.nodes);
    if (electrons.debyeLength) this.screening = operators.screening(electrons.debyeLength);
  }

  /** Takes in ρ. With an algebraic closure it also writes the pressure. */
  setDensity(chargeDensity: Float64Array, pressure: Float64Array): void {
    const { felt } = this;
    const { closure, kappa, gamma } = this.electrons;
    felt.set(chargeDensity);
    if (this.screening) this.operators.filter(felt, this.screening);
    if (closure === 'pressure') return;
    for (let node = 0; node < felt.length; node++) {
      pressure[node] = kappa * (closure === 'isothermal' ? felt[node] : felt[node] ** gamma);
    }
  }

  /** Writes ∇p/ρ. */
  force(pressure: Float64Array, out: Float64Array[]): void {
    const { felt, operators } = this;
    operators.gradient(pressure, out);
    for (let axis = 0; axis < operators.space.length; axis++) {
      for (let node = 0; node < felt.length; node++) out[axis][node] /= felt[node];
      if (this.screening) operators.filter(out[axis], this.screening);
    }
  }

  /** The energy density, summed over the nodes. */
  energy(pressure: Float64Array): number {
    const { closure, gamma } = this.electrons;
    let total = 0;
    for (let node = 0; node < pressure.length; node++) {
      total += closure === 'isothermal' ? pressure[node] * Math.log(this.felt[node]) : pressure[node] / (gamma - 1);
    }
    return total;
  }
}
