// A scenario while it is edited. Any of its values may be half-typed text; `readScenario` judges the whole.
import { parseJson } from '../../scenario/text';
import type { Scenario, Species } from '../../scenario/types';

export function toText(value: unknown): string {
  if (Array.isArray(value)) return value.map(toText).join('; ');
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
    Array.isArray(list) && list.length > 1 ? [...list, added].slice(0, count) : list;
  for (const species of draft.species) {
    species.velocity = resized(species.velocity, { ...species.velocity[1] });
    // A third axis multiplies the points, so the axes across x start out coarser.
    if (count === 3) for (const axis of species.velocity.slice(1)) axis.cells = Math.min(axis.cells, 32);
    for (const population of species.populations) {
      const speed = population.thermalSpeed;
      population.drift = resized(population.drift, 0);
      if (Array.isArray(speed)) population.thermalSpeed = resized(speed, speed[1]);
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
    velocity: axes.map(() => ({ min: -3, max: 3, cells: axes.length === 2 ? 48 : 32 })),
    populations: [{ density: 0.05, drift: axes.map(() => 0), thermalSpeed: 0.5 }],
  };
}
