import type { VelocityAxis } from '../numerics/grid';
import { DERIVATIVES } from '../numerics/grid';
import type { Entry } from './entry';
import { isCommaDecimal, parseExpression, usesCoordinates } from './expression';
import { LIMITS } from './limits';
import {
  ADVECTIONS,
  CLOSURES,
  type Electrons,
  type Population,
  type Profile,
  type Scenario,
  SPACE_NAMES,
  SPLITTINGS,
  type Species,
  type ThermalSpeed,
  VELOCITY_NAMES,
} from './types';

const cellsOf = (entry: Entry): number => entry.whole(LIMITS.minCells, LIMITS.maxCells);

/** A profile may name an axis that the box lacks; that coordinate would silently be 0, so it is refused. */
function readProfile(entry: Entry, axes: readonly string[], depth = 0): Profile {
  const { value } = entry;
  if (entry.isObject) {
    if (depth >= LIMITS.expressionDepth) entry.fail(`more than ${LIMITS.expressionDepth} levels`);
    const { base, modes } = entry.object('base', 'modes');
    const { from, to, amplitude } = modes.object('from', 'to', 'amplitude');
    const first = from.or(1).whole(0, LIMITS.maxCells);
    return {
      base: readProfile(base.or(0), axes, depth + 1),
      modes: { from: first, to: to.whole(first, LIMITS.maxCells), amplitude: amplitude.real() },
    };
  }
  if (typeof value !== 'string' || isCommaDecimal(value)) return entry.real();
  return usesCoordinates(entry.checked(() => parseExpression(value, axes))) ? value.trim() : entry.real();
}

function readVector(entry: Entry, size: number, axes: readonly string[]): Profile[] {
  const zero = entry.missing || entry.value === 0 || entry.value === '0';
  return zero ? Array(size).fill(0) : entry.list(size).map((item) => readProfile(item, axes));
}

function readThermalSpeed(entry: Entry, size: number, axes: readonly string[]): ThermalSpeed {
  if (Array.isArray(entry.value)) {
    return entry.value.length === 1 ? readProfile(entry.list(1)[0], axes) : readVector(entry, size, axes);
  }
  if (!entry.has('parallel') && !entry.has('perpendicular')) return readProfile(entry, axes);
  const { parallel, perpendicular } = entry.object('parallel', 'perpendicular');
  return { parallel: readProfile(parallel, axes), perpendicular: readProfile(perpendicular, axes) };
}

function readPopulation(entry: Entry, size: number, axes: readonly string[]): Population {
  const { density, drift, thermalSpeed } = entry.object('density', 'drift', 'thermalSpeed');
  return {
    density: readProfile(density.or(1), axes),
    drift: readVector(drift, size, axes),
    thermalSpeed: readThermalSpeed(thermalSpeed, size, axes),
  };
}

function readVelocityAxis(entry: Entry): VelocityAxis {
  const { min, max, cells } = entry.object('min', 'max', 'cells');
  if (max.real() <= min.real()) max.fail(`must be above min, which is ${min.real()}`);
  if (!Number.isFinite(max.real() - min.real())) entry.fail('the box is too wide');
  return { min: min.real(), max: max.real(), cells: cellsOf(cells) };
}

function readSpecies(entry: Entry, index: number, axes: readonly string[]): Species {
  const keys = entry.object('name', 'charge', 'mass', 'velocity', 'populations', 'distribution');
  const velocity = keys.velocity.list(2, 3).map(readVelocityAxis);
  const populations = keys.populations.or([]).list(0, LIMITS.populations);
  const species: Species = {
    name: keys.name.or(`Species ${index + 1}`).text(),
    charge: keys.charge.or(1).real(),
    mass: keys.mass.or(1).positive(),
    velocity,
    populations: populations.map((population) => readPopulation(population, velocity.length, axes)),
  };
  if (keys.distribution.missing)
    return populations.length ? species : entry.fail('needs populations or a distribution');
  const distribution = keys.distribution.text(Infinity).trim();
  keys.distribution.checked(() =>
    parseExpression(distribution, [...axes, ...VELOCITY_NAMES.slice(0, velocity.length)]),
  );
  return { ...species, distribution };
}

function readElectrons(entry: Entry, axes: readonly string[]): Electrons {
  const keys = entry.object('closure', 'kappa', 'gamma', 'pressure', 'debyeLength');
  const closure = keys.closure.choice(CLOSURES);
  const pressureGiven = closure === 'pressure' && !keys.pressure.missing;
  const electrons: Electrons = {
    closure,
    kappa: (pressureGiven ? keys.kappa.or(0) : keys.kappa).nonNegative(),
    gamma: keys.gamma.or(5 / 3).positive(),
    debyeLength: keys.debyeLength.or(0).nonNegative(),
  };
  if (closure !== 'isothermal' && electrons.gamma <= 1) {
    keys.gamma.fail(`must be above 1 with the ${closure} closure; γ = 1 is the isothermal closure`);
  }
  if (closure === 'pressure' && electrons.debyeLength)
    keys.debyeLength.fail('needs the isothermal or adiabatic closure');
  if (keys.pressure.missing) return electrons;
  if (!pressureGiven) keys.pressure.fail('is only used by the pressure closure');
  return { ...electrons, pressure: readProfile(keys.pressure, axes) };
}

/** Checks a document's form and fills in defaults. A missing time step comes back as 0. */
export function readSchema(entry: Entry, fallbackName: string): Scenario {
  const keys = entry
    .upToVersion(1)
    .object(
      'version',
      'name',
      'space',
      'species',
      'magneticField',
      'electrons',
      'kicks',
      'reversals',
      'time',
      'numerics',
    );
  const version = keys.version.or(1).real();
  if (version !== 1) keys.version.fail(`this Ionscope reads version 1, not ${version}`);
  const space = keys.space.list(1, 3).map((axis) => {
    const { length, cells } = axis.object('length', 'cells');
    return { length: length.positive(), cells: cellsOf(cells) };
  });
  const axes = SPACE_NAMES.slice(0, space.length);
  const species = keys.species.list(1, LIMITS.species).map((item, index) => readSpecies(item, index, axes));
  const size = species[0].velocity.length;
  if (species.some(({ velocity }) => velocity.length !== size)) {
    keys.species.fail('every species needs the same number of velocity axes');
  }
  if (size < space.length) keys.species.fail('three space axes need three velocity axes');
  const time = keys.time.object('step', 'end');
  const numerics = keys.numerics.or({}).object('splitting', 'spaceAdvection', 'velocityAdvection', 'derivative');
  return {
    version: 1,
    name: keys.name.or(fallbackName.slice(0, 200)).text(),
    space,
    species,
    magneticField: readVector(keys.magneticField, 3, axes),
    electrons: readElectrons(keys.electrons, axes),
    kicks: keys.kicks
      .or([])
      .list(0, LIMITS.kicks)
      .map((kick) => {
        const { time, velocity } = kick.object('time', 'velocity');
        return { time: time.nonNegative(), velocity: velocity.list(size).map((item) => readProfile(item, axes)) };
      }),
    reversals: keys.reversals
      .or([])
      .list(0, LIMITS.kicks)
      .map((item) => item.nonNegative()),
    time: { step: time.step.missing ? 0 : time.step.positive(), end: time.end.nonNegative() },
    numerics: {
      splitting: numerics.splitting.or('strang').choice(SPLITTINGS),
      spaceAdvection: numerics.spaceAdvection.or('fourier').choice(ADVECTIONS),
      velocityAdvection: numerics.velocityAdvection.or('spline3').choice(ADVECTIONS),
      derivative: numerics.derivative.or('fourier').choice(DERIVATIVES),
    },
  };
}
