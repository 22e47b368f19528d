// What views ask of the analysis worker.
import type { Span } from '../../analysis/fit';
import type { Measurement } from '../../analysis/measure';
import { type ModeSeries, recordedMode } from '../../analysis/modes';
import { fieldOfView, type View } from '../../course/views';
import { topMode } from '../../numerics/grid';
import type { Run } from '../../run/record';
import type { Scenario } from '../../scenario/types';
import type { Branch } from '../../theory/branches';
import { type NoTheory, type UniformPlasma, uniformPlasma } from '../../theory/uniform';
import type { Answer } from './answers';
import type { Context } from './context';

/** Works something out once for each scenario. */
export function perScenario<Value>(compute: (scenario: Scenario) => Value): (scenario: Scenario) => Value {
  const known = new WeakMap<Scenario, Value>();
  return (scenario) => known.get(scenario) ?? (known.set(scenario, compute(scenario)).get(scenario) as Value);
}

export const plasmaOf: (scenario: Scenario) => UniformPlasma | NoTheory = perScenario(uniformPlasma);

export const modeOf = (view: View, { space }: Scenario): number => Math.min(view.mode ?? 1, topMode(space[0]));

export function seriesOf({ scenario, recording }: Run, field: string, mode: number): ModeSeries {
  return recordedMode(scenario, recording, field, mode);
}

export function askMeasurement({ view, run, scenario, memory, playing, runTask }: Context): Answer<Measurement> {
  const [field, mode] = [fieldOfView(view, scenario), modeOf(view, scenario)];
  const window = view.window as Span | undefined;
  const compute = (): Promise<Measurement> =>
    runTask('measure', scenario, seriesOf(run, field, mode), mode, run.engine.epsilon, window);
  return memory.answers.ask('measure', `${run.id} ${field} ${mode} ${window}`, run.head.frame.step, compute, playing);
}

/** The theory's branches out to each of `lastKs`. */
export function askBranches(
  { scenario, memory, runTask }: Context,
  lastKs: number[],
  maxOmega: number,
): Answer<Branch[]> {
  const plasma = plasmaOf(scenario);
  if ('reason' in plasma) return { error: plasma.reason };
  const compute = async (): Promise<Branch[]> =>
    (await Promise.all(lastKs.map((k) => runTask('branchesOf', plasma, k, maxOmega)))).flat();
  return memory.answers.ask('branches', JSON.stringify([plasma, lastKs, maxOmega]), 0, compute);
}
