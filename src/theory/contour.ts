// Finds all zeros of an analytic function in a region: the argument principle counts them, and the secant method
// runs until it has that many.
import { type Complex, complex, distance, logarithm, minus, over, plus, scale, size, times } from './complex';

type Analytic = (z: Complex) => Complex;

/** From `left` to `right`, and from the curve `bottom` up to `top`. */
export interface Region {
  left: number;
  right: number;
  top: number;
  bottom(x: number): number;
  /** The distance over which the function is smooth near a point, zeros aside. */
  smoothness(z: Complex): number;
}

/** A part of the region: x from x0 to x1, and from s0 to s1 of the way up. */
type Cell = [x0: number, x1: number, s0: number, s1: number];

interface Probe {
  x: number;
  s: number;
  z: Complex;
  value: Complex;
}

const MOST_CELLS = 1500;

/** The number of zeros less poles inside a circle about the origin. */
export function windingNumber(f: Analytic, radius: number): number {
  const at = (i: number): Complex =>
    f(complex(radius * Math.cos((i * Math.PI) / 16), radius * Math.sin((i * Math.PI) / 16)));
  let turn = 0;
  for (let i = 0; i < 32; i++) turn += logarithm(over(at(i + 1.5), at(i + 0.5))).im;
  return Math.round(turn / (2 * Math.PI));
}

/** The number of zeros in a cell, and their sum. */
function census(f: Analytic, region: Region, [x0, x1, s0, s1]: Cell): { count: number; total: Complex } {
  const probe = (x: number, s: number): Probe => {
    const z = complex(x, region.bottom(x) * (1 - s) + region.top * s);
    return { x, s, z, value: f(z) };
  };
  let turn = 0;
  let moment = complex(0);
  const walk = (a: Probe, b: Probe, depth: number): void => {
    const m = probe((a.x + b.x) / 2, (a.s + b.s) / 2);
    const changes = [logarithm(over(m.value, a.value)), logarithm(over(b.value, m.value))];
    const rough = changes.some((change) => size(change) > 1) || distance(changes[0], changes[1]) > 0.5;
    if (depth < 40 && (rough || distance(a.z, m.z) + distance(m.z, b.z) > region.smoothness(m.z))) {
      walk(a, m, depth + 1);
      walk(m, b, depth + 1);
      return;
    }
    turn += changes[0].im + changes[1].im;
    moment = plus(moment, plus(times(plus(a.z, m.z), changes[0]), times(plus(m.z, b.z), changes[1])));
  };
  const corners = [probe(x0, s0), probe(x1, s0), probe(x1, s1), probe(x0, s1)];
  for (const [i, corner] of corners.entries()) walk(corner, corners[(i + 1) % 4], 0);
  return { count: Math.round(turn / (2 * Math.PI)), total: over(moment, complex(0, 4 * Math.PI)) };
}

export function secant(f: Analytic, start: Complex, reach: number): Complex | undefined {
  let [a, b] = [plus(start, complex(1e-3 * reach, 5e-4 * reach)), start];
  let [fa, fb] = [f(a), f(b)];
  for (let i = 0; i < 40; i++) {
    const step = over(times(fb, minus(b, a)), minus(fa, fb));
    const length = size(step);
    if (!Number.isFinite(length)) return undefined;
    [a, fa] = [b, fb];
    b = plus(b, scale(step, Math.min(1, reach / length)));
    fb = f(b);
    // A tiny step alone proves nothing: it also follows a visit to a place where f is huge.
    if (length < 1e-10 * (size(b) + reach))
      return size(fb) < 0.01 * size(f(plus(b, complex(1e-6 * (size(b) + reach))))) ? b : undefined;
  }
  return undefined;
}

/** `hints` only save time. `complete` is false if some counted zeros could not be pinned down. */
export function zerosIn(f: Analytic, region: Region, hints: Complex[] = []): { zeros: Complex[]; complete: boolean } {
  const zeros: Complex[] = [];
  const deflated: Analytic = (z) => zeros.reduce((value, zero) => over(value, minus(z, zero)), f(z));
  const within = ([x0, x1, s0, s1]: Cell, { re, im }: Complex): boolean => {
    const s = (im - region.bottom(re)) / (region.top - region.bottom(re));
    return re >= x0 && re < x1 && s >= s0 && s < s1;
  };
  const whole: Cell = [region.left, region.right, 0, 1];
  const seek = (start: Complex): boolean => {
    const zero = secant(deflated, start, 0.5 * region.smoothness(start));
    if (!zero || !within(whole, zero)) return false;
    zeros.push(zero);
    return true;
  };
  for (const hint of hints) seek(hint);

  const cells = [whole];
  for (let visited = 0; visited < MOST_CELLS; visited++) {
    const cell = cells.pop();
    if (!cell) return { zeros, complete: true };
    const { count, total } = census(f, region, cell);
    const known = (): Complex[] => zeros.filter((zero) => within(cell, zero));
    const missing = (): number => count - known().length;
    while (missing() > 0 && seek(scale(known().reduce(minus, total), 1 / missing())));
    if (!(missing() > 0)) continue;
    const [x0, x1, s0, s1] = cell;
    // Cuts lie off centre, so that symmetry does not put a zero on one. Most zeros are spread along the real axis.
    const [x, s] = [x0 + 0.4871 * (x1 - x0), s0 + 0.3719 * (s1 - s0)];
    if (4 * (x1 - x0) > (s1 - s0) * (region.top - region.bottom(x))) cells.push([x0, x, s0, s1], [x, x1, s0, s1]);
    else cells.push([x0, x1, s0, s], [x0, x1, s, s1]);
  }
  return { zeros, complete: false };
}
