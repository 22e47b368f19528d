import { product } from '../../numerics/arrays';
import { twiddles } from '../../numerics/fft';
import type { VelocityAxis } from '../../numerics/grid';
import { cellSize, cellVolume, nodeCount, stridesOf } from '../../numerics/grid';
import type { Advection, Scenario } from '../../scenario/types';
import { type Commands, floats, padded, type Word } from './commands';
import { type FourierVariant, fourierKernel, fourierVariants, GROUP, SPLINE, shiftRadices } from './kernels';

const NO_SHEARS = 0xffffffff;

/** A float32 array stored as [v₁][v₂][v₃][node], with a spare of its size. A spline shift exchanges the two. */
export interface GpuArray {
  values: GPUBuffer;
  spare: GPUBuffer;
  /** The velocity grid that it comes from. */
  velocity: VelocityAxis[];
  /** Its own three sizes in velocity: 1 along an axis that is absent or summed over. */
  cells: number[];
  uniforms: Map<string, GPUBuffer>;
}

/** The words of `Grid` in shaders/grid.wgsl. */
export function gridWords({ velocity, cells }: GpuArray, nodes: number, momentsAt = 0): Word[] {
  const three = (value: (axis: VelocityAxis) => number): number[] =>
    [0, 1, 2].map((i) => (velocity[i] ? value(velocity[i]) : 0));
  return [
    ...[...cells, nodes],
    ...[...stridesOf([...cells, nodes]).slice(0, 3), 3 * (velocity.length - 1)],
    ...floats(...three(({ min }) => min), cellVolume(velocity), ...three(cellSize)),
    momentsAt,
  ];
}

/** For each pass of a transform: its radix, the product of the radices before it, and its number of groups. */
export function passWords(all: number[]): Word[] {
  return padded(
    all.flatMap((radix, i) => [radix, product(all.slice(0, i)), product(all.slice(i + 1)), 0]),
    48,
  );
}

interface Line {
  method: Advection;
  cells: number;
  stride: number;
  /** Turns the shift into cells. */
  scale: number;
  /** The velocity axis whose value is the shift, when streaming. */
  speedAxis?: number;
  /** Where the shift's factors start in the buffer of shears, when shearing. */
  shears?: number;
}

/** Dispatches shifts of whole arrays along one axis. */
export class Shifts {
  private readonly tables = new Map<number, GPUBuffer>();
  private readonly nodes: number;

  constructor(
    private readonly scenario: Scenario,
    private readonly commands: Commands,
    private readonly shears: GPUBuffer,
    private readonly forced?: FourierVariant,
  ) {
    this.nodes = nodeCount(scenario.space);
  }

  stream(array: GpuArray, time: number): void {
    for (const [axis, line] of this.streamLines(time).entries()) this.shift(array, `stream ${axis} ${time}`, line);
  }

  shear(array: GpuArray, axis: number, shears: number): void {
    this.shift(array, `shear ${shears}`, this.shearLine(array, axis, shears));
  }

  /** Times the Fourier kernels that can serve this array, unless this device has met their shapes before. */
  async tune(array: GpuArray): Promise<void> {
    const { commands } = this;
    const lines = [
      ...this.streamLines(0),
      ...array.velocity.map((_, axis) => ({ ...this.shearLine(array, axis, 0), scale: 0 })),
    ];
    for (const line of lines) {
      const variants = fourierVariants(line.cells);
      if (this.forced || line.method !== 'fourier' || variants.length < 2 || commands.gpu.variants.has(shapeOf(line)))
        continue;
      const times = variants.map(() => 0);
      // More lines are taken until the difference is clear. The first round compiles the kernels.
      for (let points = 2 ** 10; points <= 2 ** 24 && (points < 2 ** 16 || Math.max(...times) < 15); points *= 8) {
        for (const [i, variant] of variants.entries()) {
          const start = performance.now();
          const size = product(array.cells) * this.nodes;
          for (let done = 0; done < points && done < 64 * size; done += size)
            this.shift(array, `tune ${shapeOf(line)}`, line, variant, points);
          commands.stage(array.values, 1);
          await commands.read();
          times[i] = performance.now() - start;
        }
      }
      commands.gpu.variants.set(shapeOf(line), variants[times.indexOf(Math.min(...times))]);
    }
  }

  private streamLines(time: number): Line[] {
    const { space, numerics } = this.scenario;
    return stridesOf(space.map(({ cells }) => cells)).map((stride, speedAxis) => {
      const axis = space[speedAxis];
      return { method: numerics.spaceAdvection, cells: axis.cells, stride, scale: time / cellSize(axis), speedAxis };
    });
  }

  private shearLine({ cells, velocity }: GpuArray, axis: number, shears: number): Line {
    const method = this.scenario.numerics.velocityAdvection;
    return {
      method,
      cells: cells[axis],
      stride: stridesOf([...cells, this.nodes])[axis],
      scale: 1 / cellSize(velocity[axis]),
      shears,
    };
  }

  private shift(array: GpuArray, name: string, line: Line, variant = this.forced, mostPoints = Infinity): void {
    const { commands, nodes } = this;
    const { method, cells } = line;
    const lines = (product(array.cells) * nodes) / cells;
    let uniform = array.uniforms.get(name);
    if (!uniform) {
      uniform = commands.uniform([
        ...gridWords(array, nodes),
        ...floats(...[0, 1, 2, 3].map((axis) => Number(axis === line.speedAxis))),
        ...[cells, line.stride, lines, line.shears ?? NO_SHEARS],
        ...[...floats(line.scale), { fourier: shiftRadices(cells).length, spline3: 3, spline5: 5 }[method], 0, 0],
        ...passWords(shiftRadices(cells)),
      ]);
      array.uniforms.set(name, uniform);
    }
    const table = this.tables.get(cells) ?? commands.storage(Float32Array.from(twiddles(cells)));
    this.tables.set(cells, table);
    const { kernel, linesPerGroup } =
      method === 'fourier'
        ? fourierKernel(variant ?? commands.gpu.variants.get(shapeOf(line)) ?? fourierVariants(cells)[0], cells)
        : { kernel: SPLINE, linesPerGroup: GROUP };
    const groups = Math.ceil(Math.min(lines, mostPoints / cells) / linesPerGroup);
    commands.dispatch(kernel, [uniform, array.values, array.spare, this.shears, table], groups);
    if (method !== 'fourier') [array.values, array.spare] = [array.spare, array.values];
  }
}

function shapeOf({ cells, stride }: Line): string {
  return `${cells} ${stride === 1 ? 'contiguous' : 'strided'}`;
}
