// The speeds and frequencies that set where a plasma's waves lie.
import { sum } from '../numerics/arrays';
import type { FieldEquation } from '../physics/models/model';
import type { UniformPlasma } from './uniform';

export function gyroFrequencies({ populations, field }: UniformPlasma): number[] {
  return [...new Set(populations.map(({ rate }) => Math.abs(rate) * Math.hypot(...field)))].filter(Boolean);
}

const weightOf = ({ populations }: UniformPlasma): number => sum(populations.map(({ weight }) => weight));

/** The speeds of sound from the electrons' pressure and of Alfvén waves, the whistler's ω/k², and the plasma frequency. */
interface Scales {
  sound: number;
  alfven: number;
  whistler: number;
  oscillation: number;
}

const SCALES: Record<FieldEquation, (plasma: UniformPlasma) => Scales> = {
  ohm: (plasma) => ({
    sound: Math.sqrt((plasma.pressureSlope * weightOf(plasma)) / plasma.chargeDensity),
    alfven:
      Math.hypot(...plasma.field) / Math.sqrt(sum(plasma.populations.map(({ weight, rate }) => weight / rate ** 2))),
    whistler: Math.abs(plasma.field[0]) / plasma.chargeDensity,
    oscillation: 0,
  }),
  poisson: (plasma) => ({ sound: 0, alfven: 0, whistler: 0, oscillation: Math.sqrt(weightOf(plasma)) }),
};

export const scalesOf = (plasma: UniformPlasma): Scales => SCALES[plasma.equation](plasma);

/** An upper bound on the speed of sound, Alfvén waves and beams. */
export function signalSpeed(plasma: UniformPlasma): number {
  const { populations } = plasma;
  const { sound, alfven } = scalesOf(plasma);
  const thermal = Math.max(...populations.map(({ parallel, perpendicular }) => Math.max(parallel, perpendicular)));
  return Math.hypot(sound, 1.3 * thermal, alfven) + Math.max(...populations.map(({ drift }) => Math.abs(drift)));
}

/** A frequency above the sound, fast, whistler and Langmuir waves at k, and above the first few harmonics. */
export function defaultWindow(plasma: UniformPlasma, k: number): number {
  const { whistler, oscillation } = scalesOf(plasma);
  const waves = 1.5 * (Math.abs(k) * (signalSpeed(plasma) + Math.abs(plasma.flow)) + k * k * whistler + oscillation);
  return Math.max(waves, ...gyroFrequencies(plasma).map((frequency) => 5.5 * frequency));
}

/** Angles this near to 0 or 90°, in radians, are taken at the limit. */
const NEARLY_ALONG = 1e-7;
const NEARLY_ACROSS = 1e-4;

/** The cosine and the sine of the angle between x and B, taken at the limit if they are nearly there. */
export function obliquity({ field }: UniformPlasma): { cosine: number; sine: number } {
  const strength = Math.hypot(...field);
  const [cosine, sine] = strength ? [Math.abs(field[0]) / strength, Math.hypot(field[1], field[2]) / strength] : [1, 0];
  return { cosine: cosine < NEARLY_ACROSS ? 0 : cosine, sine: sine < NEARLY_ALONG ? 0 : sine };
}
