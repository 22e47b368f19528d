import { product, range } from '../../numerics/arrays';
import { stridesOf } from '../../numerics/grid';
import type { Scenario } from '../../scenario/types';
import { phaseAxes, planCut, type Reduction, reducedSizes } from '../cut';
import type { Cut, Streaming } from '../types';
import type { Commands } from './commands';
import { GROUP, PROJECT, packProjection } from './kernels';
import type { GpuArray, Shifts } from './shifts';
import { arrayFloats, departureOf } from './shifts';

/** Cuts through f, reduced on the GPU so that only the picture comes back. */
export class GpuPictures {
  private plan?: GPUBuffer;
  private readonly sweeps = new Map<string, GpuArray['sweeps']>();
  private scratch?: GPUBuffer;

  constructor(
    private readonly scenario: Scenario,
    private readonly commands: Commands,
    private readonly shifts: Shifts,
  ) {}

  async project(f: GpuArray, background: GPUBuffer, cut: Cut, pending: Streaming): Promise<Float64Array> {
    const spaceAxes = this.scenario.space.length;
    const sizes = phaseAxes(this.scenario, cut.species).map(({ cells }) => cells);
    const [first, second] = planCut(cut, spaceAxes, pending.duration > 0);
    const shown = cut.axes.toReversed();
    const difference = Number(cut.difference) - departureOf(f.velocity);
    let result = f.spare;
    if (pending.duration) {
      const reduced = reducedSizes(sizes, first);
      const key = `${cut.species}:${reduced}`;
      const sweeps = this.sweeps.get(key) ?? new Map();
      this.sweeps.set(key, sweeps);
      const cells = [0, 1, 2].map((axis) => reduced[spaceAxes + axis] ?? 1);
      const array = {
        velocity: f.velocity,
        cells,
        sweeps,
        values: f.spare,
        spare: this.scratchOf(arrayFloats(this.scenario, cells)),
      };
      const kept = this.fastestFirst(sizes).filter((axis) => first[axis] === 'keep');
      this.reduce([f.values, background, array.values], sizes, first, kept, difference);
      this.shifts.stream(array, 0, pending);
      this.reduce([array.values, background, array.spare], reduced, second, shown, 0);
      result = array.spare;
    } else this.reduce([f.values, background, result], sizes, first, shown, difference);
    this.commands.stage(result, sizes[shown[0]] * sizes[shown[1]]);
    return Float64Array.from(await this.commands.read());
  }

  /** The axes in the order of their strides. */
  private fastestFirst(sizes: number[]): number[] {
    const spaceAxes = this.scenario.space.length;
    return range(sizes.length)
      .map((i) => (i + spaceAxes) % sizes.length)
      .reverse();
  }

  private reduce(
    buffers: GPUBuffer[],
    sizes: number[],
    reduction: Reduction,
    kept: number[],
    difference: number,
  ): void {
    const spaceAxes = this.scenario.space.length;
    const nodes = product(sizes.slice(0, spaceAxes));
    const inBlock = stridesOf(sizes).map((stride, axis) => (axis < spaceAxes ? 0 : stride));
    const inArray = [
      ...stridesOf(sizes.slice(0, spaceAxes)),
      ...inBlock.slice(spaceAxes).map((stride) => stride * nodes),
    ];
    const summed = this.fastestFirst(sizes).filter((axis) => reduction[axis] === 'sum');
    const describe = (axes: number[]): number[][] =>
      axes.length ? axes.map((axis) => [sizes[axis], inArray[axis], inBlock[axis], 0]) : [[1, 0, 0, 0]];
    const start = (strides: number[]): number =>
      reduction.reduce<number>((total, rule, axis) => total + (typeof rule === 'number' ? rule * strides[axis] : 0), 0);
    const results = product(kept.map((axis) => sizes[axis]));
    const plan = packProjection({
      results,
      keptCount: kept.length,
      summedCount: summed.length,
      runs: product(summed.slice(1).map((axis) => sizes[axis])),
      start: [start(inArray), start(inBlock)],
      difference,
      kept: describe(kept),
      summed: describe(summed),
    });
    this.plan ??= this.commands.uniform(plan);
    this.commands.write(this.plan, plan);
    this.commands.dispatch(PROJECT, [this.plan, ...buffers], Math.ceil(results / GROUP));
  }

  private scratchOf(count: number): GPUBuffer {
    if (this.scratch && this.scratch.size >= 4 * count) return this.scratch;
    if (this.scratch) this.commands.release(this.scratch);
    this.scratch = this.commands.storage(count);
    return this.scratch;
  }
}
