import { cellSize, nodeCount } from '../numerics/grid';
import type { Scenario } from '../scenario/types';
import { phaseAxes } from './cut';
import { loadStart } from './load';
import { lie, type SubSteps, strang } from './splitting';
import type { Background, Cut, Device, EngineState, Sample, Step } from './types';

/**
 * The step's schedule, the same on every device.
 *
 * Fourier shifts compose exactly, so with one space axis f is not streamed until it has to be, and neighbouring half
 * steps merge. Its marginals are small and are streamed at once; they give the moments at the whole step.
 */
export class Engine implements SubSteps {
  readonly background: Background;
  private readonly merges: boolean;
  private pendingStreamTime = 0;
  private marginalsStale = true;

  constructor(
    readonly scenario: Scenario,
    readonly device: Device,
  ) {
    this.merges = scenario.space.length === 1 && scenario.numerics.spaceAdvection === 'fourier';
    this.background = loadStart(scenario, device);
  }

  stream(time: number): void {
    if (this.merges) {
      this.refreshMarginals();
      this.device.streamMarginals(time);
      this.pendingStreamTime += time;
    } else {
      this.device.stream(time);
      this.marginalsStale = true;
    }
  }

  accelerate(dt: number): void {
    this.settle();
    this.refreshMarginals();
    this.device.accelerate(dt);
  }

  /** Takes the steps, and gives the sample after each. */
  advance(steps: Step[]): Promise<Sample[]> {
    const split = this.scenario.numerics.splitting === 'strang' ? strang : lie;
    for (const { dt, subSteps, kicks } of steps) {
      for (const kick of kicks) {
        this.settle();
        this.device.kick(kick);
        this.marginalsStale = true;
      }
      for (let part = 0; part < subSteps; part++) split(this, dt / subSteps);
      this.refreshMarginals();
      this.device.record();
    }
    return this.device.collect();
  }

  async sample(): Promise<Sample> {
    return (await this.advance([{ dt: 0, subSteps: 0, kicks: [] }]))[0];
  }

  /** f over a cut at the whole step, horizontal axis first. Looking changes nothing. */
  async picture(cut: Cut): Promise<Float64Array> {
    // A velocity axis is integrated over, and a space axis averaged over.
    const weight = phaseAxes(this.scenario, cut.species).reduce((total, axis, index) => {
      if (cut.axes.includes(index) || cut.at[index] !== null) return total;
      return total * ('min' in axis ? cellSize(axis) : 1 / axis.cells);
    }, 1);
    this.refreshMarginals();
    // Streaming leaves an average over space as it is.
    const averaged = cut.at[0] === null && !cut.axes.includes(0);
    return (await this.device.project(cut, averaged ? 0 : this.pendingStreamTime)).map((value) => value * weight);
  }

  async save(): Promise<EngineState> {
    return { pendingStreamTime: this.pendingStreamTime, ...(await this.device.read()) };
  }

  restore({ pendingStreamTime, distributions, departures }: EngineState): void {
    for (const [index, values] of distributions.entries()) {
      const size = nodeCount(this.scenario.species[index].velocity);
      this.device.loadDistribution(index, (visit) => {
        for (let at = 0; at < values.length; at += size) visit(at / size, values.subarray(at, at + size));
      });
    }
    this.device.loadFields(departures);
    this.pendingStreamTime = 0;
    this.marginalsStale = true;
    if (pendingStreamTime) this.stream(pendingStreamTime);
  }

  private settle(): void {
    if (this.pendingStreamTime) this.device.stream(this.pendingStreamTime);
    this.pendingStreamTime = 0;
  }

  private refreshMarginals(): void {
    if (this.marginalsStale) this.device.takeMarginals();
    this.marginalsStale = false;
  }
}
