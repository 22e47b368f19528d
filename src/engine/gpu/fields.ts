import fields from '../../../shaders/fields.wgsl?raw';
import spread from '../../../shaders/fields-spread.wgsl?raw';
import workgroup from '../../../shaders/fields-workgroup.wgsl?raw';
import gyro from '../../../shaders/gyro.wgsl?raw';
import { clamp, split, sum } from '../../numerics/arrays';
import { radices, twiddles } from '../../numerics/fft';
import type { Mode } from '../../numerics/fourier';
import { gridModes } from '../../numerics/fourier';
import { nodeCount, stridesOf } from '../../numerics/grid';
import type { Scenario } from '../../scenario/types';
import { MAX_SWEEPS } from '../preconditioner';
import type { Background } from '../types';
import { RepeatSteps } from '../types';
import type { Commands } from './commands';
import type { FieldProgram, Instruction } from './field-programs';
import { fieldProgram, sumParts, workFloats } from './field-programs';
import type { Kernel } from './kernels';
import { constants, GROUP, kernel } from './kernels';
import type { Shape } from './shifts';
import { momentsStart, OUTCOMES, STATE } from './state';
import { passPlans } from './sweep-kernels';
import type { Members } from './uniforms';
import { packer } from './uniforms';

/** Above this, one workgroup would hold up the rest of a GPU, and might trip its watchdog. */
export const MOST_WORKGROUP_NODES = 4096;
/** The most that WebGPU's default limits allow. Fewer serve a small grid, with cheaper barriers. */
const MOST_THREADS = 256;
/**
 * A software adapter runs a workgroup on one core, a vector of this many invocations at a time. In a vector that is part
 * empty, Mesa's spins a loop to its limit.
 */
const softwareThreads = (adapter: string): number => (/swiftshader/i.test(adapter) ? 4 : 8);
const BINDINGS = 'uwwrrwru';
/** A spread solve cannot ask whether it has converged, so it is given this many sweeps at first, and then this margin. */
const FIRST_BUDGET = 16;
const BUDGET_MARGIN = 1.3;

const packSolve = packer('Solve', fields);
const packStage = packer('Stage', fields);
const packProgram = packer('Program', fields, workgroup);

interface Stage {
  kind: string;
  items: number;
  side: number;
  inSweep: number;
  axis: number[];
  plan: number[];
}

/** A loop for each kind. A software adapter runs every branch under a mask, but an idle loop only once. */
const runStage = (kinds: string[]): string => `fn runStage(lane: u32, items: u32) {
${kinds.map((kind, i) => `  for (var item = lane; item < items && stage.kind == ${i}u; item += GROUP) { ${kind}(item); }`).join('\n')}
}`;

/** Turns instructions into stages, with a pass of a transform to each. */
function stagesOf({ space }: Scenario, instructions: Instruction[], inSweep: number): Stage[] {
  const nodes = nodeCount(space);
  const strides = stridesOf(space.map(({ cells }) => cells));
  let side = 0;
  return instructions.flatMap((instruction) => {
    const step = typeof instruction === 'string' ? { kind: instruction, items: nodes } : instruction;
    if ('kind' in step) return { kind: step.kind, items: step.items, side, inSweep, axis: [], plan: [] };
    const items = nodes * ('forward' in step ? step.forward : step.inverse);
    return space.flatMap(({ cells }, i) => {
      const axis = [
        cells,
        strides[i],
        2 * nodes + sum(space.slice(0, i).map((other) => other.cells)),
        Number('inverse' in step),
      ];
      return passPlans(radices(cells)).map((plan) => {
        side = 1 - side;
        return { kind: 'transformPass', items, side: 1 - side, inSweep, axis, plan };
      });
    });
  });
}

/** The host's side of shaders/fields.wgsl. */
export class GpuFields {
  readonly kernels: Kernel[];
  readonly threads: number;
  readonly isSpread: boolean;
  private readonly program: FieldProgram;
  private readonly modes: Mode[];
  private readonly buffers: Record<'solve' | 'state' | 'work' | 'tables' | 'inverse' | 'shears' | 'applied', GPUBuffer>;
  /** Before the sweep, in it and after it. */
  private readonly dispatches: { kernel: Kernel; uniform: GPUBuffer; groups: number }[][];
  private background!: Background;
  private dt = 0;

  constructor(
    private readonly scenario: Scenario,
    private readonly commands: Commands,
    state: GPUBuffer,
    shears: GPUBuffer,
    {
      spread: isSpread = commands.gpu.cutsLoops || nodeCount(scenario.space) > MOST_WORKGROUP_NODES,
      fieldThreads,
      wholeLines,
    }: Shape,
  ) {
    this.isSpread = isSpread;
    const { space, numerics } = scenario;
    const program = fieldProgram(scenario);
    const modes = gridModes(space, numerics.derivative);
    [this.program, this.modes] = [program, modes];
    const nodes = modes.length;
    const [before, sweep, after] = [program.before, program.sweep, program.after].map((list, i) =>
      stagesOf(scenario, list, i % 2),
    );
    const stages = [...before, ...sweep, ...after];
    const kinds = [...new Set(stages.map(({ kind }) => kind))].sort();
    const parts = [constants({ ...STATE, ...OUTCOMES }), gyro, fields, ...program.wgsl];
    this.threads =
      fieldThreads ??
      (wholeLines ? softwareThreads(commands.gpu.name) : nodes > MOST_THREADS / 2 ? MOST_THREADS : GROUP);
    this.kernels = isSpread
      ? kinds.map((kind) =>
          kernel(`${kind} of ${program.name}`, BINDINGS, [
            ...parts,
            `fn runItem(item: u32) { ${kind}(item); }`,
            spread,
          ]),
        )
      : [
          kernel(
            `fields ${program.name} ${kinds} ${this.threads}`,
            BINDINGS,
            [...parts, runStage(kinds), workgroup],
            this.threads,
          ),
        ];
    const tables = [
      modes.flatMap((mode) => [...mode.symbol, program.filter(mode)]),
      modes.flatMap((mode) => [...program.losses(mode), 0, 0]),
      space.flatMap(({ cells }) => split(twiddles(cells), 2).flatMap((turn) => [...turn, 0, 0])),
    ];
    this.buffers = {
      solve: commands.uniform(this.packed(0)),
      state,
      work: commands.storage(workFloats(program, nodes)),
      tables: commands.storage(Float32Array.from(tables.flat())),
      inverse: commands.storage(32 * (program.preconditioner ? nodes : 1)),
      shears,
      applied: commands.storage(4 * nodes),
    };
    const numbered = (stage: Stage): Members => ({ ...stage, kind: kinds.indexOf(stage.kind) });
    const bounds = [before.length, before.length + sweep.length, stages.length, 16];
    const alone = (stage: Stage): GpuFields['dispatches'][0][0] => ({
      kernel: this.kernels[kinds.indexOf(stage.kind)],
      uniform: commands.uniform(packStage(numbered(stage))),
      groups: Math.ceil(stage.items / GROUP),
    });
    this.dispatches = isSpread
      ? [before, sweep, after].map((list) => list.map(alone))
      : [
          [
            {
              kernel: this.kernels[0],
              uniform: commands.uniform(packProgram({ bounds, stages: stages.map(numbered) })),
              groups: 1,
            },
          ],
          [],
          [],
        ];
  }

  setBackground(background: Background): void {
    this.background = background;
  }

  solve(dt: number, external?: Float64Array[]): void {
    const { commands, buffers } = this;
    if (dt !== this.dt) {
      commands.write(buffers.solve, this.packed(dt));
      const pairs = this.program.preconditioner?.(this.modes, this.background, dt) ?? new Float64Array();
      // From real and imaginary pairs to a real matrix and an imaginary one.
      commands.write(
        buffers.inverse,
        Float32Array.from(pairs, (_, i) => pairs[i - (i % 32) + 2 * (i % 16) + Number(i % 32 >= 16)]),
      );
      this.dt = dt;
    }
    if (external)
      commands.write(
        buffers.applied,
        new Float32Array(4 * this.modes.length).map((_, i) => external[i % 4]?.[i >> 2] ?? 0),
      );
    const [before, sweep, after] = this.dispatches;
    for (const list of [before, ...Array<typeof sweep>(sweep.length && this.budget).fill(sweep), after])
      for (const { kernel, uniform, groups } of list)
        commands.dispatch(kernel, [...Object.values(buffers), uniform], groups);
  }

  /** Takes note of how many sweeps the solves took, and throws if those set aside were too few or the driver ended one early. */
  learn(sweeps: number, outcome: number): void {
    if (outcome === OUTCOMES.CUT_SHORT) {
      this.commands.gpu.cutsLoops = true;
      throw new RepeatSteps();
    }
    const wanted = outcome === OUTCOMES.UNFINISHED ? 2 * sweeps : Math.ceil(BUDGET_MARGIN * sweeps) + 1;
    this.commands.gpu.sweepBudgets.set(this.scenario.space, clamp(wanted, this.budget, MAX_SWEEPS));
    if (outcome === OUTCOMES.UNFINISHED) throw new RepeatSteps();
  }

  private get budget(): number {
    return this.commands.gpu.sweepBudgets.get(this.scenario.space) ?? FIRST_BUDGET;
  }

  private packed(dt: number): ArrayBuffer {
    const { space, species, electrons } = this.scenario;
    const nodes = this.modes.length;
    const momentsOf = (index: number): number[] => this.background?.moments[index].slice(0, 4) ?? [0];
    const { kappa = 0, gamma = 0, resistivity = 0, hyperResistivity = 0, densityFloor = 0 } = electrons ?? {};
    return packSolve({
      means: this.background?.fields ?? [],
      fluid: { kappa, gamma, resistivity, hyperResistivity, densityFloor },
      species: species.map(({ charge, mass }, index) => ({
        moments: momentsOf(index),
        charge,
        rate: (dt * charge) / mass,
        first: momentsStart(nodes, index),
      })),
      dt,
      meanDensity: sum(species.map(({ charge }, index) => charge * momentsOf(index)[0])),
      nodes,
      spaceAxes: space.length,
      velocityAxes: species[0].velocity.length,
      speciesCount: species.length,
      banks: this.program.banks,
      parts: sumParts(nodes),
      maxSweeps: MAX_SWEEPS,
    });
  }
}
