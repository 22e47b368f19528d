import { modeWavenumber } from '../numerics/grid';
import { InputError } from '../scenario/errors';
import type { Scenario } from '../scenario/types';
import { type Root, rootsAt } from '../theory/roots';
import { defaultWindow } from '../theory/scales';
import { uniformPlasma, withFluidElectrons } from '../theory/uniform';
import { type Fit, fitAutomatically, fitWindow, type NoFit, type Span } from './fit';
import type { ModeSeries } from './modes';
import { recurrenceTime } from './recurrence';

export interface Rates {
  omega: number;
  growth: number;
}

export interface Measurement {
  fit: Fit | NoFit;
  /** The root that is the fitted wave; without a fit, the least damped one. */
  theory?: Root;
  /** Why there is no such root. */
  noTheory?: string;
  /** For an ion wave among kinetic electrons: the same wave by the hybrid model's theory. */
  hybrid?: Root;
}

/** The waves of one mode that run either way along x. */
export function rootsOfMode(scenario: Scenario, mode: number): (Root & { direction: number })[] | string {
  const plasma = uniformPlasma(scenario);
  if ('reason' in plasma) return plasma.reason;
  const k = modeWavenumber(scenario.space[0], mode);
  try {
    const roots = [1, -1].flatMap((direction) =>
      rootsAt(plasma, direction * k, defaultWindow(plasma, k)).map((root) => ({ ...root, direction })),
    );
    return roots.length ? roots : 'Linear theory has no weakly damped wave at this k.';
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export function nearestRoot<One extends Rates>(roots: One[], { omega, growth }: Rates): One {
  const apart = (root: One): number => Math.hypot(root.omega - omega, root.growth - growth);
  return roots.reduce((best, root) => (apart(root) < apart(best) ? root : best));
}

/** A fit and a root that are further apart than this share of the root's rate are different waves. */
const SAME_WAVE = 0.12;

function hybridRoot(scenario: Scenario, mode: number, kinetic: Root): Root | undefined {
  const plasma = uniformPlasma(scenario);
  const fluid = 'reason' in plasma ? undefined : withFluidElectrons(plasma);
  return (
    fluid &&
    rootsAt(fluid, modeWavenumber(scenario.space[0], mode), 2 * kinetic.omega).find(
      ({ omega }) => Math.abs(omega / kinetic.omega - 1) < SAME_WAVE,
    )
  );
}

/** Fits ω and γ of a mode, beside linear theory. `epsilon` is the engine's round-off. */
export function measure(
  scenario: Scenario,
  series: ModeSeries,
  mode: number,
  epsilon: number,
  window?: Span,
): Measurement {
  const floor = Math.max(epsilon, 1e-14);
  const interruptions = [...scenario.kicks.map(({ time }) => time), ...scenario.reversals].filter((time) => time > 0);
  const recurrence = recurrenceTime(scenario, [modeWavenumber(scenario.space[0], mode), 0, 0]);
  const latest = Math.min(0.6 * recurrence, ...interruptions);
  const fit = window ? fitWindow(series, window, floor) : fitAutomatically(series, { floor, latest });
  const roots = rootsOfMode(scenario, mode);
  if (typeof roots === 'string') return { fit, noTheory: roots };
  if ('omega' in fit) {
    const root = nearestRoot(roots, fit);
    const apart = Math.hypot(root.omega - fit.omega, root.growth - fit.growth);
    if (apart < SAME_WAVE * Math.hypot(root.omega, root.growth) + 3 * Math.hypot(fit.omegaError, fit.growthError))
      return { fit, theory: root, hybrid: hybridRoot(scenario, mode, root) };
    return { fit, noTheory: 'This is none of the weakly damped waves of linear theory.' };
  }
  const [first, ...rest] = roots.toSorted((a, b) => b.growth - a.growth);
  // Among several undamped waves, none has a better claim than the others.
  const alone =
    first.growth !== 0 || rest.every(({ omega, growth }) => growth < 0 || Math.abs(omega - first.omega) < 1e-6);
  return { fit, theory: alone ? first : undefined };
}
