// The library's types. Programs both read and write a `Scenario`, so what it has had from the first stays required and
// all else is optional.
import type { Scenario as Checked, Population, Species, ThermalSpeed } from './types';

export type { Scenario as AnyScenario, ScenarioInput } from './types';

type Optional<T, Keys extends keyof T> = Omit<T, Keys> & Partial<Pick<T, Keys>>;

/** A hybrid scenario whose populations have thermal speeds. `AnyScenario` covers both models and every key. */
export interface HybridScenario
  extends Optional<Omit<Checked, 'electrons' | 'species' | 'numerics'>, 'model' | 'externalField'> {
  electrons: Optional<NonNullable<Checked['electrons']>, 'resistivity' | 'hyperResistivity' | 'densityFloor'>;
  species: (Optional<Omit<Species, 'populations'>, 'collisionRate'> & {
    populations: (Population & { thermalSpeed: ThermalSpeed })[];
  })[];
  numerics: Optional<Checked['numerics'], 'smoothing' | 'absorption'>;
}
