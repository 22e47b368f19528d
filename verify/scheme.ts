// The paper's two experiments on the scheme itself.

import { createEngine } from '../src/engine/choice';
import { planStep } from '../src/engine/timeline';
import { sum } from '../src/numerics/arrays';
import { preset } from '../src/scenario/presets';
import { stepCount } from '../src/scenario/read';
import type { Scenario } from '../src/scenario/types';
import { platform } from './runs';

export type State = Record<'f' | 'B3' | 'p', ArrayLike<number>>;

/** The state at the end, with f streamed up to the whole step. */
export async function endState(scenario: Scenario): Promise<State> {
  const engine = await createEngine(scenario, 'cpu', platform);
  try {
    for (let step = 0; step < stepCount(scenario); step++) await engine.advance([planStep(scenario, step, 1)]);
    const { fields } = await engine.sample();
    const { pendingStreamTime } = await engine.save();
    if (pendingStreamTime) engine.device.stream(0, { time: pendingStreamTime, duration: Math.abs(pendingStreamTime) });
    return { f: (await engine.device.read()).distributions[0], B3: fields[2], p: fields[3] };
  } finally {
    engine.device.dispose();
  }
}

export const STATE_NAMES = ['f', 'B3', 'p'] as const;

/** Sums of |error| in f, B₃ and p. */
export function stateErrors(a: State, b: State): number[] {
  return STATE_NAMES.map((name) => sum(Float64Array.from(a[name], (value, i) => Math.abs(value - b[name][i]))));
}

export const CONVERGENCE_STEPS = [0.1, 0.05, 0.025, 0.0125, 0.00625];

export async function convergenceErrors(): Promise<number[][]> {
  const scenario = preset('convergence');
  const withStep = (step: number): Promise<State> => endState({ ...scenario, time: { ...scenario.time, step } });
  const reference = await withStep(0.001);
  const errors: number[][] = [];
  for (const step of CONVERGENCE_STEPS) errors.push(stateErrors(await withStep(step), reference));
  return errors;
}

/** Runs to the end and back again. */
export async function returnErrors(scenario: Scenario): Promise<number[]> {
  const { step, end } = scenario.time;
  return stateErrors(
    await endState({ ...scenario, reversals: [end], time: { step, end: 2 * end } }),
    await endState({ ...scenario, time: { step, end: 0 } }),
  );
}
