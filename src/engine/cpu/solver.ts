import { largest, rows, split } from '../../numerics/arrays';
import { Operators } from '../../numerics/operators';
import type { Scenario } from '../../scenario/types';
import { chargeDensityOf, ElectronFluid } from '../closure';
import { Ohm } from '../ohm';
import { MAX_SWEEPS, preconditioner } from '../preconditioner';
import type { Background } from '../types';

/** Updates of this size, relative to the fields, end the solve. */
const TOLERANCE = 1e-14;
/** Round-off may stall a stiff solve above the tolerance. Below this size that still counts as converged. */
const STALL_TOLERANCE = 1e-11;
/** Where ρ is far below its mean, the preconditioned update overshoots. Each time it fails to shrink, less of it is taken. */
const MIXING_FACTOR = 0.7;
const LEAST_MIXING = 0.03;

/** The implicit mid-point step of B and p, in float64. */
export class FieldSolver {
  /** B₁, B₂, B₃ and p, less their starting means, one after another. */
  readonly departures: Float64Array;
  /** The mid-point B and E of the last solve, along which the ions move. */
  readonly midField: Float64Array[];
  readonly electric: Float64Array[];
  private readonly operators: Operators;
  private readonly fluid: ElectronFluid;
  private readonly ohm: Ohm;
  private readonly old: Float64Array[];
  private readonly mid: Float64Array[];
  private readonly update: Float64Array[];
  private readonly imaginary: Float64Array[];
  private readonly current: Float64Array[];
  private readonly force: Float64Array[];
  private readonly drift: Float64Array[];
  private readonly chargeDensity: Float64Array;
  private readonly work: Float64Array;
  private readonly mode = new Float64Array(8);
  private inverse = { dt: 0, table: new Float64Array(0) as Float64Array };

  constructor(
    private readonly scenario: Scenario,
    private readonly background: Background,
  ) {
    this.operators = new Operators(scenario.space, scenario.numerics.derivative);
    this.fluid = new ElectronFluid(scenario.electrons, this.operators);
    this.ohm = new Ohm(scenario.species);
    const { nodes } = this.operators;
    this.departures = new Float64Array(4 * nodes);
    this.old = split(this.departures, nodes);
    [this.mid, this.update, this.imaginary] = split(new Float64Array(12 * nodes), 4 * nodes).map((all) =>
      split(all, nodes),
    );
    [this.midField, this.electric, this.current, this.force, this.drift] = [0, 1, 2, 3, 4].map(() => rows(3, nodes));
    [this.chargeDensity, this.work] = rows(2, nodes);
  }

  /** Advances the fields by dt. Gives the number of sweeps, negated if they did not converge. */
  solve(dt: number, moments: Float64Array[][]): number {
    const { old, mid, update, work } = this;
    if (this.inverse.dt !== dt)
      this.inverse = { dt, table: preconditioner(this.scenario, this.operators, this.background, dt) };
    this.fluid.setDensity(chargeDensityOf(this.scenario.species, moments, this.chargeDensity), work);
    if (this.scenario.electrons.closure !== 'pressure') this.fluid.force(work, this.force);
    let scale = 0;
    for (let i = 0; i < 4; i++) {
      mid[i].set(old[i]);
      scale = Math.max(scale, largest(old[i], -this.background.fields[i]));
    }
    let sweeps = 0;
    let converged = false;
    for (let before = Infinity, mixing = 1; !converged && sweeps < MAX_SWEEPS && mixing > LEAST_MIXING; sweeps++) {
      this.residual(dt, moments);
      this.precondition();
      let size = 0;
      for (let i = 0; i < 4; i++) {
        for (let node = 0; node < work.length; node++) mid[i][node] += mixing * update[i][node];
        size = Math.max(size, largest(update[i]));
      }
      converged = size <= TOLERANCE * scale || (size > 0.7 * before && size <= STALL_TOLERANCE * scale);
      if (!(size < (mixing < 1 ? 1 : MIXING_FACTOR) * before)) mixing *= MIXING_FACTOR;
      before = size;
    }
    for (let i = 0; i < 4; i++)
      for (let node = 0; node < work.length; node++) old[i][node] = 2 * mid[i][node] - old[i][node];
    return converged ? sweeps : -sweeps;
  }

  /** update = G(mid) − mid */
  private residual(dt: number, moments: Float64Array[][]): void {
    const { operators, ohm, old, mid, update, midField, electric, current, force, drift, work } = this;
    const { closure, gamma } = this.scenario.electrons;
    const { nodes } = operators;
    const means = this.background.fields;
    operators.curl(mid, current);
    if (closure === 'pressure') this.fluid.force(mid[3], force);
    for (let node = 0; node < nodes; node++) {
      for (let i = 0; i < 3; i++) {
        midField[i][node] = ohm.field[i] = means[i] + mid[i][node];
        ohm.current[i] = current[i][node];
        ohm.force[i] = force[i][node];
      }
      ohm.solve(dt, moments, node, this.chargeDensity[node]);
      for (let i = 0; i < 3; i++) {
        electric[i][node] = ohm.electric[i];
        drift[i][node] = ohm.electronDrift[i];
      }
    }
    operators.curl(electric, update);
    if (closure === 'pressure') {
      operators.divergence(drift, update[3]);
      for (let node = 0; node < nodes; node++) update[3][node] *= (gamma - 1) * (means[3] + mid[3][node]);
      for (let axis = 0; axis < operators.space.length; axis++) {
        for (let node = 0; node < nodes; node++) work[node] = (means[3] + mid[3][node]) * drift[axis][node];
        operators.addDerivative(update[3], 1, work, axis);
      }
    } else update[3].fill(0);
    for (let i = 0; i < 4; i++) {
      for (let node = 0; node < nodes; node++)
        update[i][node] = old[i][node] - mid[i][node] - (dt / 2) * update[i][node];
    }
  }

  private precondition(): void {
    const { operators, update: re, imaginary: im, mode } = this;
    const { table } = this.inverse;
    const { nodes } = operators;
    for (let i = 0; i < 4; i++) {
      im[i].fill(0);
      if (largest(re[i])) operators.transform(re[i], im[i]);
    }
    for (let index = 0, at = 0; index < nodes; index++) {
      for (let i = 0; i < 4; i++) {
        mode[2 * i] = re[i][index] / nodes;
        mode[2 * i + 1] = im[i][index] / nodes;
      }
      for (let row = 0; row < 4; row++) {
        let real = 0;
        let imaginary = 0;
        for (let column = 0; column < 8; column += 2, at += 2) {
          real += table[at] * mode[column] - table[at + 1] * mode[column + 1];
          imaginary += table[at] * mode[column + 1] + table[at + 1] * mode[column];
        }
        re[row][index] = real;
        im[row][index] = imaginary;
      }
    }
    for (let i = 0; i < 4; i++) if (largest(re[i]) || largest(im[i])) operators.transform(im[i], re[i]);
  }
}
