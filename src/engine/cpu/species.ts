import { product, range, rows } from '../../numerics/arrays';
import type { VelocityAxis } from '../../numerics/grid';
import { axisNodes, cellSize, cellVolume, nodeCount } from '../../numerics/grid';
import { shearAxes } from '../../numerics/shears';
import type { Scenario } from '../../scenario/types';
import { type BlockSource, type Extremes, MOMENTS } from '../types';
import type { Heap } from './heap';
import type { Job } from './pool';
import { allocateArray, type HeapArray, putJob, putSweep, type Sweep, streamJobs } from './sweeps';

/** The marginals, indexed as [node][v₁][weight]. In memory v₁ comes last, so that no lane of a tile is wasted. */
function allocateMarginals(heap: Heap, spaceSizes: number[], velocity: VelocityAxis[]): HeapArray {
  const array = allocateArray(
    heap,
    [...spaceSizes, velocity.length === 3 ? 6 : 3, velocity[0].cells],
    spaceSizes.length,
  );
  const swapped = (list: number[]): number[] => [...list.slice(0, -2), ...list.slice(-2).reverse()];
  return { ...array, sizes: swapped(array.sizes), strides: swapped(array.strides) };
}

/** One species' f in the heap, as [node][v₁][v₂][v₃], and the jobs that work on it. */
export class CpuSpecies {
  readonly f: HeapArray;
  readonly moments: Float64Array[];
  readonly jobs: { stream: Job[]; streamMarginals: Job[]; marginals: Job; shear: Job };
  private readonly velocity: VelocityAxis[];
  readonly marginals: HeapArray;
  private readonly shears: { axis: number; sweep: Sweep }[];
  private readonly batches: number;
  private readonly nodes: number;
  /** The index of v₁ among all axes. */
  private readonly first: number;
  private readonly speeds: Float64Array;
  private readonly cellSizes: number[];

  constructor(
    private readonly heap: Heap,
    scenario: Scenario,
    index: number,
  ) {
    const { velocity } = scenario.species[index];
    const spaceSizes = scenario.space.map(({ cells }) => cells);
    const first = spaceSizes.length;
    const nodes = product(spaceSizes);
    [this.velocity, this.nodes, this.first] = [velocity, nodes, first];
    this.speeds = axisNodes(velocity[0]);
    this.cellSizes = velocity.map(cellSize);
    this.moments = rows(MOMENTS, nodes);
    this.f = allocateArray(heap, [...spaceSizes, ...velocity.map(({ cells }) => cells)], first);
    this.marginals = allocateMarginals(heap, spaceSizes, velocity);

    this.shears = shearAxes(velocity.length).map((axis) => {
      const [lane, other = -1] = range(velocity.length)
        .filter((i) => i !== axis)
        .map((i) => first + i)
        .reverse();
      return { axis, sweep: putSweep(heap, this.f, scenario.numerics.velocityAdvection, first + axis, lane, other) };
    });
    this.batches = heap.allocate(32 * nodes * this.shears.length);

    const { strides } = this.f;
    const last = velocity[velocity.length - 1];
    const middle =
      velocity.length === 3
        ? [velocity[1].cells, 8 * strides[first + 1], heap.putReals(axisNodes(velocity[1]))]
        : [0, 0, 0];
    const blocks = heap.putIntegers([
      ...[this.f.address, 8 * strides[first - 1], velocity[0].cells, 8 * strides[first]],
      ...middle,
      ...[32 * Math.ceil(last.cells / 4), heap.putReals(axisNodes(last))],
      ...[this.marginals.address, 8 * this.marginals.strides[first - 1], 8 * this.marginals.strides[first + 1]],
    ]);
    const perNode = (sweeps: Sweep[]): Job => ({
      address: putJob(heap, sweeps, this.batches, blocks),
      items: nodes,
      points: nodes * nodeCount(velocity),
    });
    this.jobs = {
      stream: streamJobs(heap, this.f, scenario, velocity),
      streamMarginals: first === 1 ? streamJobs(heap, this.marginals, scenario, velocity) : [],
      marginals: perNode([]),
      shear: perNode(this.shears.map(({ sweep }) => sweep)),
    };
  }

  /** Sets what the shear job does at a node, from shears as `writeShears` gives them. */
  setShears(node: number, shears: Float64Array): void {
    const { velocity, cellSizes, first } = this;
    const { reals } = this.heap;
    for (let i = 0; i < this.shears.length; i++) {
      const { axis, sweep } = this.shears[i];
      const at = this.batches / 8 + 4 * (node * this.shears.length + i);
      let corner = shears[4 * i + 3];
      for (let j = 0; j < velocity.length; j++) corner += shears[4 * i + j] * velocity[j].min;
      const lane = sweep.lane - first;
      const other = sweep.other - first;
      reals[at] = this.f.address + 8 * node * this.f.strides[first - 1];
      reals[at + 1] = corner / cellSizes[axis];
      reals[at + 2] = (shears[4 * i + lane] * cellSizes[lane]) / cellSizes[axis];
      reals[at + 3] = other < 0 ? 0 : (shears[4 * i + other] * cellSizes[other]) / cellSizes[axis];
    }
  }

  /** Sums the marginals into `moments`. */
  takeMoments(): void {
    const { speeds, moments } = this;
    const { reals } = this.heap;
    const volume = cellVolume(this.velocity);
    const gap = this.marginals.strides[this.first + 1] | 0;
    const flat = this.velocity.length < 3;
    for (let node = 0; node < this.nodes; node++) {
      let at = (this.marginals.address >> 3) + Math.imul(node, this.marginals.strides[this.first - 1]);
      let n = 0;
      let v1 = 0;
      let v2 = 0;
      let v3 = 0;
      let v11 = 0;
      let v22 = 0;
      let v33 = 0;
      let v12 = 0;
      let v13 = 0;
      let v23 = 0;
      for (let i = 0; i < speeds.length; i++, at++) {
        const v = speeds[i];
        const plain = reals[at];
        const second = reals[at + gap];
        n += plain;
        v1 += v * plain;
        v11 += v * v * plain;
        v2 += second;
        v12 += v * second;
        v22 += reals[at + 2 * gap];
        if (flat) continue;
        v3 += reals[at + 3 * gap];
        v13 += v * reals[at + 3 * gap];
        v23 += reals[at + 4 * gap];
        v33 += reals[at + 5 * gap];
      }
      const sums = [n, v1, v2, v3, v11, v22, v33, v12, v13, v23];
      for (let m = 0; m < MOMENTS; m++) moments[m][node] = volume * sums[m];
    }
  }

  load(blocks: BlockSource): void {
    blocks((node, block) => {
      const { reals } = this.heap;
      this.forEachRow(node, (at, offset, count) => {
        for (let i = 0; i < count; i++) reals[at + i] = block[offset + i];
      });
    });
  }

  read(): Float64Array {
    const size = nodeCount(this.velocity);
    const values = new Float64Array(this.nodes * size);
    for (let node = 0; node < this.nodes; node++) {
      this.forEachRow(node, (at, offset, count) =>
        values.set(this.heap.reals.subarray(at, at + count), node * size + offset),
      );
    }
    return values;
  }

  extremes(): Extremes {
    const { reals } = this.heap;
    const found = { most: 0, edge: 0, total: 0, size: 0 };
    for (let node = 0; node < this.nodes; node++) {
      this.forEachRow(node, (at, _offset, count, onFace) => {
        let most = 0;
        let total = 0;
        let size = 0;
        for (let i = at; i < at + count; i++) {
          const magnitude = Math.abs(reals[i]);
          if (magnitude > most) most = magnitude;
          total += reals[i];
          size += magnitude;
        }
        found.most = Math.max(found.most, most);
        found.edge = Math.max(
          found.edge,
          onFace ? most : Math.max(Math.abs(reals[at]), Math.abs(reals[at + count - 1])),
        );
        found.total += total;
        found.size += size;
      });
    }
    const { most, edge, total, size } = found;
    return { most, edge, negative: (size - total) / (size + total || 1) };
  }

  /** Visits a block's rows with their index in the heap and in a C-order block, and whether they lie on a face of the box. */
  private forEachRow(node: number, visit: (at: number, offset: number, count: number, onFace: boolean) => void): void {
    const { velocity, first } = this;
    const { strides, address } = this.f;
    const count = velocity[velocity.length - 1].cells;
    const middle = velocity.length === 3 ? velocity[1].cells : 1;
    for (let i = 0; i < velocity[0].cells; i++) {
      for (let j = 0; j < middle; j++) {
        const onFace = i % (velocity[0].cells - 1) === 0 || (middle > 1 && j % (middle - 1) === 0);
        visit(
          address / 8 + node * strides[first - 1] + i * strides[first] + j * strides[first + 1],
          (i * middle + j) * count,
          count,
          onFace,
        );
      }
    }
  }
}
