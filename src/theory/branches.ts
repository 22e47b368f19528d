import { range } from '../numerics/arrays';
import { describeBranch } from './names';
import type { Polarisation } from './relation';
import { type Root, rootsAt, signedRootsAt } from './roots';
import { gyroFrequencies, scalesOf, signalSpeed } from './scales';
import type { UniformPlasma } from './uniform';

/** One wave, followed in k. */
export interface Branch {
  polarisation: Polarisation;
  k: number[];
  omega: number[];
  growth: number[];
  /** Left off unless it is sure. */
  name?: string;
  /** Words for its fields at each k. */
  character?: string[];
}

interface Tip {
  branch: Branch;
  root: Root;
}

const STEPS = 40;
const MOST_HALVINGS = 5;

const apart = (a: Root, b: Root): number =>
  a.polarisation === b.polarisation && a.band === b.band
    ? Math.hypot(a.omega - b.omega, a.growth - b.growth)
    : Infinity;

/** A generous bound on dω/dk, the whistler's included. */
const fastestGroup = (plasma: UniformPlasma, k: number): number =>
  3 * (signalSpeed(plasma) + Math.abs(plasma.flow) + Math.abs(k) * scalesOf(plasma).whistler);

/** Where a branch is heading. */
function foresee({ branch, root }: Tip, k: number, plasma: UniformPlasma): Root {
  const last = branch.k.length - 1;
  if (last === 0) {
    // A wave that is slow enough, and far from any natural frequency, starts out from the origin.
    const [first] = branch.k;
    const natural = Math.min(scalesOf(plasma).oscillation || Infinity, ...gyroFrequencies(plasma));
    const fromOrigin =
      !root.band && Math.abs(root.omega) < Math.min(0.5 * natural, Math.abs(first) * fastestGroup(plasma, first));
    return fromOrigin ? { ...root, omega: (root.omega * k) / first, growth: (root.growth * k) / first } : root;
  }
  const share = (k - branch.k[last]) / (branch.k[last] - branch.k[last - 1]);
  return {
    ...root,
    omega: root.omega + share * (root.omega - branch.omega[last - 1]),
    growth: root.growth + share * (root.growth - branch.growth[last - 1]),
  };
}

/** The root that continues each tip, and whether every choice was clear. No wave's ω changes by more than `leap`. */
function match(
  tips: Tip[],
  guesses: Root[],
  roots: Root[],
  reach: number,
  leap: number,
): { next: (Root | undefined)[]; clear: boolean } {
  let clear = true;
  const next = guesses.map((guess, i) => {
    const kin = roots.filter((root) => apart(root, guess) < Infinity);
    const rivals = guesses.filter((other) => apart(other, guess) < Infinity);
    // Across B roots are real and cannot cross, so they keep their order.
    if (guess.band !== undefined && kin.length === rivals.length) {
      const root =
        kin[tips.filter((tip) => apart(tip.root, guess) < Infinity && tip.root.omega < tips[i].root.omega).length];
      if (apart(root, guess) > 0.15 * reach) clear = false;
      return root;
    }
    const [best, second] = kin.sort((a, b) => apart(a, guess) - apart(b, guess));
    if (
      !best ||
      Math.abs(best.omega - tips[i].root.omega) > leap ||
      apart(best, guess) > reach ||
      rivals.some((rival) => apart(rival, best) < apart(guess, best))
    )
      return undefined;
    const sure = !second || apart(best, guess) < 0.4 * apart(second, guess);
    if (!sure || apart(best, guess) > 0.3 * reach) clear = false;
    return sure ? best : undefined;
  });
  return { next, clear };
}

/**
 * Follows roots through some wavenumbers. Steps shorten where branches bend or come close, and a branch that still has
 * no clear continuation ends there and does not jump.
 */
function follow(
  plasma: UniformPlasma,
  ks: number[],
  maxOmega: number,
  rootsOf: (k: number, hints: Root[]) => Root[],
): Branch[] {
  const branches: Branch[] = [];
  let tips: Tip[] = [];
  const extend = (from: number, k: number, halvings: number, known?: Root[]): void => {
    const guesses = tips.map((tip) => foresee(tip, k, plasma));
    const roots = known ?? rootsOf(k, guesses);
    const { next, clear } = match(tips, guesses, roots, 0.04 * maxOmega, Math.abs(k - from) * fastestGroup(plasma, k));
    if (!clear && halvings < MOST_HALVINGS) {
      extend(from, (from + k) / 2, halvings + 1);
      extend((from + k) / 2, k, halvings + 1, roots);
      return;
    }
    tips = roots.map((root) => {
      const branch = tips[next.indexOf(root)]?.branch ?? {
        polarisation: root.polarisation,
        k: [],
        omega: [],
        growth: [],
      };
      if (!branch.k.length) branches.push(branch);
      branch.k.push(k);
      branch.omega.push(root.omega);
      branch.growth.push(root.growth);
      return { branch, root };
    });
  };
  for (const [i, k] of ks.entries()) extend(ks[i - 1] ?? 0, k, 0);
  return branches;
}

/** The named branches from k = 0 to `lastK`, which may be negative. */
export function branchesOf(plasma: UniformPlasma, lastK: number, maxOmega: number): Branch[] {
  const ks = range(STEPS).map((step) => lastK * ((step + 1) / STEPS) ** 1.4);
  // A little above the window, so that curves run out through its edge.
  const branches = follow(plasma, ks, maxOmega, (k, hints) => rootsAt(plasma, k, 1.15 * maxOmega, hints));
  return branches
    .filter(({ k }) => k.length > 1)
    .map((branch) => describeBranch(plasma, branch, branch.k[0] === ks[0]));
}

/** The roots of both directions at each of some wavenumbers, with the number of the branch that each lies on. */
export function scanRoots(
  plasma: UniformPlasma,
  ks: number[],
  maxOmega: number,
): { k: number; omega: number; growth: number; branch: number }[] {
  const between = Math.ceil(STEPS / ks.length);
  const fine = ks.flatMap((k, i) =>
    i ? range(between).map((j) => k - ((k - ks[i - 1]) * (between - 1 - j)) / between) : [k],
  );
  const branches = follow(plasma, fine, maxOmega, (k, hints) => signedRootsAt(plasma, k, maxOmega, hints));
  return branches
    .map(({ k, omega, growth }) =>
      k.flatMap((at, i) => (ks.includes(at) ? { k: at, omega: omega[i], growth: growth[i] } : [])),
    )
    .filter((rows) => rows.length)
    .flatMap((rows, index) => rows.map((row) => ({ ...row, branch: index + 1 })))
    .sort((a, b) => ks.indexOf(a.k) - ks.indexOf(b.k) || a.omega - b.omega);
}
