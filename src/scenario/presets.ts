import bernsteinIsothermal from '../../scenarios/bernstein-isothermal.json' with { type: 'json' };
import bernsteinPressure from '../../scenarios/bernstein-pressure.json' with { type: 'json' };
import convergence from '../../scenarios/convergence.json' with { type: 'json' };
import echo from '../../scenarios/echo.json' with { type: 'json' };
import firehose from '../../scenarios/firehose.json' with { type: 'json' };
import ionBeams from '../../scenarios/ion-beams.json' with { type: 'json' };
import ionCyclotronInstability from '../../scenarios/ion-cyclotron-instability.json' with { type: 'json' };
import landauIsothermal from '../../scenarios/landau-isothermal.json' with { type: 'json' };
import landauPressure from '../../scenarios/landau-pressure.json' with { type: 'json' };
import obliqueWaves from '../../scenarios/oblique-waves.json' with { type: 'json' };
import reversibility from '../../scenarios/reversibility.json' with { type: 'json' };
import twoIonWaves from '../../scenarios/two-ion-waves.json' with { type: 'json' };
import vortex2d from '../../scenarios/vortex-2d.json' with { type: 'json' };
import wave3d from '../../scenarios/wave-3d.json' with { type: 'json' };
import { InputError, nearest, quote } from './errors';
import { readScenario } from './read';
import type { Scenario } from './types';

export const PRESETS = new Map<string, { name: string }>([
  ['landau-isothermal', landauIsothermal],
  ['landau-pressure', landauPressure],
  ['bernstein-isothermal', bernsteinIsothermal],
  ['bernstein-pressure', bernsteinPressure],
  ['echo', echo],
  ['ion-beams', ionBeams],
  ['two-ion-waves', twoIonWaves],
  ['oblique-waves', obliqueWaves],
  ['ion-cyclotron-instability', ionCyclotronInstability],
  ['firehose', firehose],
  ['vortex-2d', vortex2d],
  ['wave-3d', wave3d],
  ['convergence', convergence],
  ['reversibility', reversibility],
]);

export function preset(name: string): Scenario {
  const document = PRESETS.get(name.trim().toLowerCase());
  if (document) return readScenario(document);
  throw new InputError(`There is no preset ${quote(name)}; the nearest is "${nearest(name, [...PRESETS.keys()])}".`);
}
