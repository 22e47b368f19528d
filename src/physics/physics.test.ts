import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import gyro from '../../shaders/gyro.wgsl?raw';
import { platform } from '../../verify/runs';
import { openGpu } from '../engine/choice';
import { range } from '../numerics/arrays';
import { closureWgsl } from './closures/closure';
import { CLOSURES } from './closures/index';
import { hallMatrix, OHM_WGSL, OhmsLaw } from './ohm';
import { DENSITY_FLOOR_WGSL, floored } from './terms/density-floor';
import { RESISTIVITY_WGSL, resistiveHeat } from './terms/resistivity';

afterAll(() => platform.close());

const real = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const reals = (count, min, max) => fc.tuple(...range(count).map(() => real(min, max)));
const NODES = 200;

/** Evaluates a vec4f expression of the inputs `x` at each node. */
async function onGpu(library, body, nodes) {
  const { device } = await openGpu(platform);
  const width = nodes[0].length;
  const code = `${library}
    @group(0) @binding(0) var<storage> inputs: array<array<f32, ${width}>>;
    @group(0) @binding(1) var<storage, read_write> outputs: array<vec4f>;
    fn evaluate(x: array<f32, ${width}>) -> vec4f { ${body} }
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) { outputs[id.x] = evaluate(inputs[id.x]); }`;
  const { STORAGE, COPY_DST, COPY_SRC, MAP_READ } = GPUBufferUsage;
  const [inputs, outputs, read] = [
    [width, STORAGE | COPY_DST],
    [4, STORAGE | COPY_SRC],
    [4, MAP_READ | COPY_DST],
  ].map(([count, usage]) => device.createBuffer({ size: 4 * count * nodes.length, usage }));
  device.queue.writeBuffer(inputs, 0, Float32Array.from(nodes.flat()));
  const pipeline = await device.createComputePipelineAsync({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const entries = [inputs, outputs].map((buffer, binding) => ({ binding, resource: { buffer } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(nodes.length);
  pass.end();
  encoder.copyBufferToBuffer(outputs, 0, read, 0, read.size);
  device.queue.submit([encoder.finish()]);
  await read.mapAsync(GPUMapMode.READ);
  const values = [...new Float32Array(read.getMappedRange())];
  return nodes.map((_, node) => values.slice(4 * node, 4 * node + 4));
}

async function expectAlike(arbitrary, library, body, onCpu, floor = 1) {
  const nodes = fc.sample(arbitrary, NODES).map((node) => node.flat());
  for (const [node, found] of (await onGpu(library, body, nodes)).entries())
    for (const [i, value] of onCpu(nodes[node]).entries())
      expect(Math.abs(found[i] - value) / Math.max(floor, Math.abs(value)), `${nodes[node]}`).toBeLessThan(1e-4);
}

const slopeOf = (value, at) => (value(at + 1e-5) - value(at - 1e-5)) / 2e-5;

describe.each(Object.entries(CLOSURES))('the %s closure', (_, closure) => {
  const state = fc.tuple(real(0.1, 3), real(1.1, 3), real(0.2, 4));

  test('has one change of pressure on both engines, however small', () =>
    expectAlike(
      fc.tuple(state, fc.tuple(fc.constantFrom(1e-6, -1e-4, 0.01, -0.15, 2))),
      closureWgsl(closure),
      'return vec4f(pressureChange(x[0], x[1], x[2], x[3]));',
      ([kappa, gamma, rho, change]) => [
        closure.pressure({ kappa, gamma }, rho + change) - closure.pressure({ kappa, gamma }, rho),
      ],
      0,
    ));

  test('has one source of pressure on both engines', () =>
    expectAlike(
      fc.tuple(state, reals(2, -2, 2)),
      closureWgsl(closure),
      'return vec4f(pressureSource(x[0], x[1], x[2], x[3], x[4]));',
      ([kappa, gamma, ...rest]) => [closure.evolution?.source({ kappa, gamma }, ...rest) ?? 0],
    ));

  test('has the slope of its pressure, and an energy with p = ρ ∂U/∂ρ − U', () =>
    fc.assert(
      fc.property(state, ([kappa, gamma, rho]) => {
        const electrons = { kappa, gamma };
        const pressure = (at) => closure.pressure(electrons, at);
        const energy = (at) => closure.energyDensity(electrons, at, pressure(at));
        expect(closure.pressureSlope(electrons, rho, pressure(rho))).toBeCloseTo(slopeOf(pressure, rho), 5);
        expect(rho * slopeOf(energy, rho) - energy(rho)).toBeCloseTo(pressure(rho), 5);
      }),
    ));
});

function solveOhm({ dt, species, moments, rho, ...vectors }) {
  const law = new OhmsLaw(species);
  for (const [name, values] of Object.entries(vectors)) law[name].set(values);
  law.solve(
    dt,
    moments.map((one) => one.map((value) => [value])),
    rho,
  );
  return law;
}

describe('Ohm’s law', () => {
  test.each([
    ['electric', 0],
    ['electronDrift', 1],
  ])('gives one %s on both engines', (output, column) =>
    expectAlike(
      fc.tuple(
        reals(12, -1, 1),
        fc.tuple(real(0, 0.5)),
        ...range(2).flatMap(() => [reals(1, 0.2, 2), reals(3, -1, 1)]),
      ),
      gyro + OHM_WGSL,
      `var ohm = beginOhm(${range(4).map((i) => `vec3f(${range(3).map((j) => `x[${3 * i + j}]`)})`)}, x[13] + 2.0 * x[17]);
       addIons(&ohm, vec4f(x[13], x[14], x[15], x[16]), x[12]);
       addIons(&ohm, 2.0 * vec4f(x[17], x[18], x[19], x[20]), 0.5 * x[12]);
       return vec4f(solveOhm(ohm)[${column}], 0.0);`,
      (x) => {
        const [field, current, force, external] = range(4).map((i) => x.slice(3 * i, 3 * i + 3));
        const species = [
          { charge: 1, mass: 1 },
          { charge: 2, mass: 4 },
        ];
        const moments = [x.slice(13, 17), x.slice(17)];
        return [
          ...solveOhm({ dt: x[12], species, moments, rho: x[13] + 2 * x[17], field, current, force, external })[output],
        ];
      },
    ),
  );

  test('has the Hall matrix for its derivative by J, and its opposite by the ions’ flux', () =>
    fc.assert(
      fc.property(reals(3, -2, 2), real(0.2, 3), fc.nat(2), fc.nat(2), (field, rho, row, column) => {
        const along = (size) => [0, 0, 0].with(column, size);
        const electric = (current, flux) =>
          solveOhm({
            dt: 0,
            species: [{ charge: 1, mass: 1 }],
            moments: [[rho, ...along(flux)]],
            rho,
            field,
            current: along(current),
          }).electric[row];
        const wanted = hallMatrix(field)[row][column] / rho;
        expect(slopeOf((size) => electric(size, 0), 0)).toBeCloseTo(wanted, 7);
        expect(slopeOf((size) => electric(0, size), 0)).toBeCloseTo(-wanted, 7);
      }),
    ));
});

test('the resistive heat and the density floor are alike on both engines', () =>
  expectAlike(
    reals(4, 0, 2),
    RESISTIVITY_WGSL + DENSITY_FLOOR_WGSL,
    'return vec4f(resistiveHeat(x[0], x[1], x[2], x[3]), floored(x[0], x[1]), 0.0, 0.0);',
    (x) => [
      resistiveHeat({ resistivity: x[0], hyperResistivity: x[1] }, x[2], x[3]),
      floored({ densityFloor: x[0] }, x[1]),
    ],
  ));
