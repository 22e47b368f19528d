// Describes arrays and their shifts to the kernels, in the layouts of kernels/tile.ts and kernels/index.ts.

import { product, range } from '../../numerics/arrays';
import { twiddles } from '../../numerics/fft';
import type { VelocityAxis } from '../../numerics/grid';
import { cellSize } from '../../numerics/grid';
import { smoothingRates } from '../../physics/terms/smoothing';
import type { Advection, Scenario } from '../../scenario/types';
import { BYTES, type Precision, type Streaming } from '../types';
import { loopedPrime } from './fourier/shift';
import type { Heap } from './heap';
import { FEWEST_SHARED_POINTS, type Pool } from './pool';

/** An array in the heap, over the space axes and then the velocity axes. Strides count values. */
export interface HeapArray {
  address: number;
  sizes: number[];
  strides: number[];
  length: number;
  precision: Precision;
}

/** A sweep's place in the heap, and the two axes across its lines. `other` is −1 if there is none. */
export interface Sweep {
  address: number;
  lane: number;
  other: number;
  /** Makes its modes decay for a time from now on. */
  setDuration(duration: number): void;
}

/** Starts streaming an array along one axis. The pool may still be at it on return. */
export type Stream = (streaming: Streaming) => void;

/** The lines of a float64 tile, as in kernels/tile.ts. */
export const LANES = 8;

const DEGREES: Record<Advection, number> = { fourier: 0, spline3: 3, spline5: 5 };

/**
 * Pads rows to whole vectors, and long strides to an odd number of cache lines so that a tile's rows do not collide.
 * Nodes are evenly spaced along the last space axis, and so are those runs of nodes.
 */
export function paddedLayout(
  sizes: number[],
  spaceAxes: number,
  precision: Precision = 'double',
): Omit<HeapArray, 'address'> {
  const line = 64 / BYTES[precision];
  const strides: number[] = [];
  let length = 1;
  for (const size of sizes.toReversed()) {
    strides.unshift(length);
    length *= size;
    if (strides.length > sizes.length - spaceAxes + Number(spaceAxes > 1)) continue;
    if (length > 1) length = (line / 2) * Math.ceil(length / (line / 2));
    if (length >= 8 * line && length % (2 * line) === 0) length += line;
  }
  return { sizes, strides, length, precision };
}

/** Where a node's block starts, in values from the start of an array. */
export function nodeOffset({ sizes, strides }: HeapArray, spaceAxes: number, node: number): number {
  const run = sizes[spaceAxes - 1];
  return Math.floor(node / run) * (strides[spaceAxes - 2] ?? run * strides[0]) + (node % run) * strides[spaceAxes - 1];
}

export function allocateArray(
  heap: Heap,
  sizes: number[],
  spaceAxes: number,
  precision: Precision = 'double',
): HeapArray {
  // With one velocity axis, a tile holds several nodes, and the last may reach past the end.
  const spare = sizes.length === 2 ? LANES * paddedLayout(sizes, spaceAxes).strides[0] : 0;
  const layout = paddedLayout(sizes, spaceAxes, precision);
  // A spline reads whole rows of a tile, however few lines it has.
  return { ...layout, address: heap.allocate(BYTES[precision] * (layout.length + spare) + 64) };
}

/** `rates` makes each mode of a Fourier sweep decay, from the mean up to Nyquist. */
export function putSweep(
  heap: Heap,
  { sizes, strides, precision }: HeapArray,
  method: Advection,
  axis: number,
  lane: number,
  other: number,
  rates?: number[],
): Sweep {
  const cells = sizes[axis];
  const tables = method === 'fourier' ? [heap.putReals(twiddles(cells), precision), loopedPrime(cells)] : [0, 0];
  const extents = [axis, lane, other].flatMap((index) =>
    index < 0 ? [1, 0] : [sizes[index], BYTES[precision] * strides[index]],
  );
  const losses = rates ? heap.allocate(8 * rates.length) : 0;
  let known = Number.NaN;
  const setDuration = (duration: number): void => {
    if (rates && duration !== known)
      heap.reals.set(
        rates.map((rate) => Math.expm1(-rate * duration)),
        losses / 8,
      );
    known = duration;
  };
  return { address: heap.putIntegers([DEGREES[method], ...extents, ...tables, losses]), lane, other, setDuration };
}

/** Lays out `Pass` of kernels/index.ts: for each item, a batch for each of the sweeps. */
export function putPass(heap: Heap, sweeps: Sweep[], items: number): { address: number; batches: number } {
  const batches = heap.allocate(32 * items * sweeps.length);
  const list = heap.putIntegers(sweeps.map(({ address }) => address));
  return { address: heap.putIntegers([sweeps.length, list, batches]), batches };
}

/** Lays out `Job` of kernels/index.ts. */
export const putJob = (heap: Heap, pass: number, blocks = 0): number => heap.putIntegers([pass, blocks]);

export function streamAlong(
  heap: Heap,
  pool: Pool,
  array: HeapArray,
  { space, numerics }: Scenario,
  velocity: VelocityAxis[],
  axis: number,
): Stream {
  const { sizes, strides, precision } = array;
  const speedAxis = space.length + axis;
  const slope = (index: number): number => (index === speedAxis ? cellSize(velocity[axis]) / cellSize(space[axis]) : 0);
  const across = range(sizes.length)
    .filter((index) => index !== axis && sizes[index] > 1)
    .sort((a, b) => strides[b] - strides[a]);
  const lane = across.pop() ?? speedAxis;
  // Keep one axis over for the threads to share.
  const other = across.length > (product(sizes) < FEWEST_SHARED_POINTS ? 0 : 1) ? across[across.length - 1] : -1;
  const rates = numerics.smoothing ? smoothingRates(numerics.smoothing, space[axis]) : undefined;
  const isFourier = numerics.spaceAdvection === 'fourier';
  const sweeps = [putSweep(heap, array, numerics.spaceAdvection, axis, lane, other, isFourier ? rates : undefined)];
  if (rates && !isFourier) sweeps.push(putSweep(heap, array, 'fourier', axis, lane, other, rates));
  const outer = across.filter((index) => index !== other);
  const items = product(outer.map((index) => sizes[index]));
  const pass = putPass(heap, sweeps, items);
  for (let item = 0; item < items; item++) {
    let [address, shift, rest] = [array.address, velocity[axis].min / cellSize(space[axis]), item];
    for (const index of outer.toReversed()) {
      address += BYTES[precision] * strides[index] * (rest % sizes[index]);
      shift += slope(index) * (rest % sizes[index]);
      rest = Math.floor(rest / sizes[index]);
    }
    const batches = [address, shift, slope(lane), slope(other), address, 0, 0, 0].slice(0, 4 * sweeps.length);
    heap.reals.set(batches, pass.batches / 8 + item * batches.length);
  }
  const job = { address: putJob(heap, pass.address), items, points: product(sizes), precision };
  return ({ time, duration }) => {
    pool.finish();
    for (const sweep of sweeps) sweep.setDuration(duration);
    pool.start(job, time);
  };
}
