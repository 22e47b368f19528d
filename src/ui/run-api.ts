import { transfer } from 'comlink';
import type { Cut } from '../engine/types';
import type { Timing } from '../run/benchmark';
import { browserPlatform } from '../run/browser';
import { Host, type Reply } from '../run/host';
import type { Scenario } from '../scenario/types';

export type RunWorker = Pick<Host, 'start' | 'advance' | 'amend' | 'snapshot' | 'run' | 'trace'> & {
  benchmark(scenario: Scenario): Promise<Timing[]>;
  /** Takes a lock for as long as this worker lives. A browser sends no event when it kills one, but it frees the lock. */
  holdLock(name: string): Promise<void>;
};

/** The calls that compute runs. They take turns. */
export function runApi(platform = browserPlatform()): RunWorker {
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

  return {
    start: inTurn(host.start),
    advance: inTurn(async (most: number, cuts: Cut[]): Promise<Reply> => {
      const reply = await host.advance(most, cuts);
      return transfer(
        reply,
        reply.pictures.map(({ buffer }) => buffer as ArrayBuffer),
      );
    }),
    amend: inTurn(host.amend),
    snapshot: inTurn(host.snapshot),
    run: inTurn(host.run),
    trace: inTurn(host.trace),
    benchmark: inTurn(
      async (scenario: Scenario): Promise<Timing[]> =>
        (await import('../run/benchmark')).timeEngines(scenario, platform),
    ),
    holdLock: (name) =>
      new Promise((held, failed) => navigator.locks.request(name, () => new Promise(() => held())).catch(failed)),
  };
}
