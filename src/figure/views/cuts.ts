import { AXIS_NAMES, type AxisName, type View } from '../../course/views';
import { phaseAxes } from '../../engine/cut';
import type { Cut } from '../../engine/types';
import { clamp } from '../../numerics/arrays';
import type { SpaceAxis, VelocityAxis } from '../../numerics/grid';
import { cellSize, coordinate } from '../../numerics/grid';
import { cutKey } from '../../run/record';
import type { Scenario } from '../../scenario/types';

export const speciesOf = ({ view, scenario }: { view: View; scenario: Scenario }): number =>
  Math.min(view.species ?? 1, scenario.species.length) - 1;

/** The names of a scenario's axes, in the order of a cut. */
export function axisNames({ space, species }: Scenario): AxisName[] {
  return [...AXIS_NAMES.slice(0, space.length), ...AXIS_NAMES.slice(3, 3 + species[0].velocity.length)];
}

export function nearestIndex(axis: SpaceAxis | VelocityAxis, place: number): number {
  return clamp(Math.round((place - coordinate(axis, 0)) / cellSize(axis)), 0, axis.cells - 1);
}

/** The two of `names` that a view shows, with stand-ins for any that this scenario lacks. */
export function shownAxes(view: View, names: AxisName[]): [number, number] {
  const horizontal = Math.max(0, names.indexOf(view.horizontal ?? 'x'));
  const choices = [view.vertical, 'v1', ...names].map((name) => names.indexOf(name as AxisName));
  return [horizontal, choices.find((index) => index >= 0 && index !== horizontal) ?? 0];
}

/** The cut through f that a view draws, if it draws one. */
export function cutOf(view: View, scenario: Scenario): Cut | undefined {
  if (view.kind !== 'phase' && view.kind !== 'distribution') return undefined;
  const species = speciesOf({ view, scenario });
  const names = axisNames(scenario);
  if (view.kind === 'distribution') {
    const vertical = view.vertical?.startsWith('v') ? view.vertical : 'v1';
    return {
      species,
      axes: shownAxes({ kind: 'phase', vertical }, names),
      at: names.map(() => null),
      difference: false,
    };
  }
  const axes = shownAxes(view, names);
  const at = phaseAxes(scenario, species).map((axis, index) => {
    const place = view.at?.[names[index]];
    return place === undefined || axes.includes(index) ? null : nearestIndex(axis, place);
  });
  return { species, axes, at, difference: (view.quantity ?? 'df') === 'df' };
}

/**
 * δf is f less its present mean over space, because slow changes of that mean would drown a small wave. A picture with
 * no space axis cannot give that mean itself, so a slice at one place needs this second cut.
 */
export function meanCutOf(cut: Cut, { space }: Scenario): Cut | undefined {
  const sliced = cut.at.some((index, axis) => axis < space.length && index !== null);
  if (!cut.difference || !sliced || cut.axes.some((axis) => axis < space.length)) return undefined;
  return { ...cut, at: cut.at.map((index, axis) => (axis < space.length ? null : index)) };
}

export function cutsOf(views: View[], scenario: Scenario): Cut[] {
  const cuts = views
    .flatMap((view) => cutOf(view, scenario) ?? [])
    .flatMap((cut) => [cut, meanCutOf(cut, scenario) ?? []].flat());
  return [...new Map(cuts.map((cut) => [cutKey(cut), cut])).values()];
}
