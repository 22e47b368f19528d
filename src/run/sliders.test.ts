import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, landau, magnetised, turned, unlessRefused } from '../../e2e/scenarios';
import { drifts, runWhole } from '../../verify/runs';
import { CLOSURE_NAMES } from '../physics/closures/index';

import { KNOB_NAMES, KNOBS, turnKnob, withClosure } from '../scenario/knobs';
import { pointCount } from '../scenario/read';

const STARTS = [
  landau({ cells: 8, cells1: 32 }),
  magnetised(),
  turned('ion-beams', { cells: 8, cells1: 56 }),
  turned('two-ion-waves', { cells: 8, cells1: 22, cells2: 22 }),
  magnetised({
    space: [{ length: 10, cells: 6 }],
    species: [{ velocity: Array(3).fill(box(2.6, 16)), populations: [{ thermalSpeed: 0.7 }] }],
    magneticField: [1, '0.01*sin(pi*x/5)', 0],
  }),
];
const KNOBS_TO_TURN = KNOB_NAMES.filter((name) => !name.startsWith('cells') && name !== 'end');
const STEPS = 12;

// Students go for the ends.
const share = fc.oneof(
  fc.constantFrom(0, 1),
  fc.integer({ min: 0, max: 100 }).map((value) => value / 100),
);
const setting = fc.tuple(
  fc.constantFrom(...STARTS),
  fc.constantFrom(...CLOSURE_NAMES),
  fc.array(fc.tuple(fc.constantFrom(...KNOBS_TO_TURN), share), { minLength: 3, maxLength: 7 }),
);

function scenarioOf([start, closure, turns]) {
  let scenario = withClosure(start, closure);
  for (const [name, at] of turns) {
    const { min, max, scale, get } = KNOBS[name];
    if (get(scenario) !== undefined)
      scenario = turnKnob(scenario, name, scale === 'log' ? min * (max / min) ** at : min + at * (max - min));
  }
  return turnKnob(scenario, 'end', STEPS * scenario.time.step);
}

test('300 random settings of the sliders each conserve, or name a cause', async () => {
  const outcomes = { finished: 0, warned: 0, stopped: 0 };
  for (const one of fc.sample(setting, 600)) {
    if (outcomes.finished + outcomes.warned + outcomes.stopped === 300) break;
    const scenario = unlessRefused(() => scenarioOf(one));
    if (!scenario || pointCount(scenario) > 60_000) continue;
    const run = await runWhole(scenario);
    const { recording, notices, end } = run;
    const label = JSON.stringify(scenario);
    expect(recording.history.data.every(Number.isFinite) && recording.fields.data.every(Number.isFinite), label).toBe(
      true,
    );
    const { mass, energy } = drifts(run);
    expect(mass, label).toBeLessThan(1e-11);
    const stop = notices.find(({ level }) => level === 'stop');
    const warned = notices.some(({ id }) => id === 'energy');
    if (stop) expect(stop.text, label).toMatch(/last good step: the .+\. \w+ .+\.$/);
    else expect(end.step, label).toBe(STEPS);
    if (!stop && !warned) expect(energy, label).toBeLessThan(2e-3);
    outcomes[stop ? 'stopped' : warned ? 'warned' : 'finished']++;
  }
  expect(outcomes.finished + outcomes.warned + outcomes.stopped).toBe(300);
  expect(outcomes.finished).toBeGreaterThan(200);
});
