import type { Sample, Step } from '../engine/types';
import { dot, maximum, mean, split, sum } from '../numerics/arrays';
import { cellVolume } from '../numerics/grid';
import { Operators } from '../numerics/operators';
import { modelOf } from '../physics/models/index';
import type { Model } from '../physics/models/model';
import { chargeDensityOf } from '../physics/plasma';
import { isDriven, sampleExternalField } from '../scenario/profile';
import type { Scenario } from '../scenario/types';
import { COLUMN, type Frame, fieldNames, fieldOf, SHARED_FIELDS, SPECIES_FIELDS, temperatureColumn } from './columns';

/** Below this share of its greatest density, a species' drift and temperature are noise, and are given as 0. */
const VANISHED = 1e-6;

/** Turns an engine's samples into totals and physical fields, in float64. */
export class Diagnostics {
  readonly operators: Operators;
  private readonly instantFields: ReturnType<Model['instantFields']>;
  private readonly volume: number;
  private readonly fieldCount: number;

  constructor(private readonly scenario: Scenario) {
    this.operators = new Operators(scenario.space, scenario.numerics.derivative);
    this.instantFields = modelOf(scenario).instantFields(scenario, this.operators);
    this.volume = cellVolume(scenario.space);
    this.fieldCount = fieldNames(scenario).length;
  }

  /** A frame that knows nothing of the steps before it. */
  frame(step: number, { moments, fields: evolved, iterations, entropy }: Sample): Frame {
    const { scenario, operators, volume } = this;
    const { nodes } = operators;
    const fields = new Float64Array(1 + this.fieldCount * nodes);
    const totals = new Float64Array(temperatureColumn(scenario.species.length));
    const all = split(fields.subarray(1), nodes);
    const [rho, pressure] = all;
    const [field, electric, flow, current] = [2, 5, 8, 11].map((first) => all.slice(first, first + 3));
    fields[0] = totals[COLUMN.t] = step * scenario.time.step;
    for (let i = 0; i < 3; i++) field[i].set(evolved[i]);
    pressure.set(evolved[3]);
    chargeDensityOf(scenario.species, moments, rho);
    const energies = this.instantFields(moments, { rho, pressure, field, electric, current, flow });

    for (const [index, { mass }] of scenario.species.entries()) {
      const own = moments[index];
      totals[COLUMN.mass] += mass * volume * sum(own[0]);
      for (let i = 0; i < 3; i++) {
        totals[COLUMN.momentum1 + i] += mass * volume * sum(own[1 + i]);
        totals[COLUMN.kinetic] += 0.5 * mass * volume * sum(own[4 + i]);
      }
      const out = all.slice(SHARED_FIELDS.length + index * SPECIES_FIELDS.length);
      this.speciesFields(mass, own, field, out);
      for (const i of [0, 1]) totals[temperatureColumn(index) + i] = dot(own[0], out[4 + i]) / (sum(own[0]) || 1);
    }

    totals[COLUMN.energy] = totals[COLUMN.kinetic];
    for (const name of ['magnetic', 'electron', 'electric'] as const) {
      totals[COLUMN[name]] = volume * energies[name];
      totals[COLUMN.energy] += totals[COLUMN[name]];
    }
    totals[COLUMN.iterations] = iterations;
    totals[COLUMN.entropy] = volume * entropy;
    const average = mean(rho);
    for (let node = 0; node < nodes; node++) totals[COLUMN.densityNorm] += volume * (rho[node] - average) ** 2;
    return { step, totals, fields };
  }

  /** The frame that a step leads to, with the tallies of what was pushed in and what was lost. */
  next(before: Frame, step: Step, sample: Sample): Frame {
    const frame = this.frame(before.step + 1, sample);
    frame.totals[COLUMN.dissipated] = before.totals[COLUMN.dissipated] + this.volume * sample.dissipated;
    const added = frame.totals.subarray(COLUMN.kicked1, COLUMN.kickedEnergy + 1);
    added.set(before.totals.subarray(COLUMN.kicked1, COLUMN.kickedEnergy + 1));
    const { scenario } = this;
    const external = isDriven(scenario) ? sampleExternalField(scenario, step.time + step.dt / 2) : undefined;
    for (const [index, { charge, mass, velocity }] of external || step.kicks.length ? scenario.species.entries() : []) {
      const own = ({ fields }: Frame, i: number): Float64Array =>
        fieldOf(fields, SHARED_FIELDS.length + index * SPECIES_FIELDS.length + i, this.operators.nodes);
      for (let axis = 0; axis < velocity.length; axis++) {
        const [n, u, nextN, nextU] = [own(before, 0), own(before, 1 + axis), own(frame, 0), own(frame, 1 + axis)];
        for (let node = 0; node < n.length; node++) {
          const kick = step.kicks.reduce((total, one) => total + one[axis][node], 0);
          const kicked = mass * this.volume * n[node] * kick;
          // The trapezium rule, between the kicked plasma and the next frame.
          const impulse = external ? 0.5 * step.dt * charge * this.volume * external[axis][node] : 0;
          added[axis] += kicked + impulse * (n[node] + nextN[node]);
          added[3] +=
            kicked * (u[node] + kick / 2) + impulse * (n[node] * (u[node] + kick) + nextN[node] * nextU[node]);
        }
      }
    }
    return frame;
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
      out[5][node] = axes > 1 ? (mass * (trace - along)) / (axes === 2 && !magnetised ? 1 : 2) : mass * along;
    }
  }
}
