import type { Measurement } from '../../analysis/measure';
import { range, roundTo } from '../../numerics/arrays';
import { messageOf } from '../../scenario/errors';
import { KNOBS, type KnobName, turnKnob } from '../../scenario/knobs';
import type { Scenario } from '../../scenario/types';
import { current } from './actions';
import { player } from './player';
import { tell } from './state';
import { analyse, openRunWorker, WorkerDied } from './workers';

export interface SweepPlan {
  scenario: Scenario;
  knob: KnobName;
  range: number[];
  field: string;
  mode: number;
}

export const SWEEP_RUNS = 6;

/** The latest sweep. `left` counts the runs still to come. */
export const sweep = { plan: '', points: [] as (Measurement & { value: number })[], left: 0, cancel: (): void => {} };

export function sweepValues({ knob, range: [from, to] }: SweepPlan, count: number): number[] {
  const { scale } = KNOBS[knob];
  return range(count).map((i) => {
    const share = i / (count - 1);
    const value = scale !== 'linear' && from * to > 0 ? from * (to / from) ** share : from + share * (to - from);
    return scale === 'cells' ? Math.round(value) : roundTo(value, 4);
  });
}

/** Runs the scenario once for each value, on a worker of its own, and fits each run. */
export async function runSweep(plan: SweepPlan): Promise<void> {
  sweep.cancel();
  const channel = openRunWorker();
  Object.assign(sweep, { plan: JSON.stringify(plan), points: [], left: SWEEP_RUNS, cancel: () => channel.close() });
  const { points } = sweep;
  for (const value of sweepValues(plan, SWEEP_RUNS)) {
    player.changed();
    try {
      const scenario = turnKnob(plan.scenario, plan.knob, value);
      const { series, epsilon } = await channel.call((worker) =>
        worker.trace(scenario, current().engine, plan.field, plan.mode),
      );
      points.push({ value, ...(await analyse((worker) => worker.measure(scenario, series, plan.mode, epsilon))) });
    } catch (error) {
      if (error instanceof WorkerDied) break;
      tell({ id: 'sweep', level: 'warning', text: `The sweep left out ${value}: ${messageOf(error)}` });
    }
    if (sweep.points === points) sweep.left--;
  }
  if (sweep.points === points) sweep.left = 0;
  channel.close();
  player.changed();
}
