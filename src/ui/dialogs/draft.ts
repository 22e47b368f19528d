// A scenario while it is edited. Any of its values may be half-typed text; `readScenario` judges the whole.

import type { ModelName } from '../../physics/models/index';
import { modelOf } from '../../physics/models/index';
import { PLAIN_ELECTRONS } from '../../physics/plasma';
import { thermalKeyOf, thermalOf } from '../../scenario/populations';
import { parseJson } from '../../scenario/text';
import { asTyped } from '../../scenario/typed';
import type { Population, Scenario, Species, ThermalKey } from '../../scenario/types';
import { THERMAL_KEYS } from '../../scenario/types';

export function toText(value: unknown): string {
  if (Array.isArray(value)) return value.map(toText).join('; ');
  if (typeof value === 'number') return asTyped(value);
  return typeof value === 'object' ? JSON.stringify(value) : `${value ?? ''}`;
}

/** Semicolons part the entries of a list, as a comma may be a decimal one. */
export function fromText(text: string): unknown {
  if (text.includes(';')) return text.split(';').map(fromText);
  try {
    return text.trim().startsWith('{') ? parseJson(text) : text.trim() || undefined;
  } catch {
    return text;
  }
}

export function setVelocityAxes(draft: Scenario, count: number): void {
  const resized = <Item>(list: Item[], added: Item): Item[] =>
    Array.isArray(list) ? [...list, added, added].slice(0, count) : list;
  const before = draft.species[0].velocity.length;
  for (const species of draft.species) {
    species.velocity = resized(species.velocity, species.velocity[species.velocity.length - 1]).map((axis) => ({
      ...axis,
    }));
    // A third axis multiplies the points, so the axes across x start out coarser.
    if (count === 3 || before === 1)
      for (const axis of species.velocity.slice(1)) axis.cells = Math.min(axis.cells, 32);
    for (const population of species.populations) {
      const speed = thermalOf(population);
      population.drift = resized(population.drift, 0);
      if (Array.isArray(speed)) population[thermalKeyOf(population)] = resized(speed, speed[speed.length - 1]);
    }
  }
  for (const kick of draft.kicks) kick.velocity = resized(kick.velocity, 0);
}

/** A little helium, at rest and well inside its box. */
export function newSpecies({ species }: Scenario): Species {
  const axes = species[0].velocity;
  return {
    name: species.length === 1 ? 'He++' : `Species ${species.length + 1}`,
    charge: 2,
    mass: 4,
    collisionRate: 0,
    velocity: axes.map(() => ({ min: -3, max: 3, cells: axes.length < 3 ? 48 : 32 })),
    populations: [{ density: 0.05, drift: axes.map(() => 0), thermalSpeed: 0.5 }],
  };
}

export function setModel(draft: Scenario, model: ModelName): void {
  Object.assign(draft, {
    model,
    reference: undefined,
    electrons: modelOf({ model }).hasElectronFluid ? { ...PLAIN_ELECTRONS } : undefined,
  });
}

/** Gives a population's temperature another way. The number stays, for the user to change. */
export function setThermalKey(population: Population, key: ThermalKey): void {
  const value = thermalOf(population);
  for (const other of THERMAL_KEYS) population[other] = other === key ? value : undefined;
}

/** JSON with long numbers as they were typed. */
export const editableText = (scenario: Scenario): string =>
  JSON.stringify(
    scenario,
    (_, value) => (typeof value === 'number' && asTyped(value) !== `${value}` ? asTyped(value) : value),
    2,
  );
