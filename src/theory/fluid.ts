// Simpler theories of the same plasma at rest, to show what kinetics changes.

import { dot, maximum, range, sum } from '../numerics/arrays';
import type { FieldEquation } from '../physics/models/model';
import { zerosBetween } from './bracket';

import { defaultWindow, gyroFrequencies, obliquity, scalesOf } from './scales';
import type { BiMaxwellian, UniformPlasma } from './uniform';

export const FLUID_THEORIES = ['cold', 'fluid'] as const;
export type FluidTheory = (typeof FLUID_THEORIES)[number];

const POINTS = 60;

interface FluidTheories {
  /** What the warm fluid theory is called. */
  title: string;
  /** A function of ω whose zeros are the cold plasma's waves. */
  cold(plasma: UniformPlasma, k: number): (omega: number) => number;
  fluid(plasma: UniformPlasma, k: number): number[];
}

const gyroOf = (plasma: UniformPlasma, { rate }: BiMaxwellian): number => rate * Math.hypot(...plasma.field);

const THEORIES: Record<FieldEquation, FluidTheories> = {
  ohm: {
    title: 'MHD',
    // Stix's S and D times ω², with massless electrons that short out E∥.
    cold: (plasma, k) => (omega) => {
      const terms = plasma.populations.map(
        (one) => (one.weight * omega ** 2) / (gyroOf(plasma, one) ** 2 - omega ** 2),
      );
      const difference = sum(plasma.populations.map((one, i) => (terms[i] * omega) / gyroOf(plasma, one)));
      return (sum(terms) - (k * obliquity(plasma).cosine) ** 2) * (sum(terms) - k * k) - difference ** 2;
    },
    // Ions are compressed along one axis without B, and along all three with it.
    fluid(plasma, k) {
      const { sound, alfven } = scalesOf(plasma);
      const masses = plasma.populations.map(({ weight, rate }) => weight / rate ** 2);
      const variances = plasma.populations.map(({ parallel, perpendicular }) =>
        alfven ? (5 * (parallel ** 2 + 2 * perpendicular ** 2)) / 18 : 1.5 * parallel ** 2,
      );
      const soundSquared = sound ** 2 + dot(masses, variances) / sum(masses);
      const along = (alfven * obliquity(plasma).cosine) ** 2;
      const half = (alfven ** 2 + soundSquared) / 2;
      const gap = Math.sqrt(Math.max(0, half ** 2 - along * soundSquared));
      return [half - gap, along, half + gap].filter((square) => square > 1e-12).map((square) => k * Math.sqrt(square));
    },
  },
  poisson: {
    title: 'Bohm–Gross',
    cold: (plasma) => (omega) => {
      const { cosine, sine } = obliquity(plasma);
      return (
        1 -
        sum(
          plasma.populations.map(
            (one) => one.weight * (sine ** 2 / (omega ** 2 - gyroOf(plasma, one) ** 2) + (cosine / omega) ** 2),
          ),
        )
      );
    },
    fluid(plasma, k) {
      const { sine } = obliquity(plasma);
      const { oscillation } = scalesOf(plasma);
      const variance =
        sum(plasma.populations.map(({ weight, parallel }) => (weight * parallel ** 2) / 2)) / oscillation ** 2;
      return [
        Math.sqrt(oscillation ** 2 + 3 * k * k * variance + (sine * Math.max(0, ...gyroFrequencies(plasma))) ** 2),
      ];
    },
  },
};

/** Curves of ω against k, parted by NaN. */
export function fluidCurves(
  plasma: UniformPlasma,
  theory: FluidTheory,
  lastK: number,
  maxOmega: number,
): { name: string; x: number[]; y: number[] } {
  const { title, cold, fluid } = THEORIES[plasma.equation];
  const ks = range(POINTS).map((i) => lastK * ((i + 1) / POINTS) ** 1.5);
  const poles = [0, ...gyroFrequencies(plasma).sort((a, b) => a - b)];
  const edges = [...poles, 2 * Math.max(maxOmega, defaultWindow(plasma, lastK))];
  const columns = ks.map((k) =>
    theory === 'fluid'
      ? fluid(plasma, k)
      : poles.flatMap((low, i) => zerosBetween(cold(plasma, k), low, edges[i + 1], 1e-6 * maxOmega)),
  );
  // The curves never cross, so they keep their order.
  const curves = range(maximum(columns.map(({ length }) => length)));
  return {
    name: theory === 'cold' ? 'cold plasma' : title,
    x: curves.flatMap(() => [...ks, Number.NaN]),
    y: curves.flatMap((curve) => [
      ...columns.map((roots, i) => (roots[curve] ?? Number.NaN) + ks[i] * plasma.flow),
      Number.NaN,
    ]),
  };
}
