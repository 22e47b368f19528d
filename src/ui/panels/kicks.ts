import type { AxisName, View } from '../../course/views';
import { axisNames, shownAxes } from '../../figure/views/cuts';
import { roundTo } from '../../numerics/arrays';
import { modeWavenumber } from '../../numerics/grid';
import { type Profile, type Scenario, SPACE_NAMES, VELOCITY_NAMES } from '../../scenario/types';

/** A drag across the picture spans many thermal speeds. A kick of all that would empty part of the box. */
const KICK_PER_DRAG = 0.1;

/** A push along the dragged velocity axes, in a smooth periodic bump about where the drag began. */
export function kickOfDrag(view: View, scenario: Scenario, from: number[], to: number[]): Profile[] | undefined {
  const names = axisNames(scenario);
  const shown: AxisName[] = shownAxes(view, names).map((index) => names[index]);
  const bumps = scenario.space.map((axis, i) => {
    const at = shown.indexOf(SPACE_NAMES[i]);
    return at < 0 ? '' : `*exp(3*cos(${modeWavenumber(axis, 1)}*(${SPACE_NAMES[i]} - ${roundTo(from[at], 3)})) - 3)`;
  });
  const velocity = scenario.species[0].velocity.map((_, i) => {
    const at = shown.indexOf(VELOCITY_NAMES[i]);
    const push = at < 0 ? 0 : roundTo(KICK_PER_DRAG * (to[at] - from[at]), 2);
    return push && `${push}${bumps.join('')}`;
  });
  return velocity.some(Boolean) ? velocity : undefined;
}

/** The kick of a key: a drag over an eighth of the v₁ axis, in the middle of the box. */
export function standardKick(scenario: Scenario): Profile[] {
  const { min, max } = scenario.species[0].velocity[0];
  const middle = scenario.space[0].length / 2;
  return kickOfDrag({ kind: 'phase' }, scenario, [middle, 0], [middle, (max - min) / 8]) ?? [];
}
