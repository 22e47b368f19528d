import type { Derivative, SpaceAxis, VelocityAxis } from '../numerics/grid';

export const CLOSURES = ['isothermal', 'adiabatic', 'pressure'] as const;
export const SPLITTINGS = ['strang', 'lie'] as const;
export const ADVECTIONS = ['fourier', 'spline3', 'spline5'] as const;

export const SPACE_NAMES = ['x', 'y', 'z'] as const;
export const VELOCITY_NAMES = ['v1', 'v2', 'v3'] as const;

export type Closure = (typeof CLOSURES)[number];
export type Splitting = (typeof SPLITTINGS)[number];
export type Advection = (typeof ADVECTIONS)[number];

/** A number, an expression in x, y, z, or a base with a sum of sines along x. */
export type Profile = number | string | { base: Profile; modes: { from: number; to: number; amplitude: number } };

/** √(2T/m): one value, one per velocity axis, or along and across the mean magnetic field. */
export type ThermalSpeed = Profile | Profile[] | { parallel: Profile; perpendicular: Profile };

export interface Population {
  density: Profile;
  drift: Profile[];
  thermalSpeed: ThermalSpeed;
}

export interface Species {
  name: string;
  charge: number;
  mass: number;
  velocity: VelocityAxis[];
  populations: Population[];
  distribution?: string;
}

export interface Electrons {
  closure: Closure;
  kappa: number;
  gamma: number;
  pressure?: Profile;
  debyeLength: number;
}

export interface Kick {
  time: number;
  velocity: Profile[];
}

/** A checked scenario with its defaults filled in. Written as JSON it is again a scenario file. */
export interface Scenario {
  version: 1;
  name: string;
  space: SpaceAxis[];
  species: Species[];
  magneticField: Profile[];
  electrons: Electrons;
  kicks: Kick[];
  /** Times on the run's clock at which the step changes sign. */
  reversals: number[];
  time: { step: number; end: number };
  numerics: { splitting: Splitting; spaceAdvection: Advection; velocityAdvection: Advection; derivative: Derivative };
}

type Loose<T> = T extends number
  ? number | string
  : T extends string
    ? string
    : T extends (infer Item)[]
      ? readonly Loose<Item>[]
      : { [Key in keyof T]?: Loose<T[Key]> };

/** A scenario as a user writes it: defaults left out, and expressions in place of numbers. */
export type ScenarioInput = Loose<Scenario>;
