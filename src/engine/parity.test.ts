import { afterAll, describe, expect, test } from 'vitest';
import { expectedOf, fieldError } from '../../verify/reference';
import { platform, runWhole } from '../../verify/runs';
import { COLUMN } from '../frames/columns';
import { PRESETS } from '../scenario/presets';

afterAll(() => platform.close());

const tolerances = {
  cpu: (name) => (/^landau/.test(name) ? 1e-9 : 1e-8),
  gpu: (name) => (/^landau/.test(name) ? 1e-3 : 1e-2),
};

describe.each(['cpu', 'gpu'])('the %s engine matches the independent solver', (kind) => {
  test.each([...PRESETS.keys()])('%s', async (name) => {
    const { scenario, steps, fields, totals } = expectedOf(name);
    const { recording } = await runWhole(scenario, kind);
    const found = Object.fromEntries(recording.names.map((field) => [field, recording.field(field, steps)]));
    expect(fieldError(found, fields)).toBeLessThan(tolerances[kind](name));
    for (const [column, value] of Object.entries(totals)) {
      const error = Math.abs(recording.history.row(steps)[COLUMN[column]] - value);
      expect(error / totals.energy, column).toBeLessThan(kind === 'cpu' ? 1e-11 : 1e-5);
    }
  });
});
