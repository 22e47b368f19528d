import type { Scenario } from '../scenario/types';

/** The columns of history.csv. */
export const HISTORY = [
  't',
  'mass',
  'momentum1',
  'momentum2',
  'momentum3',
  'kinetic',
  'magnetic',
  'electron',
  'energy',
  'iterations',
  'electric',
  'dissipated',
  'entropy',
] as const;
export const SHARED_FIELDS = [
  'rho',
  'p',
  'B1',
  'B2',
  'B3',
  'E1',
  'E2',
  'E3',
  'u1',
  'u2',
  'u3',
  'J1',
  'J2',
  'J3',
] as const;
export const SPECIES_FIELDS = ['n', 'u1', 'u2', 'u3', 'Tpar', 'Tperp'] as const;

/** What kicks and the external field have added so far, and ∫(ρ − ρ̄)². */
const EXTRAS = ['kicked1', 'kicked2', 'kicked3', 'kickedEnergy', 'densityNorm'] as const;

/** Where each quantity stands in a row of totals. The species' mean temperatures follow them. */
export const COLUMN = Object.fromEntries([...HISTORY, ...EXTRAS].map((name, index) => [name, index])) as Record<
  (typeof HISTORY)[number] | (typeof EXTRAS)[number],
  number
>;

/** The column of a species' mean T∥; T⊥ is the next. */
export function temperatureColumn(species: number): number {
  return HISTORY.length + EXTRAS.length + 2 * species;
}

export function fieldNames({ species }: Scenario): string[] {
  return [...SHARED_FIELDS, ...species.flatMap((_, index) => SPECIES_FIELDS.map((name) => `s${index + 1}_${name}`))];
}

/** What is kept of one step. */
export interface Frame {
  step: number;
  totals: Float64Array;
  /** The time, then each of `fieldNames` at every node. */
  fields: Float64Array;
}

export function fieldOf(fields: Float64Array, index: number, nodes: number): Float64Array {
  return fields.subarray(1 + index * nodes, 1 + (index + 1) * nodes);
}

/** The energy that errors are measured against. The electrons' has no natural zero. */
export const energyScale = (totals: Float64Array): number =>
  totals[COLUMN.kinetic] + totals[COLUMN.magnetic] + totals[COLUMN.electric] + Math.abs(totals[COLUMN.electron]);

/** Changes since the start that no push or loss explains: mass and momentum over the mass, energy over the energy. */
export function conservationErrors(
  start: Float64Array,
  now: Float64Array,
): { mass: number; momentum: number; energy: number } {
  const change = (column: number): number => now[column] - start[column];
  const momentum = [0, 1, 2].map((i) => change(COLUMN.momentum1 + i) - now[COLUMN.kicked1 + i]);

  return {
    mass: Math.abs(change(COLUMN.mass)) / start[COLUMN.mass],
    momentum: Math.hypot(...momentum) / start[COLUMN.mass],
    energy: Math.abs(change(COLUMN.energy) + now[COLUMN.dissipated] - now[COLUMN.kickedEnergy]) / energyScale(start),
  };
}
