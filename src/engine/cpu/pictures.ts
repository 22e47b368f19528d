import type { Scenario } from '../../scenario/types';
import { pictureStrides, planCut, project, projectUniform, reducedSizes, type Strided } from '../cut';
import { BYTES, type Cut, type Streaming } from '../types';
import type { Heap } from './heap';
import type { Pool } from './pool';
import type { CpuSpecies } from './species';
import type { Stream } from './sweeps';
import { allocateArray, type HeapArray, streamAlong } from './sweeps';

const KEPT_STARTS = 16;

/** Cuts through f. What has to be streamed first goes through a scratch array, made once for each shape. */
export class CpuPictures {
  private readonly scratch = new Map<string, { array: HeapArray; stream: Stream }>();

  /** The starting picture of each recent cut. */
  private readonly starts = new Map<string, Float64Array>();

  constructor(
    private readonly scenario: Scenario,
    private readonly heap: Heap,
    private readonly pool: Pool,
  ) {}

  project(
    species: CpuSpecies,
    background: Float64Array,
    cut: Cut,
    pending: Streaming,
    spare?: Float64Array,
  ): Float64Array {
    const spaceAxes = this.scenario.space.length;
    const summed =
      cut.at.length > spaceAxes + 1 &&
      cut.at.every((index, axis) => axis <= spaceAxes || (index === null && !cut.axes.includes(axis)));
    const length = species.f.sizes[cut.axes[0]] * species.f.sizes[cut.axes[1]];
    const picture = spare?.length === length ? spare.fill(0) : new Float64Array(length);
    if (summed) this.addMarginals(species.marginals, cut, picture);
    else this.addDistribution(species.f, cut, pending, picture);
    if (!cut.difference) return picture;
    const key = JSON.stringify(cut);
    if (this.starts.size > KEPT_STARTS) this.starts.clear();
    const start = this.starts.get(key) ?? projectUniform(cut, species.f.sizes, spaceAxes, background);
    this.starts.set(key, start);
    for (let i = 0; i < picture.length; i++) picture[i] -= start[i];
    return picture;
  }

  /** The first marginal is f summed over v₂ and v₃, and is already streamed. */
  private addMarginals(marginals: HeapArray, cut: Cut, picture: Float64Array): void {
    const sizes = marginals.sizes.slice(0, -1);
    const [reduction] = planCut(cut, this.scenario.space.length, false);

    project(this.view({ ...marginals, sizes }), reduction, picture, pictureStrides(cut, sizes));
  }

  private addDistribution(f: HeapArray, cut: Cut, pending: Streaming, picture: Float64Array): void {
    const [first, second] = planCut(cut, this.scenario.space.length, pending.duration > 0);

    const strides = pictureStrides(cut, f.sizes);
    if (!pending.duration) {
      project(this.view(f), first, picture, strides);
      return;
    }
    const { array, stream } = this.scratchFor(cut.species, reducedSizes(f.sizes, first), f);
    const reduced = this.view(array);
    if (array.length === f.length && first.every((rule) => rule === 'keep')) reduced.values.set(this.view(f).values);
    else project(this.view(f), first, reduced.values.fill(0), array.strides);
    stream(pending);
    this.pool.finish();
    project(reduced, second, picture, strides);
  }

  private view({ address, length, sizes, strides, precision }: HeapArray): Strided {
    const first = address / BYTES[precision];
    return { values: this.heap.values(precision).subarray(first, first + length), sizes, strides };
  }

  private scratchFor(species: number, sizes: number[], f: HeapArray): { array: HeapArray; stream: Stream } {
    const { heap, scenario } = this;
    const key = `${species}:${sizes}`;
    const known = this.scratch.get(key);
    if (known) return known;
    // Sums need float64, or a small wave is lost in them.
    const isWhole = sizes.every((size, axis) => size === f.sizes[axis]);
    const array = allocateArray(heap, sizes, scenario.space.length, isWhole ? f.precision : 'double');
    const made = {
      array,
      stream: streamAlong(heap, this.pool, array, scenario, scenario.species[species].velocity, 0),
    };
    this.scratch.set(key, made);
    return made;
  }
}
