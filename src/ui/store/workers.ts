import { type Remote, wrap } from 'comlink';
import type { RunTask } from '../../analysis/tasks';
import type { AnalysisWorker } from '../analysis-worker';
import type { RunWorker } from '../run-worker';

export class WorkerDied extends Error {
  override name = 'WorkerDied';
}

/** A worker whose calls fail, and do not hang, once it has died or been closed. */
export class Channel<Api> {
  dead = false;
  private readonly remote: Remote<Api>;
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(private readonly worker: Worker) {
    this.remote = wrap<Api>(worker);
    worker.addEventListener('error', () => this.close());
  }

  call<Result>(use: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      if (this.dead) this.close();
      else
        use(this.remote)
          .then(resolve, reject)
          .finally(() => this.waiting.delete(reject));
    });
  }

  close(): void {
    this.dead = true;
    this.worker.terminate();
    for (const reject of this.waiting) reject(new WorkerDied('The worker that computes the run stopped.'));
    this.waiting.clear();
  }
}

export function openRunWorker(): Channel<RunWorker> {
  const channel = new Channel<RunWorker>(
    new Worker(new URL('../run-worker.ts', import.meta.url), { type: 'module', name: 'run' }),
  );
  const lock = `ionscope-${Math.random()}`;
  // Where there are no locks, only the worker's error event tells of its end.
  channel
    .call((worker) => worker.holdLock(lock))
    .then(() => navigator.locks.request(lock, () => channel.close()))
    .catch(() => {});
  return channel;
}

/** One job on a worker of its own, which leaves the page's run alone. */
export async function onSpareWorker<Result>(use: (remote: Remote<RunWorker>) => Promise<Result>): Promise<Result> {
  const channel = openRunWorker();
  try {
    return await channel.call(use);
  } finally {
    channel.close();
  }
}

let analysis: Channel<AnalysisWorker> | undefined;

export function analyse<Result>(use: (remote: Remote<AnalysisWorker>) => Promise<Result>): Promise<Result> {
  if (!analysis || analysis.dead) {
    analysis = new Channel(
      new Worker(new URL('../analysis-worker.ts', import.meta.url), { type: 'module', name: 'analysis' }),
    );
  }
  return analysis.call(use);
}

export const runTaskOnWorker: RunTask = (name, ...input) =>
  analyse((worker) => Reflect.apply(worker.runTask, undefined, [name, ...input]));
