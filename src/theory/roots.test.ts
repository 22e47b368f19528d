import { expect, test } from 'vitest';
import { box, turned } from '../../e2e/scenarios';
import { tableRoots } from '../../verify/reference';
import { rootsOfMode } from '../analysis/measure';
import { preset } from '../scenario/presets';
import { readScenario } from '../scenario/read';
import { branchesOf } from './branches';
import { rootsAt } from './roots';
import { uniformPlasma } from './uniform';

const miss = (roots, omega, growth) =>
  Math.min(...roots.map((root) => Math.hypot(root.omega - omega, root.growth - growth)));

test.each(tableRoots())(
  'HYDROS: $name at k = $k, $angle°, ω = $omega',
  ({ k, angle, parallel, perpendicular, kappa, gamma, omega, growth }) => {
    const scenario = readScenario({
      space: [{ length: 10, cells: 4 }],
      species: [{ velocity: Array(3).fill(box(8, 8)), populations: [{ thermalSpeed: { parallel, perpendicular } }] }],
      magneticField: [angle === 90 ? 0 : `cos(${angle}*pi/180)`, 0, `sin(${angle}*pi/180)`],
      electrons: gamma === 1 ? { closure: 'isothermal', kappa } : { closure: 'adiabatic', kappa, gamma },
      time: { end: 1 },
    });
    expect(miss(rootsAt(uniformPlasma(scenario), k, 8), omega, growth)).toBeLessThan(1e-4);
  },
);

test.each([
  ['landau-isothermal', 1, 1.28505, -0.06613],
  ['landau-pressure', 1, 1.28505, -0.06613],
  ['two-ion-waves', 2, 0.4281, 0],
  ['two-ion-waves', 2, 0.72838, 0],
  ['ion-cyclotron-instability', 1, 0.61161, 0.17728],
  ['firehose', 1, 0.3161, 0.16975],
  ['ion-beams', 1, 0, 0.1355],
])('%s, mode %i, has the root %f + %fi', (name, mode, omega, growth) => {
  expect(miss(rootsOfMode(preset(name), mode), omega, growth)).toBeLessThan(1e-4);
});

test('the oblique Alfvén and fast waves', () => {
  const omegas = rootsOfMode(preset('oblique-waves'), 1).map(({ omega }) => ({ omega, growth: 0 }));
  for (const omega of [0.24563, 0.59971]) expect(miss(omegas, omega, 0)).toBeLessThan(1e-4);
});

test.each(['bernstein-isothermal', 'oblique-waves', 'ion-cyclotron-instability'])(
  'branches of %s do not jump',
  (name) => {
    const branches = branchesOf(uniformPlasma(preset(name)), 2, 3);
    expect(branches.length).toBeGreaterThan(1);
    for (const { k, omega } of branches) {
      for (let i = 1; i < k.length; i++) expect(Math.abs(omega[i] - omega[i - 1]) / (k[i] - k[i - 1])).toBeLessThan(5);
    }
  },
);

test('a two-velocity run has only the branches across B', () => {
  const omegas = rootsAt(uniformPlasma(preset('bernstein-isothermal')), 2, 4).map(({ omega }) => omega);
  // One under the first harmonic, and two between each later pair. The ordinary mode, which needs v₃, would add more.
  expect(omegas.map(Math.floor)).toEqual([0, 1, 1, 2, 2, 3, 3]);
});

test('there is no theory for an expression, a strongly non-uniform state or a gyrating beam', () => {
  const scenario = preset('landau-isothermal');
  scenario.species[0].distribution = '0.01*exp(-v1^2 - v2^2)';
  expect(uniformPlasma(scenario).reason).toMatch(/not made of Maxwellians/);
  expect(uniformPlasma(turned('landau-isothermal', { amplitude: 0.5 })).reason).toMatch(/non-uniform/);
  expect(uniformPlasma({ ...preset('ion-beams'), magneticField: [0, 0, 1] }).reason).toMatch(/gyrates/);
});
