import { EngineFailure, PRECISIONS, type Precision } from '../types';
import type { Heap } from './heap';
import type { Kernels } from './kernels';

/** What a helper thread is handed. */
export interface HelperData {
  /** In the order of `PRECISIONS`. The single one may be left out. */
  modules: Kernels[];
  memory: WebAssembly.Memory;
  control: number;
  scratch: number;
  room: number;
  /** A thread claims one part in this many of the items that are left: long runs at first, and single items last. */
  parts: number;
}

export interface Threads {
  count: number;
  /** They take every core, and leave none to a page that draws. */
  crowd?: boolean;
  /** Starts a thread that calls the function in `source` with `data`. The thread ends when that returns. */
  start(source: string, data: HelperData): void;
  /** Waits for the threads so far, where they would not start while this one is busy. */
  started?(): Promise<unknown>;
}

/** Work in the heap, laid out as `Job` in kernels/index.ts. */
export interface Job {
  address: number;
  items: number;
  points: number;
  precision: Precision;
}

type RunItem = (job: number, item: number, scale: number, scratch: number, room: number) => void;

// The control block: these integers, then the job's scale as a float64 at byte 24.
const [TURN, UNCLAIMED, UNFINISHED, JOB, MODULE] = [0, 1, 2, 3, 4];
/** Below this many points, waking the helpers costs more than it saves. */
export const FEWEST_SHARED_POINTS = 40_000;
/** A thread looks this many times before it sleeps: the gaps within a step are shorter than a waking takes. */
const SPIN_CHECKS = 300_000;
const TIMEOUT_MS = 60_000;

/** Text, so that no bundler needs to know about a second entry point. It mirrors `Pool.finish`. */
const HELPER = `({ modules, memory, control, scratch, room, parts }) => {
  const link = (module, fourier) => new WebAssembly.Instance(module, { env: { memory }, fourier }).exports;
  const runItems = modules.map(({ sweeps, fourier }) => link(sweeps, link(fourier, {})).runItem);
  const slots = new Int32Array(memory.buffer, control, 5);
  const scale = new Float64Array(memory.buffer, control + 24, 1);
  for (let turn; (turn = Atomics.load(slots, ${TURN})) >= 0; Atomics.wait(slots, ${TURN}, turn)) {
    for (;;) {
      const share = Math.max(1, Math.floor(Atomics.load(slots, ${UNCLAIMED}) / parts));
      const end = Atomics.sub(slots, ${UNCLAIMED}, share);
      if (end <= 0) break;
      const count = Math.min(share, end);
      for (let item = end - count; item < end; item++) runItems[slots[${MODULE}]](slots[${JOB}], item, scale[0], scratch, room);
      if (Atomics.sub(slots, ${UNFINISHED}, count) === count) Atomics.notify(slots, ${UNFINISHED});
    }
    for (let spin = ${SPIN_CHECKS}; spin && Atomics.load(slots, ${TURN}) === turn; spin--);
  }
}`;

/** Hands a job's items to whichever thread is free. Items share nothing, so results do not depend on the threads. */
export class Pool {
  /** That of kernels/moments.ts, on this thread, whatever the helpers are doing. */
  readonly takeMoments: (blocks: number, volume: number) => void;
  private readonly runItems: RunItem[];
  private readonly scratch: number;
  private readonly room: number;
  private readonly parts: number;
  private readonly control?: { slots: Int32Array; scale: Float64Array };

  constructor(modules: Kernels[], heap: Heap, longestLine: number, threads?: Threads) {
    const { memory } = heap;
    const link = (module: WebAssembly.Module, fourier: WebAssembly.Exports): WebAssembly.Exports =>
      new WebAssembly.Instance(module, { env: { memory }, fourier }).exports;
    const linked = modules.map(({ sweeps, fourier }) => link(sweeps, link(fourier, {})));
    this.runItems = linked.map(({ runItem }) => runItem as RunItem);
    this.takeMoments = linked[0].takeMoments as Pool['takeMoments'];
    this.room = 64 * (longestLine + 9);
    this.scratch = heap.allocate(4 * this.room);
    this.parts = 2 * (threads?.count ?? 1);
    if (!threads) return;
    const control = heap.allocate(64);
    this.control = {
      slots: new Int32Array(memory.buffer, control, 5),
      scale: new Float64Array(memory.buffer, control + 24, 1),
    };
    for (let helper = 1; helper < threads.count; helper++) {
      // A page apart, so that one core's prefetching does not take another's tiles.
      const scratch = heap.allocate(4 * this.room + 8192) + 4096;
      threads.start(HELPER, { modules, memory, control, scratch, room: this.room, parts: this.parts });
    }
  }

  run(job: Job, scale = 1): void {
    this.start(job, scale);
    this.finish();
  }

  /** Sets the helpers to work, and leaves this thread free until `finish` or the next job. */
  start({ address, items, points, precision }: Job, scale = 1): void {
    this.finish();
    const module = PRECISIONS.indexOf(precision);
    if (!this.control || points < FEWEST_SHARED_POINTS) {
      for (let item = 0; item < items; item++) this.runItems[module](address, item, scale, this.scratch, this.room);
      return;
    }
    const { slots } = this.control;
    this.control.scale[0] = scale;
    slots[JOB] = address;
    slots[MODULE] = module;
    Atomics.store(slots, UNFINISHED, items);
    Atomics.store(slots, UNCLAIMED, items);
    Atomics.store(slots, TURN, (slots[TURN] + 1) % 2 ** 30);
    Atomics.notify(slots, TURN);
  }

  finish(): void {
    if (!this.control) return;
    const { slots, scale } = this.control;
    while (Atomics.load(slots, UNCLAIMED) > 0) {
      const share = Math.max(1, Math.floor(Atomics.load(slots, UNCLAIMED) / this.parts));
      const end = Atomics.sub(slots, UNCLAIMED, share);
      if (end <= 0) break;
      const count = Math.min(share, end);
      for (let item = end - count; item < end; item++)
        this.runItems[slots[MODULE]](slots[JOB], item, scale[0], this.scratch, this.room);
      Atomics.sub(slots, UNFINISHED, count);
    }
    for (let spin = SPIN_CHECKS; spin && Atomics.load(slots, UNFINISHED); spin--);
    for (let left = Atomics.load(slots, UNFINISHED); left; left = Atomics.load(slots, UNFINISHED)) {
      const stuck = Atomics.wait(slots, UNFINISHED, left, TIMEOUT_MS) === 'timed-out' && slots[UNFINISHED] === left;
      if (stuck) throw new EngineFailure('A computing thread stopped answering.');
    }
  }

  dispose(): void {
    if (!this.control) return;
    Atomics.store(this.control.slots, TURN, -1);
    Atomics.notify(this.control.slots, TURN);
  }
}
