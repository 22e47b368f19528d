import type { EngineInfo, Extremes, Sample } from '../engine/types';
import { COLUMN, conservationErrors, type Frame, fieldOf } from '../frames/columns';
import { largest, mean, minimum, roundTo } from '../numerics/arrays';
import { nodeIndices, nodePoint, signedMode } from '../numerics/grid';
import type { Operators } from '../numerics/operators';
import { describePoint } from '../scenario/profile';
import { stepLimit, subStepsFor } from '../scenario/stability';
import type { Scenario } from '../scenario/types';
import type { Fix, Notice } from './notice';
import { recurrenceTime } from './recurrence';

/** Why a step cannot count. */
export interface Fault {
  cause: string;
  remedy: string;
  fix?: Fix;
  /** The number of sub-steps that may cure it. */
  subSteps?: number;
}

/** Energy errors, as a share of the ions' energy and of what the fields have exchanged with them. */
const ENERGY_WARNING = 1e-3;
const ENERGY_STOP = 0.1;
/** A false bulk flow, as a share of the ions' root-mean-square speed. */
const MOMENTUM_WARNING = 0.01;
/** A share of the greatest f. */
const EDGE_WARNING = 1e-4;
/** A share of all the ions. Any spline undershoots a little beside a thin filament. */
const NEGATIVE_WARNING = 0.005;
/** The step limits have this much margin, so that a small wave on a run near a limit does not split its steps. */
const LIMIT_SLACK = 1.05;

/** Relative amplitudes of ρ and B together. */
interface Signal {
  total: number;
  /** In the upper third of the grid's modes. */
  fine: number;
  strongestMode: number;
}

const percent = (share: number): string => `${roundTo(100 * share, 2)} %`;

/** Judges each step of a run, and warns of what makes it less true. Each warning is given once. */
export class Health {
  private readonly given = new Set<string>();
  private readonly startSignal: Signal;

  constructor(
    private readonly scenario: Scenario,
    private readonly operators: Operators,
    private readonly start: Frame,
  ) {
    this.startSignal = this.signal(start);
  }

  judge(frame: Frame, sample: Sample, before: Frame, subSteps: number): Fault | undefined {
    const { scenario } = this;
    const rho = this.field(frame, 0);
    const least = minimum(rho);
    const finite = Number.isFinite(largest(frame.fields) + largest(frame.totals));
    const wasThin = minimum(this.field(before, 0)) < 0.05 * mean(this.field(before, 0));
    if (!sample.converged) {
      const cause = `the field solve did not converge${wasThin ? ', because the charge density has nearly vanished in places' : ''}`;
      return { cause, remedy: 'Use a smaller perturbation, or add a background population.', subSteps: 2 * subSteps };
    }
    if (least <= 0 || (!finite && wasThin)) {
      const thinnest = least <= 0 ? rho : this.field(before, 0);
      const place = describePoint(nodePoint(scenario.space, thinnest.indexOf(minimum(thinnest))), scenario.space);
      const remedy = 'Use a smaller perturbation, a finer grid or a background population.';
      return {
        cause: `the charge density fell to zero at ${place}, and the electric field divides by it`,
        remedy,
        fix: 'refine-space',
      };
    }
    if (!finite || this.energyError(frame) > ENERGY_STOP) {
      const cause = finite ? `the energy error passed ${percent(ENERGY_STOP)}` : 'the solution blew up';
      return {
        cause: this.given.has('edge') ? `${cause} after ions reached the edge of the velocity box` : cause,
        ...this.energyRemedy(frame, finite),
      };
    }
    if (
      scenario.electrons.closure === 'pressure' &&
      minimum(this.field(frame, 1)) < -0.1 * mean(this.field(frame, 1))
    ) {
      const remedy = 'Use a finer grid, a smaller perturbation or the adiabatic closure.';
      return {
        cause: 'the electron pressure became negative at a front too steep for the grid',
        remedy,
        fix: 'refine-space',
      };
    }
    const limit = stepLimit(scenario, {
      densities: sample.moments.map(([density]) => density),
      chargeDensity: rho,
      field: sample.fields,
    });
    if (scenario.time.step / subSteps <= LIMIT_SLACK * limit.step) return undefined;
    const cause = `the step became too long for ${limit.cause}`;
    return {
      cause,
      remedy: 'Use a shorter step.',
      fix: 'halve-step',
      subSteps: subStepsFor(scenario.time.step, limit),
    };
  }

  stopNotice({ cause, remedy, fix }: Fault, lastGood: Frame): Notice {
    return {
      id: 'stop',
      level: 'stop',
      fix,
      text: `The run stopped at t = ${roundTo(lastGood.fields[0], 5)}, its last good step: ${cause}. ${remedy}`,
    };
  }

  inspect(frame: Frame, extremes: Extremes[], engine: EngineInfo): Notice[] {
    const notices: Notice[] = [];
    const time = frame.fields[0];
    const warn = (id: string, text: string, fix?: Fix): void => {
      if (!this.given.has(id)) notices.push({ id, level: 'warning', text: `By t = ${roundTo(time, 4)} ${text}`, fix });
      this.given.add(id);
    };
    for (const [index, { most, edge, negative }] of extremes.entries()) {
      const { name } = this.scenario.species[index];
      if (edge > EDGE_WARNING * most) {
        warn(
          'edge',
          `f of ${name} has reached the edge of its velocity box (${percent(edge / most)} of its peak), where ions wrap around.`,
          'widen-box',
        );
      }
      if (negative > NEGATIVE_WARNING) {
        warn(
          'negative',
          `f of ${name} is negative in places, by ${percent(negative)} of its ions: its finest filaments are thinner than the grid.`,
          'refine-velocity',
        );
      }
    }
    const { total, fine, strongestMode } = this.signal(frame);
    const launched = this.startSignal.total > 1e-12 ? this.startSignal.strongestMode : strongestMode;
    if (fine > Math.max(0.1 * total, 3 * this.startSignal.fine, 1e-10, 300 * engine.epsilon)) {
      warn('grid-scale', 'waves have grown at the scale of the grid, which cannot resolve them.', 'refine-space');
    }
    const flow = this.momentumError(frame);
    if (flow > MOMENTUM_WARNING && !this.given.has('edge')) {
      warn(
        'momentum',
        `the velocity grid has given the plasma a false flow of ${percent(flow)} of the ions’ speed, which shifts its frequencies.`,
        'refine-velocity',
      );
    }
    const error = this.energyError(frame);
    if (error > ENERGY_WARNING) {
      const { remedy, fix } = this.energyRemedy(frame, true);
      warn('energy', `the energy has drifted by ${percent(error)} of the ions’ energy. ${remedy}`, fix);
    }
    if (engine.kind === 'gpu' && total < 5 * engine.epsilon && (total > 0 || this.startSignal.total > 0)) {
      warn(
        'float32',
        'the signal is at the round-off floor of the GPU’s float32. Use a larger perturbation, or the CPU engine.',
      );
    }
    const recurrence = recurrenceTime(this.scenario, this.operators.waveVector(launched));
    if (time > recurrence && total > 1e-12 && !this.scenario.reversals.length) {
      warn(
        'recurrence',
        `the run is past its recurrence time, ${roundTo(recurrence, 3)}. A wave that comes back now is made by the velocity grid.`,
        'refine-velocity',
      );
    }
    return notices;
  }

  private field({ fields }: Frame, index: number): Float64Array {
    return fieldOf(fields, index, this.operators.nodes);
  }

  /**
   * The step's length costs no momentum, and no energy with the pressure closure. So an energy error with that
   * closure, or with a like error in momentum, comes from the velocity grid, and a shorter step would not reduce it.
   */
  private energyRemedy(frame: Frame, finite: boolean): Pick<Fault, 'remedy' | 'fix'> {
    if (this.given.has('edge')) return { remedy: 'Widen the box.', fix: 'widen-box' };
    const momentumToo = this.momentumError(frame) > 0.1 * this.energyError(frame);
    if (finite && (momentumToo || this.scenario.electrons.closure === 'pressure'))
      return { remedy: 'Use finer velocity cells.', fix: 'refine-velocity' };
    return { remedy: 'Use a shorter step, finer grids or a smaller perturbation.', fix: 'halve-step' };
  }

  private momentumError({ totals }: Frame): number {
    const speed = Math.sqrt((2 * totals[COLUMN.kinetic]) / totals[COLUMN.mass]);
    return conservationErrors(this.start.totals, totals).momentum / speed;
  }

  private energyError({ totals }: Frame): number {
    const start = this.start.totals;
    const whole = start[COLUMN.kinetic] + start[COLUMN.magnetic] + Math.abs(start[COLUMN.electron]);
    const active = start[COLUMN.kinetic] + Math.abs(totals[COLUMN.kickedEnergy]) + this.exchanged(totals);
    return (conservationErrors(start, totals).energy * whole) / Math.max(active, 1e-3 * whole);
  }

  /** Energy that the fields have given up. What they gain does not count, or a blow-up would excuse itself. */
  private exchanged(totals: Float64Array): number {
    const start = this.start.totals;
    return (
      Math.max(0, start[COLUMN.magnetic] - totals[COLUMN.magnetic]) +
      Math.max(0, start[COLUMN.electron] - totals[COLUMN.electron])
    );
  }

  private signal(frame: Frame): Signal {
    const { operators, scenario } = this;
    const power = new Float64Array(operators.nodes);
    const fieldScale = Math.hypot(...[2, 3, 4].map((index) => largest(this.field(frame, index))));
    for (const index of fieldScale > 1e-6 ? [0, 2, 3, 4] : [0]) {
      const values = this.field(frame, index);
      const average = mean(values);
      const re = values.map((value) => (value - average) / ((index ? fieldScale : average) * values.length));
      const im = new Float64Array(re.length);
      operators.transform(re, im);
      for (let mode = 1; mode < re.length; mode++) power[mode] += re[mode] ** 2 + im[mode] ** 2;
    }
    let [total, fine, strongestMode] = [0, 0, 0];
    for (let mode = 1; mode < power.length; mode++) {
      const isFine = nodeIndices(scenario.space, mode).some((index, axis) => {
        const { cells } = scenario.space[axis];
        return 3 * Math.abs(signedMode(index, cells)) > cells;
      });
      total += power[mode];
      if (isFine) fine += power[mode];
      if (power[mode] > 1.01 * power[strongestMode]) strongestMode = mode;
    }
    return { total: Math.sqrt(total), fine: Math.sqrt(fine), strongestMode };
  }
}
