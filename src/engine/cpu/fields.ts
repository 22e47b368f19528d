import { rows } from '../../numerics/arrays';
import { Operators } from '../../numerics/operators';
import type { FieldEquation } from '../../physics/models/model';
import type { Moments } from '../../physics/plasma';
import { chargeDensityOf } from '../../physics/plasma';
import { Poisson } from '../../physics/poisson';
import { sampleMagneticField } from '../../scenario/profile';
import type { Scenario } from '../../scenario/types';
import type { Background } from '../types';
import { MidpointSolver } from './midpoint';

/** How a solve went. `dissipated` is an energy density, summed over the nodes. */
export interface Solve {
  sweeps: number;
  converged: boolean;
  dissipated: number;
}

/** The part of the CPU engine that finds the fields of a step. */
export interface FieldSolver {
  /** B₁, B₂, B₃ and p, less their starting means, one after another. */
  readonly departures: Float64Array;
  /** The B and E of the last solve, along which f moves. E leaves out the external field. */
  readonly midField: Float64Array[];
  readonly electric: Float64Array[];
  solve(dt: number, moments: Moments, external?: Float64Array[]): Solve;
}

/** E from the charge at the middle of the step, in a B that stays as it began. */
class PoissonSolver implements FieldSolver {
  readonly departures: Float64Array;
  readonly midField: Float64Array[];
  readonly electric: Float64Array[];
  private readonly poisson: Poisson;
  private readonly chargeDensity: Float64Array;

  constructor(private readonly scenario: Scenario) {
    const operators = new Operators(scenario.space, scenario.numerics.derivative);
    this.poisson = new Poisson(operators);
    this.departures = new Float64Array(4 * operators.nodes);
    this.midField = sampleMagneticField(scenario);
    [this.chargeDensity, ...this.electric] = rows(4, operators.nodes);
  }

  solve(_dt: number, moments: Moments): Solve {
    this.poisson.solve(chargeDensityOf(this.scenario.species, moments, this.chargeDensity), this.electric);
    return { sweeps: 0, converged: true, dissipated: 0 };
  }
}

export const FIELD_SOLVERS: Record<FieldEquation, new (scenario: Scenario, background: Background) => FieldSolver> = {
  ohm: MidpointSolver,
  poisson: PoissonSolver,
};
