import { product } from '../../numerics/arrays';
import type { VelocityAxis } from '../../numerics/grid';
import { axisNodes } from '../../numerics/grid';
import { leastVariance } from '../../physics/terms/collisions';
import { BYTES, MOMENTS } from '../types';
import type { Heap } from './heap';
import { type HeapArray, nodeOffset } from './sweeps';

/** What may be done to each node's block, in this order. They are the flags of kernels/blocks.ts. */
export const STAGE = { shear: 1, collide: 2, absorb: 4, marginals: 8, entropy: 16, extremes: 32 };

/** The float64 values that begin `Blocks`. */
const SETTINGS = ['stages', 'relaxedShare', 'leastVariance', 'entropyFloor'] as const;

/** Describes a species' velocity blocks to the kernels, as `Blocks` in kernels/blocks.ts. */
export class Blocks {
  readonly address: number;
  /** The starting mean of f, laid out like one block. */
  readonly background: number;
  /** Its marginals, laid out like those of one node. */
  readonly levels: number;
  /** As [moment][node]. */
  readonly moments: number;
  /** For each node: its entropy, the four values of kernels/extremes.ts, and with one velocity axis its shift in cells. */
  readonly entropies: number;
  readonly extremes: number;
  readonly shifts: number;

  constructor(
    private readonly heap: Heap,
    f: HeapArray,
    marginals: HeapArray,
    velocity: VelocityAxis[],
    nodesPerItem: number,
    absorption: number,
  ) {
    const first = f.sizes.length - velocity.length;
    const nodes = product(f.sizes.slice(0, first));
    const nodeStride = BYTES[f.precision] * f.strides[first - 1];
    this.background = heap.allocate(nodeStride);
    this.levels = heap.allocate(8 * marginals.strides[first - 1]);
    this.entropies = heap.allocate(8 * nodes);
    this.extremes = heap.allocate(32 * nodes);
    this.moments = heap.allocate(8 * MOMENTS * nodes);
    const run = f.sizes[first - 1];
    const padding = (array: HeapArray): number =>
      BYTES[array.precision] * (nodeOffset(array, first, run) - run * array.strides[first - 1]);
    this.shifts = nodesPerItem > 1 ? heap.allocate(8 * (nodes + nodesPerItem)) : 0;
    // The kernels see three axes, of which the last is in memory order. One that is absent has a single cell at rest.
    const axes = [velocity.length > 1 ? 0 : -1, velocity.length > 2 ? 1 : -1, velocity.length - 1].flatMap((axis) =>
      axis < 0
        ? [1, 0, heap.allocate(8)]
        : [
            velocity[axis].cells,
            BYTES[f.precision] * f.strides[first + axis],
            heap.putReals(axisNodes(velocity[axis])),
          ],
    );
    this.address = heap.putIntegers([
      ...Array<number>(2 * SETTINGS.length).fill(0),
      ...[f.address, nodeStride, padding(f), run, nodes, nodesPerItem, velocity.length],
      ...axes,
      heap.putReals(axisNodes(velocity[velocity.length - 1]), f.precision),
      ...[marginals.address, 8 * marginals.strides[first - 1], padding(marginals), 8 * marginals.strides[first + 1]],
      ...[this.background, this.levels, this.entropies, this.extremes, this.moments, this.shifts, absorption],
    ]);
    this.set('leastVariance', leastVariance(velocity));
  }

  set(name: (typeof SETTINGS)[number], value: number): void {
    this.heap.reals[this.address / 8 + SETTINGS.indexOf(name)] = value;
  }
}
