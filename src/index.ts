import { runToEnd } from './run/api';
import type { RunOptions, RunResult } from './run/contract';
import { nodePlatform } from './run/node';
import { Entry } from './scenario/entry';
import { LIMITS } from './scenario/limits';
import type { ScenarioInput } from './scenario/public-types';

export { type RunOptions, type RunResult, RunStopped } from './run/contract';
export { InputError } from './scenario/errors';
export type { AnyScenario, HybridScenario as Scenario, ScenarioInput } from './scenario/public-types';

/**
 * Runs a scenario to its end. It may be an object, JSON text or a preset's name.
 * Rejects with `InputError` for a bad scenario, and with `RunStopped` if the run cannot go on.
 */
export async function run(scenario: ScenarioInput | string, options: RunOptions = {}): Promise<RunResult> {
  const threads = new Entry(options.threads, 'threads');
  const platform = nodePlatform(threads.missing ? undefined : threads.whole(1, LIMITS.threads));
  try {
    return await runToEnd(scenario, { engine: options.engine ?? 'cpu', precision: options.precision }, platform);
  } finally {
    platform.close();
  }
}
