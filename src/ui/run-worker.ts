import { expose } from 'comlink';
import type { Timing } from '../run/benchmark';
import { browserPlatform } from '../run/browser';
import { Host } from '../run/host';
import type { Scenario } from '../scenario/types';

const platform = browserPlatform();
const host = new Host(platform);
let queue: Promise<unknown> = Promise.resolve();

function inTurn<Args extends unknown[], Result>(
  method: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  return (...args) => {
    const result = queue.then(() => method.apply(host, args));
    queue = result.catch(() => {});
    return result;
  };
}

const api = {
  start: inTurn(host.start),
  advance: inTurn(host.advance),
  amend: inTurn(host.amend),
  snapshot: inTurn(host.snapshot),
  run: inTurn(host.run),
  trace: inTurn(host.trace),
  benchmark: inTurn(
    async (scenario: Scenario): Promise<Timing[]> => (await import('../run/benchmark')).timeEngines(scenario, platform),
  ),
  /** Takes a lock for as long as this worker lives. A browser sends no event when it kills one, but it frees the lock. */
  holdLock: (name: string): Promise<void> =>
    new Promise((held, failed) => navigator.locks.request(name, () => new Promise(() => held())).catch(failed)),
};

export type RunWorker = typeof api;
expose(api);
// For a developer's console, and for tests that take the device away.
Object.assign(globalThis, { platform });
