import { createEngine, type Platform } from '../engine/choice';
import type { Engine } from '../engine/engine';
import { GpuDevice } from '../engine/gpu/device';
import { planStep } from '../engine/timeline';
import { EngineFailure, type EngineKind } from '../engine/types';
import { Diagnostics } from '../frames/diagnostics';
import { range } from '../numerics/arrays';
import type { Scenario } from '../scenario/types';

export interface Timing {
  kind: EngineKind;
  /** The adapter or the threads; or why the engine could not be timed. */
  detail: string;
  /** A step with its diagnostics, by the clock on the wall. */
  stepMs?: number;
  /** A step's kernels, by the GPU's own timestamps. */
  kernelMs?: number;
}

/** The best time per repeat over several rounds, with as many repeats to a round as fill `roundMs`. */
export async function bestTime(
  work: (repeats: number) => Promise<unknown>,
  rounds = 5,
  roundMs = 300,
): Promise<number> {
  let best = Infinity;
  await work(1);
  for (let round = 0; round <= rounds; round++) {
    const repeats = Math.max(1, Math.min(200, Math.round(roundMs / best)));
    const began = performance.now();
    await work(repeats);
    best = Math.min(best, (performance.now() - began) / repeats);
  }
  return best;
}

/** Takes steps with the diagnostics of each, as a run does. */
export function stepper(engine: Engine): (count: number) => Promise<void> {
  const diagnostics = new Diagnostics(engine.scenario);
  return async (count) => {
    for (const sample of await engine.advance(range(count).map((step) => planStep(engine.scenario, step, 1))))
      diagnostics.frame(0, sample, []);
  };
}

async function kernelTime(engine: Engine, { commands }: GpuDevice): Promise<number | undefined> {
  if (!commands.gpu.device.features.has('timestamp-query')) return undefined;
  const steps = 8;
  const nanoseconds = await commands.timed(() => {
    for (let step = 0; step < steps; step++) {
      engine.accelerate(engine.scenario.time.step);
      engine.stream(engine.scenario.time.step);
    }
  });
  return nanoseconds / 1e6 / steps;
}

export async function timeEngines(scenario: Scenario, platform: Platform): Promise<Timing[]> {
  const timings: Timing[] = [];
  for (const kind of ['cpu', 'gpu'] as const) {
    let engine: Engine | undefined;
    try {
      engine = await createEngine(scenario, kind, platform);
      const { device } = engine;
      const stepMs = await bestTime(stepper(engine));
      timings.push({
        kind,
        detail: device.info.detail,
        stepMs,
        kernelMs: device instanceof GpuDevice ? await kernelTime(engine, device) : undefined,
      });
    } catch (error) {
      if (!(error instanceof EngineFailure)) throw error;
      timings.push({ kind, detail: error.message });
    } finally {
      engine?.device.dispose();
    }
  }
  return timings;
}
