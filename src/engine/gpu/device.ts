import { largest, product, range } from '../../numerics/arrays';
import type { VelocityAxis } from '../../numerics/grid';
import { nodeCount } from '../../numerics/grid';
import { shearAxes } from '../../numerics/shears';
import { sampleProfile } from '../../scenario/profile';
import type { Scenario } from '../../scenario/types';
import {
  type Background,
  type BlockSource,
  type Cut,
  type Device,
  type EngineInfo,
  type EngineState,
  type Extremes,
  type KickField,
  MOMENTS,
  type Sample,
} from '../types';
import { Commands } from './commands';
import type { Gpu } from './gpu';
import { EXTREMES, type FourierVariant, GROUP, MARGINALS, MOMENT_SUMS } from './kernels';
import { GpuPictures } from './pictures';
import { type GpuArray, gridWords, Shifts } from './shifts';
import { GpuSolver, momentsStart, STATUS } from './solver';

interface GpuSpecies {
  f: GpuArray;
  marginals: GpuArray;
  background: GPUBuffer;
  grid: GPUBuffer;
}

/** Bytes of the largest buffer that a scenario needs. */
export function largestBuffer({ space, species }: Scenario): number {
  return (
    4 *
    nodeCount(space) *
    Math.max(
      48,
      20 * species.length,
      ...species.map(({ velocity }) => Math.max(nodeCount(velocity), 6 * velocity[0].cells)),
    )
  );
}

/** `variant` fixes the Fourier kernel, which is otherwise chosen by a short timing. */
export async function createGpuDevice(scenario: Scenario, gpu: Gpu, variant?: FourierVariant): Promise<GpuDevice> {
  const commands = new Commands(gpu);
  try {
    const device = new GpuDevice(scenario, commands, variant);
    await device.shifts.tune(device.species[0].f);
    return device;
  } catch (error) {
    commands.dispose();
    throw error;
  }
}

/** Float32, with all of a step in WGSL. */
export class GpuDevice implements Device {
  readonly info: EngineInfo;
  readonly species: GpuSpecies[];
  readonly shifts: Shifts;
  private readonly nodes: number;
  private readonly state: GPUBuffer;
  private readonly shears: GPUBuffer;
  private readonly shearAxes: number[];
  private readonly pictures: GpuPictures;
  /** With one space axis and no B, none arises, and only v₁ is ever pushed. */
  private readonly electrostatic: boolean;
  private background!: Background;
  private solver!: GpuSolver;

  constructor(
    private readonly scenario: Scenario,
    readonly commands: Commands,
    variant?: FourierVariant,
  ) {
    const { space, species, magneticField } = scenario;
    const nodes = nodeCount(space);
    this.nodes = nodes;
    this.info = { kind: 'gpu', detail: commands.gpu.name, epsilon: 2 ** -24 };
    this.shearAxes = shearAxes(species[0].velocity.length);
    this.electrostatic =
      space.length === 1 && magneticField.every((profile) => !largest(sampleProfile(profile, space)));
    const allocate = (velocity: VelocityAxis[], cells: number[]): GpuArray => {
      const [values, spare] = [0, 1].map(() => commands.storage(nodes * product(cells)));
      return { values, spare, velocity, cells, uniforms: new Map() };
    };
    this.species = species.map(({ velocity }, index) => {
      const f = allocate(
        velocity,
        [0, 1, 2].map((axis) => velocity[axis]?.cells ?? 1),
      );
      return {
        f,
        marginals: allocate(velocity, [velocity[0].cells, 3 * (velocity.length - 1), 1]),
        background: commands.storage(nodeCount(velocity)),
        grid: commands.uniform(gridWords(f, nodes, momentsStart(nodes, index))),
      };
    });
    this.state = commands.storage(momentsStart(nodes, species.length));
    this.shears = commands.storage(4 * nodes * this.shearAxes.length * species.length);
    this.shifts = new Shifts(scenario, commands, this.shears, variant);
    this.pictures = new GpuPictures(scenario, commands, this.shifts);
  }

  loadDistribution(species: number, blocks: BlockSource): void {
    const { values } = this.species[species].f;
    const all = new Float32Array(values.size / 4);
    blocks((node, block) => {
      for (let cell = 0; cell < block.length; cell++) all[cell * this.nodes + node] = block[cell];
    });
    this.commands.write(values, all);
  }

  loadFields(departures: Float64Array): void {
    this.commands.write(this.state, Float32Array.from(departures), STATUS);
  }

  setBackground(background: Background): void {
    this.background = background;
    for (const [index, block] of background.distributions.entries())
      this.commands.write(this.species[index].background, Float32Array.from(block));
    this.solver = new GpuSolver(this.scenario, this.commands, background, this.state, this.shears);
  }

  stream(time: number): void {
    for (const { f } of this.species) this.shifts.stream(f, time);
  }

  streamMarginals(time: number): void {
    for (const { marginals } of this.species) this.shifts.stream(marginals, time);
  }

  takeMarginals(): void {
    for (const { grid, f, background, marginals } of this.species) {
      this.commands.dispatch(MARGINALS, [grid, f.values, background, marginals.values], this.groups(f.cells[0]));
    }
  }

  accelerate(dt: number): void {
    this.takeMoments();
    this.solver.solve(dt);
    this.shear((_, axis) => axis === 0 || !this.electrostatic);
    this.takeMarginals();
  }

  kick(velocity: KickField): void {
    const shears = new Float32Array(this.shears.size / 4);
    for (let at = 0; at < shears.length / 4; at++) {
      const shear = Math.floor(at / this.nodes) % this.shearAxes.length;
      shears[4 * at + 3] = velocity[shear]?.[at % this.nodes] ?? 0;
    }
    this.commands.write(this.shears, shears);
    this.shear((shear) => shear < velocity.length && largest(velocity[shear]) > 0);
  }

  record(): void {
    this.takeMoments();
    this.commands.stage(this.state, this.state.size / 4);
    this.commands.open().clearBuffer(this.state, 0, 4 * STATUS);
  }

  async collect(): Promise<Sample[]> {
    const { nodes, background } = this;
    const all = await this.commands.read();
    const length = this.state.size / 4;
    return range(all.length / length).map((index) => {
      const first = index * length;
      const whole = (start: number, means: number[]): Float64Array[] =>
        means.map((mean, i) => {
          const at = first + start + i * nodes;
          return new Float64Array(all.subarray(at, at + nodes)).map((value) => value + mean);
        });
      return {
        iterations: all[first],
        converged: all[first + 1] === 0,
        fields: whole(STATUS, background.fields),
        moments: background.moments.map((means, species) => whole(momentsStart(nodes, species), means)),
      };
    });
  }

  project(cut: Cut, pendingStreamTime: number): Promise<Float64Array> {
    const { f, background } = this.species[cut.species];
    return this.pictures.project(f, background, cut, pendingStreamTime);
  }

  async extremes(species: number): Promise<Extremes> {
    const { grid, f } = this.species[species];
    this.commands.dispatch(EXTREMES, [grid, f.values, f.spare], this.groups(f.cells[0]));
    this.commands.stage(f.spare, 4 * this.nodes * f.cells[0]);
    const found = await this.commands.read();
    const all = [0, 0, 0, 0];
    for (let i = 0; i < found.length; i++)
      all[i % 4] = i % 4 < 2 ? Math.max(all[i % 4], found[i]) : all[i % 4] + found[i];
    return { most: all[0], edge: all[1], negative: all[2] / (all[3] || 1) };
  }

  async read(): Promise<Omit<EngineState, 'pendingStreamTime'>> {
    const { nodes, commands } = this;
    const distributions: Float32Array[] = [];
    for (const { f } of this.species) {
      const stored = await commands.readWhole(f.values);
      const ordered = new Float32Array(stored.length);
      const size = stored.length / nodes;
      for (let cell = 0; cell < size; cell++)
        for (let node = 0; node < nodes; node++) ordered[node * size + cell] = stored[cell * nodes + node];
      distributions.push(ordered);
    }
    const state = await commands.readWhole(this.state);
    return { distributions, departures: Float64Array.from(state.subarray(STATUS, STATUS + 4 * nodes)) };
  }

  memory(): number {
    return this.commands.bytes;
  }

  dispose(): void {
    this.commands.dispose();
  }

  private groups(perNode: number): number {
    return Math.ceil((perNode * this.nodes) / GROUP);
  }

  private takeMoments(): void {
    for (const { grid, marginals } of this.species)
      this.commands.dispatch(MOMENT_SUMS, [grid, marginals.values, this.state], this.groups(MOMENTS));
  }

  private shear(wanted: (shear: number, axis: number) => boolean): void {
    for (const [index, { f }] of this.species.entries()) {
      for (const [shear, axis] of this.shearAxes.entries()) {
        if (wanted(shear, axis)) this.shifts.shear(f, axis, (index * this.shearAxes.length + shear) * this.nodes);
      }
    }
  }
}
