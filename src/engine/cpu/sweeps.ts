// Describes arrays and their shifts to the kernels, in the layouts of kernels/tile.ts and kernels/index.ts.

import { product, range } from '../../numerics/arrays';
import { radices, twiddles } from '../../numerics/fft';
import type { VelocityAxis } from '../../numerics/grid';
import { cellSize } from '../../numerics/grid';
import type { Advection, Scenario } from '../../scenario/types';
import type { Heap } from './heap';
import { FEWEST_SHARED_POINTS, type Job } from './pool';

/** A float64 array in the heap, over the space axes and then the velocity axes. Strides count values. */
export interface HeapArray {
  address: number;
  sizes: number[];
  strides: number[];
  length: number;
}

/** A sweep's place in the heap, and the two axes across its lines. `other` is −1 if there is none. */
export interface Sweep {
  address: number;
  lane: number;
  other: number;
}

const DEGREES: Record<Advection, number> = { fourier: 0, spline3: 3, spline5: 5 };

/**
 * Pads rows to whole vectors, and long strides to an odd number of cache lines so that a tile's rows do not collide.
 * Nodes stay evenly spaced, whatever the number of space axes.
 */
export function paddedLayout(sizes: number[], spaceAxes: number): Omit<HeapArray, 'address'> {
  const strides: number[] = [];
  let length = 1;
  for (const size of sizes.toReversed()) {
    strides.unshift(length);
    length *= size;
    if (strides.length > sizes.length - spaceAxes) continue;
    if (length > 1) length = 4 * Math.ceil(length / 4);
    if (length >= 64 && length % 16 === 0) length += 8;
  }
  return { sizes, strides, length };
}

export function allocateArray(heap: Heap, sizes: number[], spaceAxes: number): HeapArray {
  const layout = paddedLayout(sizes, spaceAxes);
  return { ...layout, address: heap.allocate(8 * layout.length) };
}

const bothWays = (table: Float64Array): number[] => [...table, ...table.map((part, i) => (i % 2 ? -part : part))];

export function putSweep(
  heap: Heap,
  { sizes, strides }: HeapArray,
  method: Advection,
  axis: number,
  lane: number,
  other: number,
): Sweep {
  const cells = sizes[axis];
  const tables =
    method === 'fourier'
      ? [heap.putReals(bothWays(twiddles(cells))), heap.putIntegers([...radices(cells), 0])]
      : [0, 0];
  const extents = [axis, lane, other].flatMap((index) => (index < 0 ? [1, 0] : [sizes[index], 8 * strides[index]]));
  return { address: heap.putIntegers([DEGREES[method], ...extents, ...tables]), lane, other };
}

export function putJob(heap: Heap, sweeps: Sweep[], batches: number, blocks = 0): number {
  return heap.putIntegers([sweeps.length, heap.putIntegers(sweeps.map(({ address }) => address)), batches, blocks]);
}

/** One job for each space axis. Run with the time as its scale, it streams the array along that axis. */
export function streamJobs(
  heap: Heap,
  array: HeapArray,
  { space, numerics }: Scenario,
  velocity: VelocityAxis[],
): Job[] {
  const { sizes, strides } = array;
  return space.map((spaceAxis, axis) => {
    const speedAxis = space.length + axis;
    const slope = (index: number): number => (index === speedAxis ? cellSize(velocity[axis]) / cellSize(spaceAxis) : 0);
    const across = range(sizes.length)
      .filter((index) => index !== axis && sizes[index] > 1)
      .sort((a, b) => strides[b] - strides[a]);
    const lane = across.pop() ?? speedAxis;
    // Keep one axis over for the threads to share.
    const other =
      across.length > (product(sizes) < FEWEST_SHARED_POINTS ? 0 : 1)
        ? (across.findLast((index) => index !== speedAxis) ?? -1)
        : -1;
    const sweep = putSweep(heap, array, numerics.spaceAdvection, axis, lane, other);
    const outer = across.filter((index) => index !== other);
    const items = product(outer.map((index) => sizes[index]));
    const batches = heap.allocate(32 * items);
    for (let item = 0; item < items; item++) {
      let [address, shift, rest] = [array.address, velocity[axis].min / cellSize(spaceAxis), item];
      for (const index of outer.toReversed()) {
        address += 8 * strides[index] * (rest % sizes[index]);
        shift += slope(index) * (rest % sizes[index]);
        rest = Math.floor(rest / sizes[index]);
      }
      heap.reals.set([address, shift, slope(lane), 0], batches / 8 + 4 * item);
    }
    return { address: putJob(heap, [sweep], batches), items, points: product(sizes) };
  });
}
