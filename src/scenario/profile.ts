import type { SpaceAxis } from '../numerics/grid';
import { forEachNode, nodeCount } from '../numerics/grid';
import { InputError } from './errors';
import { compile, type Evaluator, parseExpression } from './expression';
import { type Profile, SPACE_NAMES } from './types';

export function compileProfile(profile: Profile, space: SpaceAxis[]): Evaluator {
  if (typeof profile === 'number') return () => profile;
  if (typeof profile === 'string') return compile(parseExpression(profile, SPACE_NAMES));
  const base = compileProfile(profile.base, space);
  const { from, to, amplitude } = profile.modes;
  const sums = new Map<number, number>();
  return (point) => {
    let sum = sums.get(point[0]);
    if (sum === undefined) {
      sum = 0;
      for (let j = from; j <= to; j++) sum += Math.sin((2 * Math.PI * j * point[0]) / space[0].length);
      sums.set(point[0], sum);
    }
    return base(point) + amplitude * sum;
  };
}

export function describePoint(point: ArrayLike<number>, space: SpaceAxis[]): string {
  return space.map((_, axis) => `${SPACE_NAMES[axis]} = ${Number(point[axis].toPrecision(4))}`).join(', ');
}

/** A profile's values at the nodes, in C order. `key` names it if one of them is not finite. */
export function sampleProfile(profile: Profile, space: SpaceAxis[], key = 'A profile'): Float64Array {
  const values = new Float64Array(nodeCount(space));
  if (typeof profile === 'number') return values.fill(profile);
  const evaluate = compileProfile(profile, space);
  forEachNode(space, (node, point) => {
    values[node] = evaluate(point);
    if (!Number.isFinite(values[node]))
      throw new InputError(`${key}: is not finite at ${describePoint(point, space)}.`);
  });
  return values;
}
