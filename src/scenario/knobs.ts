// The quantities that a slider or a sweep can set on any scenario.
import { largest, mean, roundTo } from '../numerics/arrays';
import { modeWavenumber } from '../numerics/grid';
import { followBoxes } from './box';
import { InputError } from './errors';
import { isAligned, meanField, thermalProfiles } from './populations';
import { sampleProfile } from './profile';
import { readScenario } from './read';
import { constantPart, mapProfiles, mapThermalSpeed, reshape, scaleProfile, squeeze } from './rewrite';
import type { Closure, Population, Profile, Scenario } from './types';

export interface Knob {
  label: string;
  unit?: string;
  min: number;
  max: number;
  /** How the slider spaces its values. */
  scale: 'linear' | 'log' | 'cells';
  /** Nothing, if the scenario has no such quantity. */
  get(scenario: Scenario): number | undefined;
  set(draft: Scenario, value: number, old: number): void;
  /** Whether the velocity box must follow. */
  movesIons?: boolean;
}

const populations = ({ species }: Scenario): Population[] => species.flatMap((one) => one.populations);
const average = (profile: Profile, { space }: Scenario): number => mean(sampleProfile(profile, space));
const isPerturbation = (key: string): boolean => !key.startsWith('kicks') && !key.endsWith('distribution');

/** The size of the largest variation in space; of a sum of modes, the size of each. */
function perturbation(scenario: Scenario): number | undefined {
  let size = 0;
  mapProfiles(structuredClone(scenario), (profile, key) => {
    if (typeof profile === 'number' || !isPerturbation(key)) return profile;
    const own = typeof profile === 'object' ? Math.abs(profile.modes.amplitude) : waveHeight(profile, scenario);
    size = Math.max(size, own);
    return profile;
  });
  return size || undefined;
}

/** Measured on a fixed grid, so that it does not depend on the run's. */
function waveHeight(profile: Profile, { space }: Scenario): number {
  const cells = [480, 48, 16][space.length - 1];
  return largest(
    sampleProfile(
      profile,
      space.map(({ length }) => ({ length, cells })),
    ),
    constantPart(profile),
  );
}

/** The thermal speeds of the first population along and across B, if it has two such. */
function alignedSpeeds(scenario: Scenario): [number, number] | undefined {
  const speed = populations(scenario)[0]?.thermalSpeed;
  const field = meanField(scenario);
  if (!speed || scenario.species[0].velocity.length < 3 || !field.some(Boolean)) return undefined;
  if (isAligned(speed)) return [average(speed.parallel, scenario), average(speed.perpendicular, scenario)];
  const speeds = thermalProfiles(speed, 3).map((profile) => average(profile, scenario));
  const along = field.findIndex((value) => Math.abs(value) === Math.hypot(...field));
  const across = speeds.filter((_, axis) => axis !== along);
  return across.every((value) => value === across[0]) ? [speeds[along] ?? across[0], across[0]] : undefined;
}

function setMeanField(draft: Scenario, field: number[]): void {
  const old = meanField(draft);
  draft.magneticField = draft.magneticField.map((profile, i) => {
    const wanted = Math.abs(field[i]) < 1e-12 ? 0 : field[i];
    return wanted === old[i] ? profile : reshape(profile, 1, roundTo(constantPart(profile) - old[i], 12) + wanted);
  });
}

const drifts = (scenario: Scenario): number[] => populations(scenario).flatMap(({ drift }) => drift.map(constantPart));

function electronKnob(
  key: 'kappa' | 'gamma' | 'debyeLength',
  label: string,
  min: number,
  max: number,
  used: (closure: string) => boolean,
): Knob {
  return {
    label,
    min,
    max,
    scale: key === 'kappa' ? 'log' : 'linear',
    movesIons: true,
    get: ({ electrons }) =>
      used(electrons.closure) && (key !== 'kappa' || electrons.pressure === undefined) ? electrons[key] : undefined,
    set({ electrons }, value) {
      electrons[key] = value;
    },
  };
}

function velocityCells(axis: number): Knob {
  return {
    label: `Cells in v${'₁₂₃'[axis]}`,
    min: 8,
    max: 512,
    scale: 'cells',
    get: ({ species }) => species[0].velocity[axis]?.cells,
    set({ species }, value) {
      for (const { velocity } of species) velocity[axis].cells = value;
    },
  };
}

const knobs = {
  amplitude: {
    label: 'Perturbation',
    min: 1e-6,
    max: 0.6,
    scale: 'log',
    movesIons: true,
    get: perturbation,
    set: (draft, value, old) =>
      mapProfiles(draft, (profile, key) => (isPerturbation(key) ? reshape(profile, value / old) : profile)),
  },
  wavenumber: {
    label: 'Wavenumber k',
    unit: '1/d_{i}',
    min: 0.1,
    max: 3,
    scale: 'log',
    get: ({ space }) => modeWavenumber(space[0], 1),
    set(draft, value, old) {
      for (const axis of draft.space) axis.length *= old / value;
      mapProfiles(draft, (profile) => squeeze(profile, value / old));
    },
  },
  thermalSpeed: {
    label: 'Thermal speed √(2T/m)',
    unit: 'v_{A}',
    min: 0.1,
    max: 3,
    scale: 'log',
    movesIons: true,
    get(scenario) {
      const speed = populations(scenario)[0]?.thermalSpeed;
      return speed === undefined
        ? undefined
        : average(isAligned(speed) ? speed.parallel : thermalProfiles(speed, 3)[0], scenario);
    },
    set(draft, value, old) {
      for (const one of populations(draft))
        one.thermalSpeed = mapThermalSpeed(one.thermalSpeed, (profile) => scaleProfile(profile, value / old));
    },
  },
  anisotropy: {
    label: 'T⊥/T∥',
    min: 0.2,
    max: 5,
    scale: 'log',
    movesIons: true,
    get(scenario) {
      const speeds = alignedSpeeds(scenario);
      return speeds && (speeds[1] / speeds[0]) ** 2;
    },
    set(draft, value) {
      const [parallel] = alignedSpeeds(draft) ?? [1];
      populations(draft)[0].thermalSpeed = { parallel, perpendicular: roundTo(parallel * Math.sqrt(value), 12) };
    },
  },
  drift: {
    label: 'Drift speed',
    unit: 'v_{A}',
    min: 0.05,
    max: 2,
    scale: 'linear',
    movesIons: true,
    get: (scenario) => largest(drifts(scenario)) || undefined,
    set(draft, value, old) {
      for (const one of populations(draft))
        one.drift = one.drift.map((profile) => reshape(profile, 1, (constantPart(profile) * value) / old));
    },
  },
  secondDensity: {
    label: 'Density of species 2',
    min: 0.01,
    max: 0.45,
    scale: 'linear',
    get: (scenario) =>
      scenario.species[1]?.populations.reduce((total, { density }) => total + average(density, scenario), 0) ||
      undefined,
    set({ species }, value, old) {
      for (const one of species[1].populations) one.density = scaleProfile(one.density, value / old);
    },
  },
  kappa: electronKnob('kappa', 'Electron pressure κ', 0.01, 20, () => true),
  gamma: electronKnob('gamma', 'Adiabatic index γ', 1.1, 3, (closure) => closure !== 'isothermal'),
  debyeLength: {
    ...electronKnob('debyeLength', 'Debye length λ', 0, 3, (closure) => closure !== 'pressure'),
    unit: 'd_{i}',
  },
  field: {
    label: 'Magnetic field B',
    unit: 'B₀',
    min: -3,
    max: 3,
    scale: 'linear',
    movesIons: true,
    get(scenario) {
      const field = meanField(scenario);
      return Math.hypot(...field) * Math.sign(field.find(Boolean) ?? 0);
    },
    set: (draft, value, old) =>
      setMeanField(draft, old ? meanField(draft).map((part) => (part * value) / old) : [0, 0, value]),
  },
  angle: {
    label: 'Angle between x and B',
    unit: '°',
    min: 0,
    max: 90,
    scale: 'linear',
    movesIons: true,
    get(scenario) {
      const [x, y, z] = meanField(scenario);
      return scenario.species[0].velocity.length === 3 && (x || y || z)
        ? (Math.atan2(Math.hypot(y, z), Math.abs(x)) * 180) / Math.PI
        : undefined;
    },
    set(draft, value) {
      const [x, y, z] = meanField(draft);
      const speeds = alignedSpeeds(draft);
      const [strength, across, angle] = [Math.hypot(x, y, z), Math.hypot(y, z), (value * Math.PI) / 180];
      const sideways = (across ? [y / across, z / across] : [0, 1]).map((part) => part * strength * Math.sin(angle));
      setMeanField(draft, [(x < 0 ? -strength : strength) * Math.cos(angle), ...sideways]);
      if (speeds && speeds[0] !== speeds[1])
        populations(draft)[0].thermalSpeed = { parallel: speeds[0], perpendicular: speeds[1] };
    },
  },
  kickTime: {
    label: 'Time of the last kick',
    unit: '1/Ω',
    min: 0,
    max: 30,
    scale: 'linear',
    get: ({ kicks }) => kicks.at(-1)?.time,
    set({ kicks }, value) {
      kicks[kicks.length - 1].time = value;
    },
  },
  reversalTime: {
    label: 'Time of the reversal',
    unit: '1/Ω',
    min: 1,
    max: 50,
    scale: 'linear',
    get: ({ reversals }) => reversals[0],
    set(draft, value, old) {
      draft.reversals[0] = value;
      draft.time.end = Math.max(value, draft.time.end + 2 * (value - old));
    },
  },
  cells: {
    label: 'Cells in space',
    min: 8,
    max: 256,
    scale: 'cells',
    get: ({ space }) => space[0].cells,
    set({ space }, value, old) {
      for (const [index, axis] of space.entries())
        axis.cells = index ? Math.max(4, Math.round((axis.cells * value) / old)) : value;
    },
  },
  cells1: velocityCells(0),
  cells2: velocityCells(1),
  cells3: velocityCells(2),
  step: {
    label: 'Time step Δt',
    unit: '1/Ω',
    min: 0.01,
    max: 1,
    scale: 'log',
    get: ({ time }) => time.step,
    set({ time }, value) {
      time.step = value;
    },
  },
  end: {
    label: 'End time',
    unit: '1/Ω',
    min: 1,
    max: 1000,
    scale: 'log',
    get: ({ time }) => time.end,
    set({ time }, value) {
      time.end = value;
    },
  },
} satisfies Record<string, Knob>;

export type KnobName = keyof typeof knobs;
export const KNOBS: Record<KnobName, Knob> = knobs;
export const KNOB_NAMES = Object.keys(knobs) as KnobName[];

/** The scenario with one quantity changed, checked like any other. */
export function turnKnob(scenario: Scenario, name: KnobName, value: number): Scenario {
  const knob = KNOBS[name];
  const old = knob.get(scenario);
  if (old === undefined) throw new InputError(`${knob.label}: this scenario has no such quantity.`);
  // These scale what is there, and at 0 there would be nothing left to scale back.
  const scales = ['amplitude', 'wavenumber', 'thermalSpeed', 'anisotropy', 'drift', 'secondDensity'].includes(name);
  if (scales && !(value > 0)) throw new InputError(`${knob.label}: must be above 0.`);
  const draft = structuredClone(scenario);
  knob.set(draft, value, old);
  if (!knob.movesIons) return readScenario(draft);
  const changed = readScenario(draft);
  followBoxes(scenario, changed);
  return readScenario(changed);
}

/** The scenario with another closure, less what that closure cannot have. */
export function withClosure(scenario: Scenario, closure: Closure): Scenario {
  const { kappa, gamma, debyeLength, pressure } = scenario.electrons;
  const electrons = {
    closure,
    kappa: kappa || (pressure === undefined ? 0 : average(pressure, scenario)),
    gamma: gamma > 1 ? gamma : 5 / 3,
    debyeLength: closure === 'pressure' ? 0 : debyeLength,
  };
  return readScenario({ ...scenario, electrons });
}
