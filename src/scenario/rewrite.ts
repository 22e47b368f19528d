// Edits of profiles that keep their expressions readable, however often a slider moves.
import { roundTo } from '../numerics/arrays';
import { compile, type Expression, parseExpression, print, usesCoordinates } from './expression';
import { isAligned } from './populations';
import { type Profile, type Scenario, SPACE_NAMES, VELOCITY_NAMES } from './types';

const DIGITS = 13;

export const parseAny = (text: string): Expression => parseExpression(text, [...SPACE_NAMES, ...VELOCITY_NAMES]);
const constant = (value: number): Expression => ({ kind: 'number', value: roundTo(value, DIGITS) });

/** Replaces every profile of a scenario, in place. A distribution counts as one. */
export function mapProfiles(draft: Scenario, change: (profile: Profile, key: string) => Profile): void {
  const each = (profiles: Profile[], key: string): Profile[] =>
    profiles.map((profile, i) => change(profile, `${key}[${i}]`));
  draft.magneticField = each(draft.magneticField, 'magneticField');
  if (draft.electrons.pressure !== undefined)
    draft.electrons.pressure = change(draft.electrons.pressure, 'electrons.pressure');
  for (const [index, species] of draft.species.entries()) {
    if (species.distribution)
      species.distribution = `${change(species.distribution, `species[${index}].distribution`)}`;
    for (const [number, population] of species.populations.entries()) {
      const key = `species[${index}].populations[${number}]`;
      population.density = change(population.density, `${key}.density`);
      population.drift = each(population.drift, `${key}.drift`);
      population.thermalSpeed = mapThermalSpeed(population.thermalSpeed, (profile) =>
        change(profile, `${key}.thermalSpeed`),
      );
    }
  }
  for (const [index, kick] of draft.kicks.entries()) kick.velocity = each(kick.velocity, `kicks[${index}].velocity`);
}

type Speed = Scenario['species'][number]['populations'][number]['thermalSpeed'];

export function mapThermalSpeed(speed: Speed, change: (profile: Profile) => Profile): Speed {
  if (isAligned(speed)) return { parallel: change(speed.parallel), perpendicular: change(speed.perpendicular) };
  return Array.isArray(speed) ? speed.map((profile) => change(profile)) : change(speed);
}

/** factor · tree, folded into a leading number where there is one. */
function times(tree: Expression, factor: number): Expression {
  if (!usesCoordinates(tree)) return constant(factor * compile(tree)([]));
  if (tree.kind === 'negate') return { ...tree, argument: times(tree.argument, factor) };
  if (tree.kind !== 'binary' || tree.operator === '^')
    return { kind: 'binary', operator: '*', left: constant(factor), right: tree };
  return {
    ...tree,
    left: times(tree.left, factor),
    right: '+-'.includes(tree.operator) ? times(tree.right, factor) : tree.right,
  };
}

/** The signed terms of a sum. */
function terms(tree: Expression, sign = 1): { tree: Expression; sign: number }[] {
  if (tree.kind === 'negate') return terms(tree.argument, -sign);
  if (tree.kind !== 'binary' || !'+-'.includes(tree.operator)) return [{ tree, sign }];
  return [...terms(tree.left, sign), ...terms(tree.right, tree.operator === '-' ? -sign : sign)];
}

/** offset + factor · (the terms of the profile that vary in space). Without `offset`, its constant terms stay. */
export function reshape(profile: Profile, factor: number, offset?: number): Profile {
  if (typeof profile === 'number') return roundTo(offset ?? profile, DIGITS);
  if (typeof profile === 'object') {
    return {
      base: reshape(profile.base, factor, offset),
      modes: { ...profile.modes, amplitude: roundTo(factor * profile.modes.amplitude, DIGITS) },
    };
  }
  const level = roundTo(offset ?? constantPart(profile), DIGITS);
  const varying = terms(parseAny(profile)).filter(({ tree }) => usesCoordinates(tree));
  const text = varying
    .map(({ tree, sign }) => `${sign < 0 ? '-' : '+'} ${print(factor === 1 ? tree : times(tree, factor), 1)}`)
    .join(' ');
  return level ? `${level} ${text}` : text.replace(/^\+ /, '').replace(/^- /, '-') || 0;
}

/** The sum of a profile's terms that do not vary in space. */
export function constantPart(profile: Profile): number {
  if (typeof profile !== 'string') return typeof profile === 'number' ? profile : constantPart(profile.base);
  return terms(parseAny(profile)).reduce(
    (total, { tree, sign }) => total + (usesCoordinates(tree) ? 0 : sign * compile(tree)([])),
    0,
  );
}

export function scaleProfile(profile: Profile, factor: number): Profile {
  return reshape(profile, factor, factor * constantPart(profile));
}

/** Rewrites a profile's expression from the top down; `change` gives nothing for a part that it leaves to its own parts. */
export function rewrite(profile: Profile, change: (tree: Expression) => Expression | undefined): Profile {
  if (typeof profile !== 'string')
    return typeof profile === 'number' ? profile : { ...profile, base: rewrite(profile.base, change) };
  const visit = (tree: Expression): Expression => {
    const changed = change(tree);
    if (changed) return changed;
    if (tree.kind === 'binary') return { ...tree, left: visit(tree.left), right: visit(tree.right) };
    return 'argument' in tree ? { ...tree, argument: visit(tree.argument) } : tree;
  };
  return print(visit(parseAny(profile)));
}

const isSpace = (tree: Expression): boolean => tree.kind === 'name' && SPACE_NAMES.some((name) => name === tree.name);

/** The profile squeezed in space by a factor: x becomes factor · x, and so do y and z. */
export function squeeze(profile: Profile, factor: number): Profile {
  return rewrite(profile, (tree) => {
    const scaledAxis =
      tree.kind === 'binary' && tree.operator === '*' && !usesCoordinates(tree.left) && isSpace(tree.right);
    return scaledAxis || isSpace(tree) ? times(tree, factor) : undefined;
  });
}
