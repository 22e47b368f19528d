import { sum } from '../numerics/arrays';
import { InputError } from '../scenario/errors';
import { zerosBetween } from './bracket';
import { type Complex, complex, over, size, times } from './complex';
import { windingNumber, zerosIn } from './contour';
import { type Polarisation, type Relation, relationsAt } from './relation';
import type { UniformPlasma } from './uniform';

export interface Root {
  omega: number;
  growth: number;
  polarisation: Polarisation;
  /** Exactly across B: the pair of harmonics between which the root lies. A branch never leaves it. */
  band?: number;
}

/** A wave counts as weakly damped while −γ is below this share of |ω|. */
export const MOST_DAMPING = 0.4;

export function gyroFrequencies({ populations, field }: UniformPlasma): number[] {
  return [...new Set(populations.map(({ rate }) => Math.abs(rate) * Math.hypot(...field)))].filter(Boolean);
}

function alfvenSpeed({ populations, field }: UniformPlasma): number {
  return Math.hypot(...field) / Math.sqrt(sum(populations.map(({ weight, rate }) => weight / rate ** 2)));
}

/** An upper bound on the speed of sound, Alfvén waves and beams. */
export function signalSpeed(plasma: UniformPlasma): number {
  const { populations, pressureSlope, chargeDensity } = plasma;
  const sound = Math.sqrt((pressureSlope * sum(populations.map(({ weight }) => weight))) / chargeDensity);
  const thermal = Math.max(...populations.map(({ parallel, perpendicular }) => Math.max(parallel, perpendicular)));
  return (
    Math.hypot(sound, 1.3 * thermal, alfvenSpeed(plasma)) + Math.max(...populations.map(({ drift }) => Math.abs(drift)))
  );
}

/** A frequency above the sound, fast and whistler waves at k, and above the first few harmonics. */
export function defaultWindow(plasma: UniformPlasma, k: number): number {
  const whistler = (k * k * Math.abs(plasma.field[0])) / plasma.chargeDensity;
  const waves = 1.5 * (Math.abs(k) * (signalSpeed(plasma) + Math.abs(plasma.flow)) + whistler);
  return Math.max(waves, ...gyroFrequencies(plasma).map((frequency) => 5.5 * frequency));
}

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

function complexZeros(
  { at, resonances }: Relation,
  left: number,
  right: number,
  top: number,
  slowest: number,
  hints: Complex[],
): Complex[] {
  const narrowest = Math.min(...resonances.map(({ width }) => width));
  const nearResonance = (x: number, y: number, widths: number): number => {
    let least = Infinity;
    for (const { frequency, width } of resonances)
      least = Math.min(least, (x - frequency) ** 2 + y * y + (widths * width) ** 2);
    return Math.sqrt(least);
  };
  // The matrix has a zero of some order at ω = 0 that is no wave.
  const core = 0.01 * Math.min(narrowest, slowest);
  const order = windingNumber(at, core);
  const f = (omega: Complex): Complex => {
    let value = at(omega);
    for (let i = 0; i < Math.abs(order); i++) value = order > 0 ? over(value, omega) : times(value, omega);
    return value;
  };
  const margin = Math.max(0.0137 * (right - left), 7 * core);
  const { zeros, complete } = zerosIn(
    f,
    {
      left: left - margin,
      right: right + 0.3 * margin,
      top,
      // Below a resonance the damped roots never end, and Z grows without bound: the region passes above them.
      bottom: (x) => -Math.min(1.07 * MOST_DAMPING * Math.abs(x) + 0.13 * narrowest, 0.45 * nearResonance(x, 0, 3)),
      smoothness: ({ re, im }) => nearResonance(re, Math.max(0, im), 1),
    },
    hints,
  );
  if (!complete) throw new InputError('The search for roots did not finish. Try a smaller range of frequencies.');
  return zeros.filter((zero) => size(zero) > core && -zero.im <= MOST_DAMPING * Math.abs(zero.re));
}

/** Every growing and every weakly damped wave with 0 ≤ ω ≤ maxOmega, for a signed k along x. It needs no guess. */
export function rootsAt(plasma: UniformPlasma, k: number, maxOmega: number, hints: Root[] = []): Root[] {
  const doppler = k * plasma.flow;
  const cosine = Math.abs(plasma.field[0]) / Math.hypot(...plasma.field);
  const alfven = Math.abs(k) * alfvenSpeed(plasma) || Infinity;
  const top = 2 * Math.abs(k) * signalSpeed(plasma) + Math.max(0.1 * maxOmega, ...gyroFrequencies(plasma));
  const roots = relationsAt(plasma, k).flatMap((relation): Root[] => {
    const { polarisation } = relation;
    if (!relation.resonances[0].width) {
      return perpendicularZeros(relation, maxOmega + Math.abs(doppler), alfven).map(({ omega, band }) => ({
        omega: omega + doppler,
        growth: 0,
        polarisation,
        band,
      }));
    }
    const near = hints
      .filter((hint) => hint.polarisation === polarisation)
      .map(({ omega, growth }) => complex(omega - doppler, growth));
    const slowest = Math.min(alfven * (cosine || 1), ...gyroFrequencies(plasma));
    const tidy = (value: number): number => (Math.abs(value) < 1e-9 * top ? 0 : value);
    return complexZeros(relation, -doppler, maxOmega - doppler, top, slowest, near).map(({ re, im }) => ({
      omega: tidy(re + doppler),
      growth: tidy(im),
      polarisation,
    }));
  });
  return roots
    .filter(({ omega }) => omega >= 0 && omega <= maxOmega)
    .sort((a, b) => a.omega - b.omega || b.growth - a.growth);
}
