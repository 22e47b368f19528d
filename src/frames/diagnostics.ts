import { chargeDensityOf, ElectronFluid } from '../engine/closure';
import type { KickField, Sample } from '../engine/types';
import { dot, maximum, mean, rows, split, sum } from '../numerics/arrays';
import { cellVolume } from '../numerics/grid';
import { Operators } from '../numerics/operators';
import type { Scenario } from '../scenario/types';
import { COLUMN, type Frame, fieldNames, fieldOf, SHARED_FIELDS, SPECIES_FIELDS, temperatureColumn } from './columns';

/** Below this share of its greatest density, a species' drift and temperature are noise, and are given as 0. */
const VANISHED = 1e-6;

/** Turns an engine's samples into totals and physical fields, in float64. */
export class Diagnostics {
  readonly operators: Operators;
  private readonly fluid: ElectronFluid;
  private readonly current: Float64Array[];
  private readonly volume: number;
  private readonly fieldCount: number;

  constructor(private readonly scenario: Scenario) {
    this.operators = new Operators(scenario.space, scenario.numerics.derivative);
    this.fluid = new ElectronFluid(scenario.electrons, this.operators);
    this.current = rows(3, this.operators.nodes);
    this.volume = cellVolume(scenario.space);
    this.fieldCount = fieldNames(scenario).length;
  }

  /** `kicked` is the momentum and energy that kicks have added so far. */
  frame(step: number, { moments, fields: evolved, iterations }: Sample, kicked: ArrayLike<number>): Frame {
    const { scenario, operators, fluid, current, volume } = this;
    const { nodes } = operators;
    const fields = new Float64Array(1 + this.fieldCount * nodes);
    const totals = new Float64Array(temperatureColumn(scenario.species.length));
    const all = split(fields.subarray(1), nodes);
    const [rho, pressure] = all;
    const [field, electric, drift] = [2, 5, 8].map((first) => all.slice(first, first + 3));
    fields[0] = totals[COLUMN.t] = step * scenario.time.step;
    for (let i = 0; i < 3; i++) field[i].set(evolved[i]);
    pressure.set(evolved[3]);
    fluid.setDensity(chargeDensityOf(scenario.species, moments, rho), pressure);

    for (const [index, { charge, mass }] of scenario.species.entries()) {
      const own = moments[index];
      totals[COLUMN.mass] += mass * volume * sum(own[0]);
      for (let i = 0; i < 3; i++) {
        totals[COLUMN.momentum1 + i] += mass * volume * sum(own[1 + i]);
        totals[COLUMN.kinetic] += 0.5 * mass * volume * sum(own[4 + i]);
        for (let node = 0; node < nodes; node++) drift[i][node] += (charge * own[1 + i][node]) / rho[node];
      }
      const out = all.slice(SHARED_FIELDS.length + index * SPECIES_FIELDS.length);
      this.speciesFields(mass, own, field, out);
      for (const i of [0, 1]) totals[temperatureColumn(index) + i] = dot(own[0], out[4 + i]) / (sum(own[0]) || 1);
    }

    operators.curl(field, current);
    fluid.force(pressure, electric);
    for (let i = 0; i < 3; i++) {
      const [j, k] = [(i + 1) % 3, (i + 2) % 3];
      for (let node = 0; node < nodes; node++) {
        const first = (current[j][node] / rho[node] - drift[j][node]) * field[k][node];
        electric[i][node] =
          first - (current[k][node] / rho[node] - drift[k][node]) * field[j][node] - electric[i][node];
      }
      totals[COLUMN.magnetic] += 0.5 * volume * dot(field[i], field[i]);
    }
    totals[COLUMN.electron] = volume * fluid.energy(pressure);
    totals[COLUMN.energy] = totals[COLUMN.kinetic] + totals[COLUMN.magnetic] + totals[COLUMN.electron];
    totals[COLUMN.iterations] = iterations;
    totals.set(kicked, COLUMN.kicked1);
    const average = mean(rho);
    for (let node = 0; node < nodes; node++) totals[COLUMN.densityNorm] += volume * (rho[node] - average) ** 2;
    return { step, totals, fields };
  }

  /** The momentum and energy added so far, once these kicks are given to the plasma of `before`. */
  kickedAfter(before: Frame, kicks: KickField[]): Float64Array {
    const { nodes } = this.operators;
    const kicked = before.totals.slice(COLUMN.kicked1, COLUMN.kicked1 + 4);
    for (const [index, { mass, velocity }] of kicks.length ? this.scenario.species.entries() : []) {
      const own = (i: number): Float64Array =>
        fieldOf(before.fields, SHARED_FIELDS.length + index * SPECIES_FIELDS.length + i, nodes);
      for (let axis = 0; axis < velocity.length; axis++) {
        const [density, drift] = [own(0), own(1 + axis)];
        for (let node = 0; node < nodes; node++) {
          const push = kicks.reduce((total, kick) => total + kick[axis][node], 0);
          const momentum = mass * this.volume * density[node] * push;
          kicked[axis] += momentum;
          kicked[3] += momentum * (drift[node] + push / 2);
        }
      }
    }
    return kicked;
  }

  /** Writes n, u, T∥ and T⊥. Parallel means along the local B, or along x where there is none. */
  private speciesFields(mass: number, moments: Float64Array[], field: Float64Array[], out: Float64Array[]): void {
    const [n, f1, f2, f3, m11, m22, m33, m12, m13, m23] = moments;
    const axes = this.scenario.species[0].velocity.length;
    const floor = VANISHED * Math.max(0, maximum(n));
    out[0].set(n);
    for (let node = 0; node < n.length; node++) {
      if (!(n[node] > floor)) continue;
      const u1 = f1[node] / n[node];
      const u2 = f2[node] / n[node];
      const u3 = f3[node] / n[node];
      const strength = Math.sqrt(field[0][node] ** 2 + field[1][node] ** 2 + field[2][node] ** 2);
      const magnetised = strength > 1e-9;
      const a = magnetised ? field[0][node] / strength : 1;
      const b = magnetised ? field[1][node] / strength : 0;
      const c = magnetised ? field[2][node] / strength : 0;
      const mixed = a * b * m12[node] + a * c * m13[node] + b * c * m23[node];
      const along =
        (a * a * m11[node] + b * b * m22[node] + c * c * m33[node] + 2 * mixed) / n[node] -
        (a * u1 + b * u2 + c * u3) ** 2;
      const trace = (m11[node] + m22[node] + m33[node]) / n[node] - u1 * u1 - u2 * u2 - u3 * u3;
      out[1][node] = u1;
      out[2][node] = u2;
      out[3][node] = u3;
      out[4][node] = mass * along;
      out[5][node] = (mass * (trace - along)) / (axes === 2 && !magnetised ? 1 : 2);
    }
  }
}
