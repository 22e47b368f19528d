// What `auto` means: the engine that is quicker for a size of problem on this device, by measurement.

import type { Platform } from '../engine/choice';
import { checkEngine, createEngine } from '../engine/choice';
import type { Engine } from '../engine/engine';
import { describeAdapter, isSoftware } from '../engine/gpu/gpu';
import type { EngineChoice, EngineKind, Precision } from '../engine/types';
import { EngineFailure, precisionFor } from '../engine/types';
import { roundTo } from '../numerics/arrays';
import { pointCount } from '../scenario/read';
import type { Scenario } from '../scenario/types';
import { bestTime, stepper } from './timing';

export interface Decision {
  kind: EngineKind;
  reason: string;
  /** Set while a trial may yet find the GPU quicker. */
  open?: boolean;
  report?: string;
}

/** A read-back alone takes this long, so a CPU step that is shorter leaves a GPU nothing to win. */
export const SHORTEST_TRIED_MS = 1;
/** The GPU has to be this much quicker to be worth its lower precision. */
const WORTHWHILE = 1.25;
const [ROUNDS, ROUND_MS] = [2, 60];

function memoryKey(scenario: Scenario, adapter: GPUAdapter, { threads }: Platform, precision?: Precision): string {
  const shape = `${scenario.space.length}D ${scenario.species[0].velocity.length}V${precisionFor(scenario, precision) === 'single' ? ' single' : ''}`;
  return `engine: ${describeAdapter(adapter)}: ${threads?.count ?? 1}: ${shape}: 2^${Math.round(Math.log2(pointCount(scenario)))}`;
}

function refusal(error: unknown): Decision {
  if (error instanceof EngineFailure) return { kind: 'cpu', reason: error.message, report: error.report };
  throw error;
}

/** The engine to start on, from what is known without running anything. */
export async function firstEngine(
  choice: EngineChoice,
  scenario: Scenario,
  platform: Platform,
  precision?: Precision,
): Promise<Decision> {
  if (choice !== 'auto') return { kind: choice, reason: 'It was asked for.' };
  if (platform.gpuFault) return refusal(platform.gpuFault);
  try {
    const adapter = await platform.adapter();
    if (isSoftware(adapter))
      return { kind: 'cpu', reason: `The only WebGPU adapter (${describeAdapter(adapter)}) is software, not a GPU.` };
    const known = await platform.memory.recall<Decision>(memoryKey(scenario, adapter, platform, precision));
    return (
      known ?? { kind: 'cpu', reason: 'The GPU is tried once a step takes long enough to gain from it.', open: true }
    );
  } catch (error) {
    return refusal(error);
  }
}

async function stepTime(engine: Engine): Promise<number> {
  try {
    return await bestTime(stepper(engine), ROUNDS, ROUND_MS);
  } finally {
    engine.device.dispose();
  }
}

/**
 * Compiles and checks the GPU engine, which a run may carry on beside. Gives the rest of the trial, which times both
 * engines and needs the machine to itself.
 */
export async function prepareTrial(
  scenario: Scenario,
  platform: Platform,
  precision?: Precision,
): Promise<() => Promise<Decision>> {
  const race = async (): Promise<Decision> => {
    const gpu = await stepTime(await createEngine(scenario, 'gpu', platform));
    const cpu = await stepTime(await createEngine(scenario, 'cpu', platform, { precision }));
    const reason = `At this size a step took ${roundTo(gpu, 2)} ms on the GPU and ${roundTo(cpu, 2)} ms on the CPU.`;
    return { kind: WORTHWHILE * gpu < cpu ? 'gpu' : 'cpu', reason };
  };
  try {
    const engine = await createEngine(scenario, 'gpu', platform);
    await checkEngine(engine, platform).finally(() => engine.device.dispose());
    const key = memoryKey(scenario, await platform.adapter(), platform, precision);
    return () => platform.memory.once(key, race).catch(refusal);
  } catch (error) {
    return async () => refusal(error);
  }
}

/** The whole decision, for a run that nobody is watching. */
export async function chooseEngine(
  choice: EngineChoice,
  scenario: Scenario,
  platform: Platform,
  precision?: Precision,
): Promise<Decision> {
  const first = await firstEngine(choice, scenario, platform, precision);
  if (!first.open || (await stepTime(await createEngine(scenario, 'cpu', platform, { precision }))) < SHORTEST_TRIED_MS)
    return first;
  return (await prepareTrial(scenario, platform, precision))();
}
