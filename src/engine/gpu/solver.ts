import { range } from '../../numerics/arrays';
import { radices, twiddles } from '../../numerics/fft';
import { stridesOf } from '../../numerics/grid';
import { Operators } from '../../numerics/operators';
import { shearAxes } from '../../numerics/shears';
import type { Scenario } from '../../scenario/types';
import { MAX_SWEEPS, preconditioner } from '../preconditioner';
import { type Background, MOMENTS } from '../types';
import { type Commands, floats, padded, type Word } from './commands';
import { type Kernel, solveKernel } from './kernels';
import { passWords } from './shifts';

/** Floats before the fields in the state buffer. */
export const STATUS = 4;

/** Where a species' moments start in the state buffer. */
export function momentsStart(nodes: number, species: number): number {
  return STATUS + nodes * (4 + MOMENTS * species);
}

/** The host's side of shaders/field-solve.wgsl. */
export class GpuSolver {
  private readonly operators: Operators;
  private readonly kernel: Kernel;
  private readonly buffers: GPUBuffer[];
  private dt = 0;

  constructor(
    private readonly scenario: Scenario,
    private readonly commands: Commands,
    private readonly background: Background,
    state: GPUBuffer,
    shears: GPUBuffer,
  ) {
    const { space, numerics, electrons } = scenario;
    const operators = new Operators(space, numerics.derivative);
    this.operators = operators;
    this.kernel = solveKernel(operators.nodes, electrons.debyeLength > 0);
    const tables = space.flatMap(({ cells }, axis) => {
      const turns = twiddles(cells);
      return range(cells).flatMap((i) => [turns[2 * i], turns[2 * i + 1], operators.symbols[axis][i], 0]);
    });
    const screening = electrons.debyeLength
      ? [...operators.screening(electrons.debyeLength)].flatMap((value) => [value, 0, 0, 0])
      : [];
    this.buffers = [
      commands.uniform(this.words(0)),
      state,
      commands.storage(48 * operators.nodes),
      commands.storage(Float32Array.from(tables.concat(screening))),
      commands.storage(32 * operators.nodes),
      shears,
    ];
  }

  solve(dt: number): void {
    const { commands, buffers } = this;
    if (dt !== this.dt) {
      const pairs = preconditioner(this.scenario, this.operators, this.background, dt);
      commands.write(buffers[0], this.words(dt));
      commands.write(
        buffers[4],
        Float32Array.from(pairs, (_, i) => pairs[i - (i % 32) + 2 * (i % 16) + Number(i % 32 >= 16)]),
      );
      this.dt = dt;
    }
    commands.dispatch(this.kernel, buffers, 1);
  }

  /** The words of `Solve`. */
  private words(dt: number): Word[] {
    const { space, species, electrons } = this.scenario;
    const { fields, moments } = this.background;
    const { nodes } = this.operators;
    const gamma = electrons.closure === 'isothermal' ? 1 : electrons.gamma;
    const density = species.reduce((total, { charge }, index) => total + charge * moments[index][0], 0);
    const strides = stridesOf(space.map(({ cells }) => cells));
    const tableStart = (axis: number): number => space.slice(0, axis).reduce((total, { cells }) => total + cells, 0);
    const ions = species.flatMap(({ charge, mass }, index) => [
      ...floats(...moments[index].slice(0, 4), charge, (dt * charge) / mass),
      ...[momentsStart(nodes, index), 0],
    ]);
    return [
      ...floats(...fields, dt, gamma, density, electrons.kappa * density ** gamma),
      ...[nodes, space.length, species.length, shearAxes(species[0].velocity.length).length],
      ...[Number(electrons.closure === 'pressure'), tableStart(space.length), MAX_SWEEPS, 0],
      ...padded(
        space.flatMap(({ cells }, axis) => [cells, strides[axis], tableStart(axis), radices(cells).length]),
        12,
      ),
      ...padded(
        space.flatMap(({ cells }) => passWords(radices(cells))),
        144,
      ),
      ...padded(ions, 64),
    ];
  }
}
