import { solveThree } from '../numerics/linear';
import { applyGyro, gyroSeries } from '../numerics/shears';
import type { Species } from '../scenario/types';

/** Ohm's law at one node, with the ion drift averaged over the step. Set the inputs, call `solve`, read the outputs. */
export class Ohm {
  readonly field = new Float64Array(3);
  readonly current = new Float64Array(3);
  /** ∇p/ρ */
  readonly force = new Float64Array(3);
  readonly electric = new Float64Array(3);
  readonly electronDrift = new Float64Array(3);
  private readonly g = new Float64Array(3);
  private readonly turn = new Float64Array(3);
  private readonly term = new Float64Array(3);
  private readonly right = new Float64Array(3);
  private readonly matrix = new Float64Array(9);

  constructor(private readonly species: Species[]) {}

  /** Both sides of the system for the drift are multiplied by ρ, so that no species' density divides anything. */
  solve(dt: number, moments: ArrayLike<number>[][], node: number, rho: number): void {
    const { field, current, g, turn, term, right, matrix, electronDrift: drift } = this;
    applyGyro(g, 0, 1 / rho, 0, field, current);
    for (let i = 0; i < 3; i++) {
      g[i] -= this.force[i];
      right[i] = 0;
    }
    const fieldSquared = field[0] ** 2 + field[1] ** 2 + field[2] ** 2;
    let diagonal = 0;
    let skew = 0;
    let outer = 0;
    for (let s = 0; s < this.species.length; s++) {
      const { charge, mass } = this.species[s];
      const rate = (dt * charge) / mass;
      const thetaSquared = rate * rate * fieldSquared;
      const c3 = gyroSeries(3, thetaSquared);
      const c4 = gyroSeries(4, thetaSquared);
      const c2 = 0.5 - thetaSquared * c4;
      const weight = charge * moments[s][0][node];
      diagonal += weight * (1 - c3 * thetaSquared);
      skew += weight * c2 * rate;
      outer += weight * c3 * rate * rate;
      for (let i = 0; i < 3; i++) {
        turn[i] = rate * field[i];
        term[i] = charge * moments[s][1 + i][node];
      }
      applyGyro(term, 1, c2, c3, turn, term);
      for (let i = 0; i < 3; i++) right[i] += term[i];
      applyGyro(term, 0.5, c3, c4, turn, g);
      for (let i = 0; i < 3; i++) right[i] += weight * rate * term[i];
    }
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      matrix[4 * i] = diagonal + outer * field[i] * field[i];
      matrix[3 * i + j] = outer * field[i] * field[j] + skew * field[k];
      matrix[3 * i + k] = outer * field[i] * field[k] - skew * field[j];
    }
    solveThree(drift, matrix, right);
    applyGyro(term, 0, 1, 0, field, drift);
    for (let i = 0; i < 3; i++) {
      this.electric[i] = g[i] - term[i];
      drift[i] -= current[i] / rho;
    }
  }
}
