import { dot, sum } from '../numerics/arrays';
import type { Mode } from '../numerics/fourier';
import { invertComplex } from '../numerics/linear';
import { closureOf, evolvesPressure } from '../physics/closures/index';
import { OhmsLaw } from '../physics/ohm';
import { electronsOf } from '../physics/plasma';
import { floored } from '../physics/terms/density-floor';
import { resistivityAt } from '../physics/terms/resistivity';
import { smoothingRate } from '../physics/terms/smoothing';
import type { Scenario } from '../scenario/types';
import type { Background } from './types';

/** The most sweeps that a field solve may take before it counts as failed. */
export const MAX_SWEEPS = 400;

/** The step of the central differences, for inputs of order 1. */
const DIFFERENCE = 1e-5;

/** The linear losses of a mode: R/J of resistivity, and the rate σ of smoothing. */
export function lossesOf(scenario: Scenario, { k, symbol }: Mode): { resistivity: number; smoothing: number } {
  return {
    resistivity: resistivityAt(electronsOf(scenario), dot(symbol, symbol)),
    smoothing: smoothingRate(scenario.numerics.smoothing, scenario.space, k),
  };
}

/**
 * (I − G′)⁻¹ about the uniform background, for each Fourier mode: a complex 4×4 matrix over (B₁, B₂, B₃, p), in row
 * order as real and imaginary pairs.
 */
export function preconditioner(scenario: Scenario, modes: Mode[], background: Background, dt: number): Float64Array {
  const { species } = scenario;
  const electrons = electronsOf(scenario);
  const moments = background.moments.map((values) => values.map((value) => [value]));
  const rho = floored(electrons, sum(species.map(({ charge }, index) => charge * moments[index][0][0])));
  const ohm = new OhmsLaw(species);
  ohm.field.set(background.fields.slice(0, 3));
  const response = (): number[] => {
    ohm.solve(dt, moments, rho);
    return [...ohm.electric, ...ohm.electronDrift];
  };
  /** The derivatives of (E, u_e) by each component of an input. */
  const slopes = (input: Float64Array): number[][] =>
    Array.from(input, (value, i) => {
      const h = DIFFERENCE;
      input[i] = value + h;
      const above = response();
      input[i] = value - h;
      const below = response();
      input[i] = value;
      return above.map((high, output) => (high - below[output]) / (2 * h));
    });
  const [byField, byCurrent, byForce] = [ohm.field, ohm.current, ohm.force].map(slopes);
  const drift = response().slice(3);
  const evolved = evolvesPressure(scenario);
  // δp = −compression·∇·ξ, for a displacement ξ.
  const compression = evolved ? rho * closureOf(electrons).pressureSlope(electrons, rho, background.fields[3]) : 0;

  const table = new Float64Array(32 * modes.length);
  const matrix = new Float64Array(32);
  for (const [index, mode] of modes.entries()) {
    const k = mode.symbol;
    const { resistivity, smoothing } = lossesOf(scenario, mode);
    const along = (vector: number[], first: number): number =>
      k[0] * vector[first] + k[1] * vector[first + 1] + k[2] * vector[first + 2];
    const across = (vector: number[], i: number): number =>
      k[(i + 1) % 3] * vector[(i + 2) % 3] - k[(i + 2) % 3] * vector[(i + 1) % 3];
    for (let column = 0; column < 4; column++) {
      // The change in (E, u_e) for a unit change of one unknown: directly, and through J = ik×B or ∇p = ikp.
      const re = column < 3 ? byField[column] : Array<number>(6).fill(0);
      const im = re.map((_, output) => {
        if (column < 3)
          return -across(
            byCurrent.map((slope) => slope[output]),
            column,
          );
        return evolved
          ? along(
              byForce.map((slope) => slope[output]),
              0,
            ) / rho
          : 0;
      });
      for (let row = 0; row < 4; row++) {
        const flux = (change: number[]): number => (row < 3 ? across(change, row) : compression * along(change, 3));
        const carried = evolved && row === 3 && column === 3 ? along(drift, 0) : 0;
        const same = Number(row === column);
        const curlOfCurl = row < 3 && column < 3 ? same * dot(k, k) - k[row] * k[column] : 0;
        matrix[8 * row + 2 * column] =
          same * (1 + Math.abs(dt / 2) * smoothing) + (dt / 2) * (resistivity * curlOfCurl - flux(im));
        matrix[8 * row + 2 * column + 1] = (dt / 2) * (flux(re) + carried);
      }
    }
    table.set(invertComplex(matrix), 32 * index);
  }
  return table;
}
