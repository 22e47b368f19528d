// No two GPUs compile a shader alike, so each has to show that it agrees with the CPU before its pictures are trusted.

import { version } from '../../../package.json';
import { largest, maximum, mean, range } from '../../numerics/arrays';
import { readScenario } from '../../scenario/read';
import type { Scenario } from '../../scenario/types';
import { SPACE_NAMES } from '../../scenario/types';
import type { Platform } from '../choice';
import { createEngine } from '../choice';
import { phaseAxes } from '../cut';
import type { Engine } from '../engine';
import { planStep } from '../timeline';
import { EngineFailure } from '../types';
import { GpuDevice } from './device';

/** Of each quantity's fluctuation. Float32 leaves about 1e-5 on these cases. */
const TOLERANCE = 1e-3;
const STEPS = 3;
/** The cells of the axes that a case is not about. */
const FEW = { space: 4, velocity: 8 };

/** Tiny cases with a run's model, terms and methods. Each keeps one of its line lengths, which kernels are compiled for. */
function casesLike(scenario: Scenario, unrollsSplines: boolean): Scenario[] {
  const { model, space, species, electrons, numerics } = scenario;
  const axes = species[0].velocity.length;
  const few = [...space.map(() => FEW.space), ...range(axes).map(() => FEW.velocity)];
  const sizes = species.flatMap((_, index) =>
    phaseAxes(scenario, index).map(({ cells }, axis) => few.with(axis, cells)),
  );
  const isCompiledFor = (cells: number[]): boolean =>
    space.some((_, axis) => cells[axis] !== FEW.space) ||
    numerics.velocityAdvection === 'fourier' ||
    numerics.absorption > 0 ||
    unrollsSplines;
  const wanted = sizes.filter((cells, i) => i === space.length || isCompiledFor(cells));
  return [...new Map(wanted.map((cells) => [`${cells}`, cells])).values()].map((cells) => {
    const waves = space.map((_, i) => `sin(2*pi*${Math.ceil(cells[i] / 5)}*${SPACE_NAMES[i]}/${cells[i]} + 1)`);
    const ripple = `0.05*(${waves.join(' + ')})`;
    const small = (strength: number): number => strength && 0.05;
    return readScenario({
      model,
      space: space.map((_, axis) => ({ length: cells[axis], cells: cells[axis] })),
      species: [
        {
          charge: 1,
          velocity: cells.slice(space.length).map((count) => ({ min: -4, max: 4, cells: count })),
          populations: [{ density: `1 + ${ripple}`, drift: [0.3, ripple, -0.2].slice(0, axes), thermalSpeed: 1.5 }],
          collisionRate: 20 * small(maximum(species.map(({ collisionRate }) => collisionRate))),
        },
      ],
      magneticField: [axes === 3 ? 0.5 : 0, 0, axes > 1 ? `1 + 0.05*cos(2*pi*x/${cells[0]})` : 0],
      electrons: electrons && {
        closure: electrons.closure,
        kappa: 0.5,
        debyeLength: 10 * small(electrons.debyeLength),
        resistivity: small(electrons.resistivity),
        hyperResistivity: small(electrons.hyperResistivity),
      },
      time: { step: 0.1, end: 0.1 * STEPS },
      numerics,
    });
  });
}

/** What a few steps leave, by name. */
async function outcomeOf(engine: Engine): Promise<Record<string, Float64Array>> {
  const { scenario } = engine;
  try {
    const { moments, fields } = (await engine.advance(range(STEPS).map((step) => planStep(scenario, step, 1))))[
      STEPS - 1
    ];
    const at = phaseAxes(scenario, 0).map(() => null);
    const picture = await engine.picture({ species: 0, axes: [0, scenario.space.length], at, difference: true });
    return { density: moments[0][0], flux: moments[0][1], 'B₃': fields[2], 'phase space': picture };
  } finally {
    engine.device.dispose();
  }
}

/** Throws, with a report, unless the device's kernels agree with the CPU. A pass is remembered. */
export async function checkGpu({ scenario, device }: Engine, platform: Platform): Promise<void> {
  if (!(device instanceof GpuDevice)) return;
  const kernels = [...new Set(device.kernels.map(({ name }) => name))].sort();
  const browser = globalThis.navigator?.userAgent ?? 'Node';
  await platform.memory.once(`check: ${version}: ${browser}: ${device.info.detail}: ${kernels}`, async () => {
    const rows: { label: string; error: number }[] = [];
    const unrollsSplines = kernels.some((name) => name.startsWith('spline registers'));
    for (const tiny of casesLike(scenario, unrollsSplines)) {
      const found = await outcomeOf(await createEngine(tiny, 'gpu', platform, { shape: device.shape }));
      const wanted = await outcomeOf(await createEngine(tiny, 'cpu', { ...platform, threads: undefined }));
      for (const [name, values] of Object.entries(wanted)) {
        const error =
          largest(values.map((value, i) => value - found[name][i])) / Math.max(0.01, largest(values, mean(values)));
        rows.push({
          label: `${phaseAxes(tiny, 0)
            .map(({ cells }) => cells)
            .join('×')}, ${name}`,
          error,
        });
      }
    }
    if (rows.every(({ error }) => error < TOLERANCE)) return true;
    const failure = new EngineFailure('This GPU gave wrong results in a check against the CPU.');
    failure.report = [
      `Ionscope ${version}: GPU check`,
      `Browser: ${browser}`,
      `Adapter: ${device.info.detail}`,
      `Kernels: ${kernels.join('; ')}`,
      `Differences from the CPU after ${STEPS} steps, over the fluctuation (at most ${TOLERANCE} is allowed):`,
      ...rows.map(({ label, error }) => `  ${label}: ${error.toExponential(1)}`),
    ].join('\n');
    throw failure;
  });
}
