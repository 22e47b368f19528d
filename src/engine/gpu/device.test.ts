import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { box, magnetised } from '../../../e2e/scenarios';
import { fieldError } from '../../../verify/reference';
import { platform, runWhole } from '../../../verify/runs';
import { largest, range } from '../../numerics/arrays';
import { DERIVATIVES } from '../../numerics/grid';
import { CLOSURE_NAMES } from '../../physics/closures/index';
import { ADVECTIONS, SPLITTINGS } from '../../scenario/types';
import { createEngine, openGpu } from '../choice';
import { Engine } from '../engine';
import { planStep } from '../timeline';
import { createGpuDevice } from './device';

afterAll(() => platform.close());

const steps = (scenario, count) => range(count).map((step) => planStep(scenario, step, 1));
const apart = (a, b) => largest(a.map((value, i) => value - b[i])) / largest(b);
const cut = { species: 0, axes: [0, 1], at: [null, null, null], difference: true };

test.each([
  ['private', 256],
  ...[4, 12, 15, 64].map((cells) => ['registers', cells]),
  ...[7, 12, 96].flatMap((cells) => ['private', 'workgroup', 'passes'].map((variant) => [variant, cells])),
])('the %s Fourier kernel on %i cells agrees with the CPU', async (variant, cells) => {
  const scenario = magnetised({ space: [{ length: '2*pi', cells }] });
  const engines = [
    new Engine(scenario, await createGpuDevice(scenario, await openGpu(platform), { variant })),
    await createEngine(scenario, 'cpu', platform),
  ];
  const pictures = [];
  for (const engine of engines) {
    await engine.advance(steps(scenario, 3));
    pictures.push(await engine.picture(cut));
    engine.device.dispose();
  }
  expect(apart(...pictures)).toBeLessThan(1e-4);
});

test.each(
  ['spline3', 'spline5'].flatMap((method) => ['pieces', 'lines', 'registers'].map((spline) => [method, spline])),
)(
  '%s in %s agrees with the CPU to round-off, on rough lines both shorter and longer than its horizon',
  async (velocityAdvection, spline) => {
    const scenario = magnetised({
      species: [{ velocity: [box(3, 37), box(3, 9)], distribution: '0.02*(2 + sin(x) + sin(9*v1^2 + 5*v2))' }],
      kicks: [{ time: 0, velocity: ['0.7 + 0.3*sin(x)', -0.5] }],
      numerics: { velocityAdvection },
    });
    const found = [];
    for (const kind of ['gpu', 'cpu']) {
      const engine = await createEngine(scenario, kind, platform, { shape: { spline } });
      await engine.advance(steps(scenario, 1));
      found.push((await engine.save()).distributions[0]);
      engine.device.dispose();
    }
    expect(apart(...found)).toBeLessThan(5e-6);
  },
);

test('any closure, term, method, shape, sign of B and kick of many cells agrees with the CPU', () => {
  const settings = fc.record({
    closure: fc.constantFrom(...CLOSURE_NAMES),
    field: fc.constantFrom(0, '0.05*cos(x)', '-1.5 + 0.05*cos(x)', '2 + 0.05*cos(x)'),
    cells: fc.constantFrom(8, 11, 12),
    debyeLength: fc.constantFrom(0, 0.5),
    terms: fc.constantFrom({}, { resistivity: 0.1, hyperResistivity: 0.01, densityFloor: 0.7 }),
    collisionRate: fc.constantFrom(0, 0.5),
    wholeLines: fc.boolean(),
    numerics: fc.record({
      splitting: fc.constantFrom(...SPLITTINGS),
      spaceAdvection: fc.constantFrom(...ADVECTIONS),
      velocityAdvection: fc.constantFrom(...ADVECTIONS),
      derivative: fc.constantFrom(...DERIVATIVES),
      smoothing: fc.constantFrom(0, 3),
      absorption: fc.constantFrom(0, 5),
    }),
  });
  const agrees = async ({ closure, field, cells, debyeLength, terms, collisionRate, wholeLines, numerics }) => {
    platform.shape = { wholeLines };
    const scenario = magnetised({
      space: [{ length: '2*pi', cells }],
      species: [
        {
          collisionRate,
          velocity: [box(4, 41), box(4, 37)],
          populations: [{ density: '1 + 0.05*sin(x)', thermalSpeed: 0.6 }],
        },
        { charge: -1, mass: 3, velocity: [box(3, 37), box(3, 41)], distribution: '0.2*exp(-5*(v1^2 + v2^2))' },
      ],
      magneticField: [0, 0, field],
      electrons: { closure, kappa: 0.2, debyeLength: closure === 'pressure' ? 0 : debyeLength, ...terms },
      kicks: [{ time: 0.2, velocity: ['0.7 + 0.02*sin(x)', -0.5] }],
      reversals: terms.resistivity ? [] : [0.4],
      numerics,
    });
    const ends = [];
    for (const kind of ['gpu', 'cpu']) {
      const { recording } = await runWhole(scenario, kind);
      ends.push(Object.fromEntries(recording.names.map((name) => [name, recording.field(name, 5)])));
    }
    platform.shape = undefined;
    expect(fieldError(...ends)).toBeLessThan(1e-3);
  };
  return fc.assert(fc.asyncProperty(settings, agrees), { numRuns: 4 });
});

test('every cut and the extremes of f agree with the CPU, and looking changes nothing', async () => {
  const scenario = magnetised({
    species: [
      {
        velocity: [box(3, 12), box(3, 10), box(3, 9)],
        populations: [{ density: '1 + 0.2*sin(x)', drift: [0.2, 0.3, -0.1], thermalSpeed: 1 }],
      },
    ],
  });
  const [gpu, cpu] = [await createEngine(scenario, 'gpu', platform), await createEngine(scenario, 'cpu', platform)];
  for (const engine of [gpu, cpu]) await engine.advance(steps(scenario, 2));
  const before = await Promise.all([gpu.save(), cpu.save()]);
  for (const a of range(4)) {
    for (const b of range(4).filter((axis) => axis !== a)) {
      for (const at of [
        [null, null, null, null],
        [3, 5, null, 4],
        [null, 6, 4, null],
      ]) {
        const plane = { species: 0, axes: [a, b], at, difference: a > b };
        expect(apart(await gpu.picture(plane), await cpu.picture(plane))).toBeLessThan(1e-3);
      }
    }
  }
  const [found, wanted] = [await gpu.device.extremes(0), await cpu.device.extremes(0)];
  for (const key of ['negative', 'most', 'edge']) expect(found[key]).toBeCloseTo(wanted[key], 6);
  expect(await Promise.all([gpu.save(), cpu.save()])).toEqual(before);
  for (const engine of [gpu, cpu]) engine.device.dispose();
});

test('many steps go in one submission, within the default limits', async () => {
  const scenario = magnetised();
  const engine = await createEngine(scenario, 'gpu', platform);
  await engine.advance(steps(scenario, 20));
  const { queue, limits } = platform.gpu.device;
  const submit = queue.submit.bind(queue);
  let submissions = 0;
  queue.submit = (work) => {
    // An empty one only prompts the device to look for finished work.
    if (work.length) submissions++;
    submit(work);
  };
  await engine.advance(steps(scenario, 20));
  queue.submit = submit;
  engine.device.dispose();
  expect(submissions).toBe(1);
  expect([limits.maxComputeWorkgroupStorageSize, limits.maxComputeInvocationsPerWorkgroup]).toEqual([16384, 256]);
});

test('200 changes of scenario leave no buffer behind', async () => {
  const scenario = magnetised();
  for (const _ of range(200)) {
    const engine = await createEngine(scenario, 'gpu', platform);
    await engine.advance(steps(scenario, 1));
    await engine.picture(cut);
    expect(platform.gpu.liveBytes).toBeGreaterThan(0);
    engine.device.dispose();
  }
  expect(platform.gpu.liveBytes).toBe(0);
});
