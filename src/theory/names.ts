// What a wave is called, from its fields and from where its branch begins.

import { maximum } from '../numerics/arrays';
import type { Branch } from './branches';
import type { Complex } from './complex';
import { complex, minus, over, size } from './complex';
import { relationsAt } from './relation';
import { gyroFrequencies, obliquity, scalesOf } from './scales';
import type { UniformPlasma } from './uniform';
import { isSymmetric } from './uniform';

/** How δB of an oblique wave is made up. */
interface Fields {
  /** The share of its square that is normal to both k and B. */
  shear: number;
  /** From −1 for a circle that turns with the ions, to 1 for one against them. */
  hand: number;
  /** The cosine of the phase between δρ and δ|B|. */
  compression: number;
}

/** Shares beyond these leave no doubt. */
const CIRCULAR = 0.85;
const MOSTLY = 0.7;
/** From this sine of the angle on, the Alfvén wave is dispersed by the gyroradius and harmonics carry Bernstein waves. */
const STEEP = Math.sin((65 * Math.PI) / 180);

/** In gyrofrequencies, from a harmonic. */
const CLINGING = 0.06;

const PURE = { left: 'left-hand circular', right: 'right-hand circular', sound: 'longitudinal' };

function fieldsOf(plasma: UniformPlasma, k: number, omega: Complex): Fields | undefined {
  const found = relationsAt(plasma, k)[0].fieldsAt?.(minus(omega, complex(k * plasma.flow)));
  if (!found) return undefined;
  const [x, y, z] = found.field;
  const whole = size(x) ** 2 + size(y) ** 2 + size(z) ** 2;
  // The axes have z against B when k is.
  const sign = k * plasma.field[0] < 0 ? -1 : 1;
  const phase = over(found.density, z);
  return {
    shear: size(y) ** 2 / whole,
    hand: (2 * sign * (x.re * y.im - x.im * y.re)) / whole,
    compression: (sign * phase.re) / size(phase),
  };
}

function characterOf(fields?: Fields): string {
  if (!fields || !Number.isFinite(fields.shear)) return '';
  const { shear, hand, compression } = fields;
  const turning =
    Math.abs(hand) > 0.15
      ? `${hand > 0 ? 'right' : 'left'}-hand ${Math.abs(hand) > CIRCULAR ? 'circular' : 'elliptical'}`
      : 'linear';
  if (shear > MOSTLY || Math.abs(hand) > CIRCULAR) return `${turning}, ${shear > MOSTLY ? 'shear' : 'transverse'}`;
  return `${turning}, δρ ${compression > 0.5 ? 'with' : compression < -0.5 ? 'against' : 'out of step with'} δB`;
}

/** Bernstein n lies between harmonics n and n + 1. A root that clings to a harmonic belongs to neither band. */
function bernsteinName(gyro: number[], omega: number[]): string | undefined {
  const harmonics = omega.map((value) => value / gyro[0]);
  const clearance = harmonics.map((value) => Math.abs(value - Math.round(value)));
  const band = Math.floor(harmonics[clearance.indexOf(maximum(clearance))]);
  const keepsToBand = harmonics.every((value) => Math.abs(value - band - 0.5) < 0.5 + CLINGING);
  return gyro.length === 1 && band && keepsToBand && maximum(clearance) > CLINGING ? `Bernstein ${band}` : undefined;
}

function nameOf(
  plasma: UniformPlasma,
  { polarisation, omega }: Branch,
  fromStart: boolean,
  first?: Fields,
): string | undefined {
  // Beams bring waves of their own, and mix them with the others.
  if (!isSymmetric(plasma) || !maximum(omega)) return undefined;
  const { cosine, sine } = obliquity(plasma);
  const gyro = gyroFrequencies(plasma);
  const { oscillation } = scalesOf(plasma);

  if (!cosine) {
    if (!oscillation && omega[0] < 0.5 * Math.min(...gyro)) return 'fast';
    return bernsteinName(gyro, omega);
  }
  if (!fromStart) return undefined;
  if (oscillation) {
    if (sine) return undefined;
    return omega[0] > 0.9 * oscillation
      ? 'Langmuir'
      : plasma.populations.length > 1 && omega[0] < 0.1 * oscillation
        ? 'ion acoustic'
        : undefined;
  }
  // The damped roots that leave the gyrofrequency are no waves with a name.
  if (polarisation !== 'mixed' && omega[0] > 0.5 * Math.min(...gyro)) return undefined;
  if (polarisation !== 'mixed')
    return { left: 'ion cyclotron', right: 'whistler', sound: 'ion acoustic' }[polarisation];
  if (omega[0] > 0.5 * Math.min(...gyro)) {
    return sine > STEEP ? bernsteinName(gyro, omega.slice(1)) : undefined;
  }
  if (!first) return undefined;
  if (Math.abs(first.hand) > CIRCULAR) return first.hand > 0 ? 'whistler' : 'ion cyclotron';
  if (first.shear > MOSTLY) return sine > STEEP ? 'kinetic Alfvén' : 'Alfvén';
  if (first.shear > 1 - MOSTLY || Math.abs(first.compression) < 0.5) return undefined;
  return first.compression > 0 ? 'fast' : 'slow';
}

/** `fromStart` is whether the branch goes back to the longest waves, where the names are defined. */
export function describeBranch(plasma: UniformPlasma, branch: Branch, fromStart: boolean): Branch {
  const { polarisation, k, omega, growth } = branch;
  const fields = k.map((at, i) =>
    polarisation === 'mixed' ? fieldsOf(plasma, at, complex(omega[i], growth[i])) : undefined,
  );
  return {
    ...branch,
    name: nameOf(plasma, branch, fromStart, fields[0]),
    character: fields.map((one) => (polarisation === 'mixed' ? characterOf(one) : PURE[polarisation])),
  };
}
