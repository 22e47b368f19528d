import { InputError } from '../scenario/errors';
import { type Complex, complex, minus, plus, scale, times } from './complex';
import { PlasmaFunction } from './plasma-function';
import { type Geometry, Susceptibility } from './susceptibility';
import type { UniformPlasma } from './uniform';

/** Along B the relation falls into three factors. Elsewhere a wave has no such label. */
export type Polarisation = 'left' | 'right' | 'sound' | 'mixed';

export interface Resonance {
  frequency: number;
  /** k∥v∥, which is 0 exactly across B. */
  width: number;
}

/** A function of ω, in the frame of the plasma's flow, whose zeros are waves. */
export interface Relation {
  polarisation: Polarisation;
  resonances: Resonance[];
  at(omega: Complex): Complex;
}

/** Angles this near to 0 or 90°, in radians, are taken at the limit. */
const NEARLY_ALONG = 1e-7;
const NEARLY_ACROSS = 1e-4;
const MOST_GYRO_RADII = 60;

function unmagnetised({ populations, chargeDensity }: UniformPlasma, k: number, pressureSlope: number): Relation {
  const z = new PlasmaFunction();
  const resonances = populations.map(({ drift, parallel }) => ({
    frequency: k * drift,
    width: Math.abs(k) * parallel,
  }));
  const at = (omega: Complex): Complex =>
    populations.reduce((total, { weight, parallel }, i) => {
      const { frequency, width } = resonances[i];
      z.at((omega.re - frequency) / width, omega.im / width);
      return plus(
        total,
        scale(complex(z.responseRe, z.responseIm), (2 * pressureSlope * weight) / (chargeDensity * parallel ** 2)),
      );
    }, complex(1));
  return { polarisation: 'sound', resonances, at };
}

/** The matrix of docs/method.md, times ω², in rows. */
function waveMatrix(
  parts: Susceptibility[],
  { along, across, field }: Geometry,
  rho: number,
  pressureSlope: number,
  omega: Complex,
): Complex[][] {
  const sums = [complex(0), complex(0), complex(0), complex(0), complex(0), complex(0)];
  for (const part of parts) part.addTo(sums, omega);
  const [xx, xy, yy, xz, yz, zz] = sums;
  const yx = scale(xy, -1);
  const compression = [
    plus(scale(xx, across), scale(xz, along)),
    minus(scale(xy, across), scale(yz, along)),
    plus(scale(xz, across), scale(zz, along)),
  ];
  const currentX = [minus(xx, complex(along ** 2)), xy, plus(xz, complex(across * along))];
  const currentY = [yx, minus(yy, complex(along ** 2 + across ** 2)), yz];
  const hall = complex(-omega.im * field, omega.re * field);
  const rows = [
    compression.map((value, j) => minus(scale(value, pressureSlope * across), times(hall, currentY[j]))),
    currentX.map((value) => times(hall, value)),
    compression.map((value) => scale(value, pressureSlope * along)),
  ];
  for (let i = 0; i < 3; i++) rows[i][i] = plus(rows[i][i], scale(times(omega, omega), rho));
  return rows;
}

const minor = (a: Complex[], b: Complex[], i: number, j: number): Complex =>
  minus(times(a[i], b[j]), times(a[j], b[i]));

/** The factors of the dispersion relation for a signed k along x. */
export function relationsAt(plasma: UniformPlasma, k: number): Relation[] {
  const pressureSlope = plasma.pressureSlope / (1 + (k * plasma.debyeLength) ** 2);
  const strength = Math.hypot(...plasma.field);
  if (!strength) return [unmagnetised(plasma, k, pressureSlope)];
  const cosine = Math.abs(plasma.field[0]) / strength;
  const sine = Math.hypot(plasma.field[1], plasma.field[2]) / strength;
  const sign = k * plasma.field[0] < 0 ? -1 : 1;
  const geometry = {
    along: cosine < NEARLY_ACROSS ? 0 : Math.abs(k) * cosine,
    across: sine < NEARLY_ALONG ? 0 : Math.abs(k) * sine,
    field: sign * strength,
  };
  if (
    plasma.populations.some(
      ({ rate, perpendicular }) => geometry.across * perpendicular > MOST_GYRO_RADII * Math.abs(rate) * strength,
    )
  ) {
    throw new InputError(
      `There is no theory at k = ${k.toPrecision(3)}: B is so weak that too many cyclotron harmonics take part.`,
    );
  }
  const parts = plasma.populations.map(
    (population) => new Susceptibility({ ...population, drift: sign * population.drift }, geometry),
  );
  const resonances = parts.flatMap((part, i) =>
    part.resonances.map((frequency) => ({ frequency, width: geometry.along * plasma.populations[i].parallel })),
  );
  const relation = (polarisation: Polarisation, pick: (rows: Complex[][]) => Complex): Relation => ({
    polarisation,
    resonances,
    at: (omega) => pick(waveMatrix(parts, geometry, plasma.chargeDensity, pressureSlope, omega)),
  });
  if (!geometry.along) return [relation('mixed', ([x, y]) => minor(x, y, 0, 1))];
  if (geometry.across) {
    return [
      relation('mixed', ([x, y, z]) =>
        plus(minus(times(x[0], minor(y, z, 1, 2)), times(x[1], minor(y, z, 0, 2))), times(x[2], minor(y, z, 0, 1))),
      ),
    ];
  }
  return [
    relation('right', ([x]) => plus(x[0], times(complex(0, sign), x[1]))),
    relation('left', ([x]) => minus(x[0], times(complex(0, sign), x[1]))),
    relation('sound', (rows) => rows[2][2]),
  ];
}
