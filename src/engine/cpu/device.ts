import { split } from '../../numerics/arrays';
import { nodeCount } from '../../numerics/grid';
import { shearAxes, writeShears } from '../../numerics/shears';
import type { Scenario } from '../../scenario/types';
import { memoryNeeded } from '../memory';
import type {
  Background,
  BlockSource,
  Cut,
  Device,
  EngineInfo,
  EngineState,
  Extremes,
  KickField,
  Sample,
} from '../types';
import { Heap } from './heap';
import { kernels } from './kernels';
import { CpuPictures } from './pictures';
import { Pool, type Threads } from './pool';
import { FieldSolver } from './solver';
import { CpuSpecies } from './species';

export async function createCpuDevice(scenario: Scenario, threads?: Threads): Promise<Device> {
  const helped = threads && threads.count > 1 ? threads : undefined;
  return new CpuDevice(scenario, await kernels(Boolean(helped)), helped);
}

/** Float64: sweeps over f in WebAssembly, and the field solve in TypeScript. */
class CpuDevice implements Device {
  readonly info: EngineInfo;
  private readonly heap: Heap;
  private readonly pool: Pool;
  private readonly species: CpuSpecies[];
  private readonly pictures: CpuPictures;
  private readonly nodes: number;
  private readonly shears = new Float64Array(20);
  private readonly turn = new Float64Array(3);
  private readonly push = new Float64Array(3);
  private background!: Background;
  private solver!: FieldSolver;
  private samples: Sample[] = [];
  private iterations = 0;
  private converged = true;

  constructor(
    private readonly scenario: Scenario,
    module: WebAssembly.Module,
    threads?: Threads,
  ) {
    const count = threads?.count ?? 1;
    this.info = { kind: 'cpu', detail: `${count} thread${count > 1 ? 's' : ''}`, epsilon: 2 ** -53 };
    this.nodes = nodeCount(scenario.space);
    this.heap = new Heap(Boolean(threads), 4 * memoryNeeded(scenario, 'cpu') + (16 + 2 * count) * 2 ** 20);
    this.species = scenario.species.map((_, index) => new CpuSpecies(this.heap, scenario, index));
    this.pool = new Pool(module, this.heap, Math.max(...this.species.flatMap(({ f }) => f.sizes)), threads);
    this.pictures = new CpuPictures(scenario, this.heap, this.pool);
  }

  loadDistribution(species: number, blocks: BlockSource): void {
    this.pool.finish();
    this.species[species].load(blocks);
  }

  loadFields(departures: Float64Array): void {
    this.solver.departures.set(departures);
  }

  setBackground(background: Background): void {
    this.background = background;
    this.solver = new FieldSolver(this.scenario, background);
  }

  /** The field solve that follows needs only the marginals, so it runs while the helpers stream f. */
  stream(time: number): void {
    for (const { jobs } of this.species) for (const job of jobs.stream) this.pool.start(job, time);
  }

  streamMarginals(time: number): void {
    for (const { jobs } of this.species) for (const job of jobs.streamMarginals) this.pool.run(job, time);
  }

  takeMarginals(): void {
    for (const { jobs } of this.species) this.pool.run(jobs.marginals);
  }

  accelerate(dt: number): void {
    const { solver, shears, turn, push } = this;
    const sweeps = solver.solve(dt, this.moments());
    this.iterations = Math.max(this.iterations, Math.abs(sweeps));
    this.converged &&= sweeps > 0;
    for (const [index, { charge, mass, velocity }] of this.scenario.species.entries()) {
      const rate = (dt * charge) / mass;
      for (let node = 0; node < this.nodes; node++) {
        for (let i = 0; i < 3; i++) {
          turn[i] = rate * solver.midField[i][node];
          push[i] = rate * solver.electric[i][node];
        }
        writeShears(shears, 0, velocity.length, turn, push);
        this.species[index].setShears(node, shears);
      }
      this.pool.run(this.species[index].jobs.shear);
    }
  }

  kick(velocity: KickField): void {
    const shears = new Float64Array(4 * shearAxes(velocity.length).length);
    for (const species of this.species) {
      for (let node = 0; node < this.nodes; node++) {
        for (const [axis, values] of velocity.entries()) shears[4 * axis + 3] = values[node];
        species.setShears(node, shears);
      }
      this.pool.run(species.jobs.shear);
    }
  }

  record(): void {
    const means = this.background.fields;
    this.samples.push({
      moments: this.moments().map((moments) => moments.map((values) => values.slice())),
      fields: split(this.solver.departures, this.nodes).map((values, i) => values.map((value) => value + means[i])),
      iterations: this.iterations,
      converged: this.converged,
    });
    this.iterations = 0;
    this.converged = true;
  }

  async collect(): Promise<Sample[]> {
    return this.samples.splice(0);
  }

  async project(cut: Cut, pendingStreamTime: number): Promise<Float64Array> {
    this.pool.finish();
    return this.pictures.project(
      this.species[cut.species],
      this.background.distributions[cut.species],
      cut,
      pendingStreamTime,
    );
  }

  async extremes(species: number): Promise<Extremes> {
    this.pool.finish();
    return this.species[species].extremes();
  }

  async read(): Promise<Omit<EngineState, 'pendingStreamTime'>> {
    this.pool.finish();
    return { distributions: this.species.map((species) => species.read()), departures: this.solver.departures.slice() };
  }

  memory(): number {
    return this.heap.bytes;
  }

  dispose(): void {
    this.pool.dispose();
  }

  private moments(): Float64Array[][] {
    return this.species.map((species) => {
      species.takeMoments();
      return species.moments;
    });
  }
}
