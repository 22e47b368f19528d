import { isResistive } from '../physics/terms/resistivity';
import { InputError } from '../scenario/errors';
import { zerosBetween } from './bracket';
import { type Complex, complex, distance, over, size, times } from './complex';
import { secant, windingNumber, zerosIn } from './contour';
import { type Polarisation, type Relation, relationsAt } from './relation';
import { defaultWindow, gyroFrequencies, obliquity, scalesOf, signalSpeed } from './scales';
import type { UniformPlasma } from './uniform';
import { isSymmetric } from './uniform';

export interface Root {
  omega: number;
  growth: number;
  polarisation: Polarisation;
  /** Exactly across B: the pair of harmonics between which the root lies. A branch never leaves it. */
  band?: number;
}

/** A wave counts as weakly damped while −γ is below this share of |ω|, or of the rate k∥v∥ at which phases mix. */
export const MOST_DAMPING = 0.4;
/** Across B, resistive roots are followed from the ideal ones in this many steps. */
const RESISTIVE_STEPS = 12;

/** Exactly across B the relation is real and even in ω, with poles at the harmonics. */
function perpendicularZeros(
  { at, resonances }: Relation,
  reach: number,
  slowest: number,
): { omega: number; band: number }[] {
  const sorted = resonances.map(({ frequency }) => Math.abs(frequency)).sort((a, b) => a - b);
  const poles = sorted.filter((pole, i) => i === 0 || pole - sorted[i - 1] > 1e-9);
  // Beyond the last harmonic that matters, go on in steps of the same size.
  const stride = Math.max(poles[1], reach / 50);
  while (poles[poles.length - 1] < reach) poles.push(poles[poles.length - 1] + stride);
  return poles.flatMap((low, band) => {
    if (low >= reach) return [];
    const zeros = zerosBetween((x) => at(complex(x)).re, low, poles[band + 1], 0.01 * Math.min(slowest, poles[1]));
    return zeros.flatMap((omega) => [
      { omega, band },
      { omega: -omega, band: -1 - band },
    ]);
  });
}

/** The relation without its zero or pole at ω = 0, which is no wave. `core` is a radius with nothing else inside. */
export function withoutOrigin(at: Relation['at'], core: number): Relation['at'] {
  const order = windingNumber(at, core);
  return (omega) => {
    let value = at(omega);
    for (let i = 0; i < Math.abs(order); i++) value = order > 0 ? over(value, omega) : times(value, omega);
    return value;
  };
}

interface Search {
  left: number;
  right: number;
  top: number;
  /** The lowest frequency of any wave, and the rate at which phases mix. */
  slowest: number;
  mixing: number;
  growingOnly: boolean;
}

function complexZeros(
  { at, resonances }: Relation,
  { left, right, top, slowest, mixing, growingOnly }: Search,
  hints: Complex[],
): Complex[] {
  const narrowest = Math.min(...resonances.map(({ width }) => width));
  const nearResonance = (x: number, y: number, widths: number): number => {
    let least = Infinity;
    for (const { frequency, width } of resonances)
      least = Math.min(least, (x - frequency) ** 2 + y * y + (widths * width) ** 2);
    return Math.sqrt(least);
  };
  const core = 0.01 * Math.min(narrowest, slowest);
  const f = withoutOrigin(at, core);
  const margin = Math.max(0.0137 * (right - left), 7 * core);
  const { zeros, complete } = zerosIn(
    f,
    {
      left: left - margin,
      right: right + 0.3 * margin,
      top,
      // Below a resonance the damped roots never end, and Z grows without bound: the region passes above them.
      bottom: (x) =>
        growingOnly
          ? 0.137 * core
          : -Math.min(1.07 * MOST_DAMPING * Math.hypot(x, mixing), 0.45 * nearResonance(x, 0, 3)),
      smoothness: ({ re, im }) => nearResonance(re, Math.max(0, im), 1),
    },
    hints,
  );
  if (!complete) throw new InputError('The search for roots did not finish. Try a smaller range of frequencies.');
  return zeros.filter((zero) => size(zero) > core && -zero.im <= MOST_DAMPING * Math.max(Math.abs(zero.re), mixing));
}

/** Where an ideal root across B moves to as resistivity is turned up. */
function withResistivity(plasma: UniformPlasma, k: number, ideal: number): Complex | undefined {
  let omega: Complex | undefined = complex(ideal);
  for (let step = 1; omega && isResistive(plasma) && step <= RESISTIVE_STEPS; step++) {
    const share = (step / RESISTIVE_STEPS) ** 2;
    const [{ at, resonances }] = relationsAt(
      { ...plasma, resistivity: share * plasma.resistivity, hyperResistivity: share * plasma.hyperResistivity },
      k,
    );
    const from: Complex = omega;
    omega = secant(at, from, 0.3 * Math.min(...resonances.map(({ frequency }) => distance(from, complex(frequency)))));
  }
  return omega && -omega.im <= MOST_DAMPING * Math.abs(omega.re) ? omega : undefined;
}

/** The lowest frequency that any of a plasma's waves has at k. */
export function slowestFrequency(plasma: UniformPlasma, k: number): number {
  const alfven = Math.abs(k) * scalesOf(plasma).alfven || Infinity;
  return Math.min(alfven * (obliquity(plasma).cosine || 1), ...gyroFrequencies(plasma));
}

/** Every growing and every weakly damped wave with 0 ≤ ω ≤ maxOmega, for a signed k along x. It needs no guess. */
export function rootsAt(
  plasma: UniformPlasma,
  k: number,
  maxOmega: number,
  hints: Root[] = [],
  growingOnly = false,
): Root[] {
  const doppler = k * plasma.flow;
  const slowest = slowestFrequency(plasma, k);
  const mixing =
    Math.abs(k) * obliquity(plasma).cosine * Math.min(...plasma.populations.map(({ parallel }) => parallel));
  const top =
    2 * Math.abs(k) * signalSpeed(plasma) +
    Math.max(0.1 * maxOmega, scalesOf(plasma).oscillation, ...gyroFrequencies(plasma));
  const roots = relationsAt(plasma, k).flatMap((relation): Root[] => {
    const { polarisation } = relation;
    if (!relation.resonances[0].width) {
      const [ideal] = relationsAt({ ...plasma, resistivity: 0, hyperResistivity: 0 }, k);
      return perpendicularZeros(ideal, maxOmega + Math.abs(doppler), slowest).flatMap(({ omega, band }) => {
        const root = withResistivity(plasma, k, omega);
        return root ? { omega: root.re + doppler, growth: root.im, polarisation, band } : [];
      });
    }
    const near = hints
      .filter((hint) => hint.polarisation === polarisation)
      .map(({ omega, growth }) => complex(omega - doppler, growth));
    const search = { left: -doppler, right: maxOmega - doppler, top, slowest, mixing, growingOnly };
    const tidy = (value: number): number => (Math.abs(value) < 1e-9 * top ? 0 : value);
    return complexZeros(relation, search, near).map(({ re, im }) => ({
      omega: tidy(re + doppler),
      growth: tidy(im),
      polarisation,
    }));
  });
  return roots
    .filter(({ omega }) => omega >= 0 && omega <= maxOmega)
    .sort((a, b) => a.omega - b.omega || b.growth - a.growth);
}

/** The waves of both directions, with ω signed for exp(ikx − iωt). */
export function signedRootsAt(plasma: UniformPlasma, k: number, maxOmega: number, hints: Root[] = []): Root[] {
  const mirrored = (root: Root): Root => ({
    ...root,
    omega: -root.omega,
    band: root.band === undefined ? undefined : -1 - root.band,
  });
  const forwards = rootsAt(
    plasma,
    k,
    maxOmega,
    hints.filter(({ omega }) => omega >= 0),
  );
  const backwards = rootsAt(plasma, -k, maxOmega, hints.filter(({ omega }) => omega < 0).map(mirrored));
  return [
    ...backwards
      .filter(({ omega }) => omega > 0)
      .map(mirrored)
      .reverse(),
    ...forwards,
  ];
}

/** The wave that grows fastest, in either direction, at any of some wavenumbers. */
export function fastestGrowing(plasma: UniformPlasma, ks: number[]): (Root & { k: number }) | undefined {
  const directions = isSymmetric(plasma) ? [1] : [1, -1];
  const all = ks.flatMap((k) =>
    directions.flatMap((sign) =>
      rootsAt(plasma, sign * k, defaultWindow(plasma, k), [], true).map((root) => ({ ...root, k: sign * k })),
    ),
  );
  return all.filter(({ growth }) => growth > 0).sort((a, b) => b.growth - a.growth)[0];
}
