import { execFileSync } from 'node:child_process';
import { median } from 'd3-array';
import grid from '../shaders/grid.wgsl?raw';
import { createEngine } from '../src/engine/choice';
import type { Engine } from '../src/engine/engine';
import { GpuDevice } from '../src/engine/gpu/device';
import { GROUP } from '../src/engine/gpu/kernels';
import type { EngineKind } from '../src/engine/types';
import { range } from '../src/numerics/arrays';
import { shearAxes } from '../src/numerics/shears';
import { nodePlatform } from '../src/run/node';
import { bestTime, stepper } from '../src/run/timing';
import { preset } from '../src/scenario/presets';
import { pointCount, readScenario } from '../src/scenario/read';
import type { Scenario } from '../src/scenario/types';
import type { Report } from '../verify/table';
import copy from './copy.wgsl?raw';

const BASE = preset('bernstein-isothermal');
const ROUNDS = 5;
export const platform = nodePlatform(1);

export function rate(report: Report, what: string, ratio: number, bar: number, detail = ''): void {
  report.row(ratio <= bar, what, ratio.toFixed(2), `≤ ${bar}`, detail);
}

/** The base case on other grids. With three velocity axes B is oblique, so that all five shears do work. */
function regridded(space: number[], velocity: number[]): Scenario {
  const [species] = BASE.species;
  return readScenario({
    ...BASE,
    space: space.map((cells) => ({ ...BASE.space[0], cells })),
    species: [
      {
        ...species,
        velocity: velocity.map((cells) => ({ ...species.velocity[0], cells })),
        populations: [{ thermalSpeed: 0.4 }],
      },
    ],
    magneticField: velocity.length === 3 ? [0.5, 0.3, BASE.magneticField[2]] : BASE.magneticField,
  });
}

/**
 * Times each in turn, round after round, so that a change in the machine's load hits all alike. The first's time is its
 * median; each other's is that times the median of its ratio to the first within a round.
 */
async function inTurns(timers: (() => Promise<number>)[], rounds = ROUNDS): Promise<number[]> {
  const times = timers.map((): number[] => []);
  for (const _ of range(rounds)) for (const [i, timer] of timers.entries()) times[i].push(await timer());
  const middle = (values: number[]): number => median(values) ?? Number.NaN;
  return times.map((own) => middle(times[0]) * middle(own.map((time, round) => time / times[0][round])));
}

const stepTimer = (engine: Engine): (() => Promise<number>) => {
  const step = stepper(engine);
  return () => bestTime(step, 1, 400);
};

/** Times one operation of a device, and waits for it to be done. */
function partTimer({ device }: Engine, work: () => void): () => Promise<number> {
  return () =>
    bestTime(async (repeats) => {
      for (let i = 0; i < repeats; i++) work();
      if (!(device instanceof GpuDevice)) return;
      device.commands.stage(device.species[0].background, 1);
      await device.commands.read();
    }, 1);
}

export async function againstC(report: Report): Promise<void> {
  const program = '.cache/bernstein';
  try {
    execFileSync('cc', [
      '-O3',
      '-march=native',
      '-ffp-contract=fast',
      'bench/bernstein.c',
      '-lfftw3',
      '-lm',
      '-o',
      program,
    ]);
  } catch {
    report.row(false, 'CPU step over C', 'not measured', '', 'needs a C compiler and FFTW (libfftw3-dev)');
    return;
  }
  const engines = [await createEngine(BASE, 'cpu', platform), await createEngine(BASE, 'cpu', nodePlatform(2))];
  const native = async (): Promise<number> =>
    Number(execFileSync(program, ['30'], { encoding: 'utf8' }).trim().split('\n').at(-1));
  const [c, one, two] = await inTurns([native, ...engines.map(stepTimer)], 15);
  rate(report, 'CPU step over C, one thread', one / c, 1, `${one.toFixed(1)} ms over ${c.toFixed(1)} ms`);
  rate(report, 'CPU step over C, two threads', two / c, 0.6, `${two.toFixed(1)} ms`);
  for (const { device } of engines) device.dispose();
}

export async function againstCopy(report: Report): Promise<void> {
  const engine = await createEngine(BASE, 'gpu', platform);
  const { commands, species, info } = engine.device as GpuDevice;
  const [{ f }] = species;
  const kernel = { name: 'copy', bindings: 'rw', code: grid + copy };
  const copying = partTimer(engine, () => commands.dispatch(kernel, [f.values, f.spare], pointCount(BASE) / GROUP));
  const [step, copied] = await inTurns([stepTimer(engine), copying]);
  rate(report, 'GPU step over a copy of f', step / copied, 12, `on ${info.detail}`);
  let sweeps = 0;
  commands.onDispatch = (_, buffers) => {
    if (buffers.includes(f.values)) sweeps++;
  };
  await stepper(engine)(1);
  report.row(sweeps <= 8, 'Dispatches that sweep f in a GPU step', sweeps, '≤ 8', '');
  engine.device.dispose();
}

/** A shear's time is that of the whole push, with its field solve and marginals, over the number of shears. */
export async function scaling(report: Report, kind: EngineKind): Promise<void> {
  const name = kind.toUpperCase();
  const base = await createEngine(BASE, kind, platform);
  const large = await createEngine(regridded([256], [256, 256]), kind, platform);
  const [small, big] = await inTurns([stepTimer(base), stepTimer(large)], kind === 'cpu' ? ROUNDS : 3);
  rate(report, `${name} time per point at 16 times the points`, big / 16 / small, 1.5, '256×256×256');
  const copies = (large.device.memory() - base.device.memory()) / (15 * pointCount(BASE) * (kind === 'cpu' ? 8 : 4));
  rate(report, `${name} memory, in copies of f`, copies, 2.5);
  large.device.dispose();

  const perShear = (engine: Engine): (() => Promise<number>) => {
    const { scenario, device } = engine;
    device.takeMarginals();
    const timer = partTimer(engine, () => device.accelerate(scenario.time.step));
    return async () => (await timer()) / pointCount(scenario) / shearAxes(scenario.species[0].velocity.length).length;
  };
  for (const [label, space, velocity] of [
    ['1D-3V', [16], [48, 48, 48]],
    ['2D-2V', [16, 16], [64, 64]],
  ] as const) {
    const other = await createEngine(regridded([...space], [...velocity]), kind, platform);
    await stepper(other)(3);
    const [ours, theirs] = await inTurns([perShear(base), perShear(other)], 3);
    rate(report, `${name} time per point and shear in ${label}`, theirs / ours, 1.5, [...space, ...velocity].join('×'));
    other.device.dispose();
  }
  base.device.dispose();
}

/** Where a step's time goes. Each part is timed alone, so the shares need not add up to the whole. */
export async function profile(report: Report, kind: EngineKind): Promise<void> {
  const engine = await createEngine(BASE, kind, platform);
  const { device } = engine;
  const { step } = BASE.time;
  const parts = [() => device.stream(step), () => device.accelerate(step), () => device.takeMarginals()];
  const [whole, stream, push, marginals] = await inTurns([
    stepTimer(engine),
    ...parts.map((part) => partTimer(engine, part)),
  ]);
  const shares = [stream, push - marginals, marginals].map((time) => `${Math.round((100 * time) / whole)} %`);
  report.note(kind.toUpperCase(), ...shares);
  device.dispose();
}
