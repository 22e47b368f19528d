import { afterAll, describe, expect, test } from 'vitest';
import { expectedOf, fieldError } from '../../verify/reference';
import { errorAgainstExpected, platform, runWhole } from '../../verify/runs';
import { COLUMN } from '../frames/columns';
import { PRESETS } from '../scenario/presets';

afterAll(() => platform.close());

/** These are slow in float32, above all on a software adapter, so `npm run verify -- shapes` runs them. */
const LARGE = ['reconnection', 'kelvin-helmholtz', 'perpendicular-shock'];
const LARGE_FOR_GPU = [
  ...LARGE,
  'vortex-2d',
  'bernstein-isothermal',
  'bernstein-pressure',
  'landau-isothermal',
  'resistive-shock',
  'oblique-waves',
];

describe.each([
  ['cpu', 'double', 1e-9, 1e-11, [...PRESETS.keys()]],
  [
    'cpu',
    'single',
    1e-3,
    1e-5,
    [...PRESETS]
      .filter(([name, { species }]) => species[0].velocity.length > 1 && !LARGE.includes(name))
      .map(([name]) => name),
  ],
  ['gpu', 'single', 1e-3, 1e-5, [...PRESETS.keys()].filter((name) => !LARGE_FOR_GPU.includes(name))],
])('the %s engine in %s precision matches the independent solver', (kind, precision, ofFields, ofTotals, names) => {
  test.each(names)('%s', async (name) => {
    const { scenario, steps, fields, totals } = expectedOf(name);
    const { recording, epsilon } = await runWhole(scenario, kind, undefined, precision);
    expect(epsilon).toBe(precision === 'single' ? 2 ** -24 : 2 ** -53);
    const found = Object.fromEntries(recording.names.map((field) => [field, recording.field(field, steps)]));
    expect(fieldError(found, fields)).toBeLessThan(ofFields);
    for (const [column, value] of Object.entries(totals)) {
      const error = Math.abs(recording.history.row(steps)[COLUMN[column]] - value);
      expect(error / Math.max(Math.abs(totals.energy), Math.abs(value)), column).toBeLessThan(ofTotals);
    }
  });
});

test.each(['two-ion-waves', 'buneman'])('cut up as for a hardware adapter, %s matches too', async (name) => {
  expect(await errorAgainstExpected(name, 'gpu', { wholeLines: false, spread: true })).toBeLessThan(1e-3);
});
