import { nodeCount } from '../numerics/grid';
import { stepLimit, subStepsFor } from '../physics/step-limit';
import { Entry } from './entry';
import { InputError } from './errors';
import { LIMITS } from './limits';
import { readSchema } from './schema';
import { checkStart, startingConditions } from './start';
import { decodeText, parseJson } from './text';
import { defaultStep } from './time-step';
import type { Scenario } from './types';

export function pointCount({ space, species }: Scenario): number {
  return species.reduce((total, { velocity }) => total + nodeCount(space) * nodeCount(velocity), 0);
}

export function stepCount({ time }: Scenario): number {
  return Math.round(time.end / time.step);
}

function checkStepCount(scenario: Scenario): void {
  const steps = stepCount(scenario);
  if (steps > LIMITS.steps) throw new InputError(`time: end/step is ${steps.toPrecision(3)} steps; the limit is 10^7.`);
}

/** Checks a scenario and fills in its defaults. Sizes are checked before anything of that size is made. */
export function readScenario(document: unknown, fallbackName = 'Scenario'): Scenario {
  const scenario = readSchema(new Entry(document), fallbackName);
  const points = pointCount(scenario);
  if (points > LIMITS.points) {
    throw new InputError(
      `cells: the grids have ${points.toPrecision(3)} phase-space points; the limit is 2^27 (1.34e+8). Use fewer cells.`,
    );
  }
  if (scenario.time.step) checkStepCount(scenario);
  const conditions = startingConditions(scenario);
  checkStart(scenario, conditions);
  const limit = stepLimit(scenario, conditions);
  scenario.time.step ||= defaultStep(scenario, conditions);
  checkStepCount(scenario);
  if (!(subStepsFor(scenario.time.step, limit) <= LIMITS.subSteps)) {
    throw new InputError(`time.step: is far too long for ${limit.cause}. Use at most ${limit.step.toPrecision(2)}.`);
  }
  return scenario;
}

export function readScenarioFile(bytes: Uint8Array, fileName: string): Scenario {
  return readScenario(parseJson(decodeText(bytes)), fileName.replace(/\.jsonc?$/i, ''));
}
