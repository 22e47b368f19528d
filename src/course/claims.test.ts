import { afterAll, expect, test } from 'vitest';
import { checkLesson, lessons, strayWarnings } from '../../verify/claims';
import { platform } from '../../verify/runs';

afterAll(() => platform.close());

/** These take a few seconds each. `npm run verify -- lessons` checks them all. */
const QUICK = [
  ...['phase-mixing', 'plasma-oscillations', 'langmuir-damping', 'landau-damping'],
  ...['echo', 'two-stream', 'gyration', 'recurrence', 'reversal'],
];

test.each(QUICK)('the claims of %s hold, with no stray warning', async (name) => {
  const lesson = lessons().get(name);
  const { opened, found } = await checkLesson(lesson);
  for (const [i, claim] of lesson.claims.entries())
    expect(Math.abs(found[i] - claim.value), claim.name).toBeLessThanOrEqual(claim.tolerance);
  expect(strayWarnings(lesson, opened)).toEqual([]);
});
