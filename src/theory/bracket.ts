import { range } from '../numerics/arrays';

/** Shares of the way between two poles: even steps, and ever finer ones towards each pole, where the weak branches lie. */
const NEAR = range(18).map((i) => 10 ** (-10.5 + i / 2));
const SHARES = [...NEAR, ...range(23).map((i) => (i + 1) / 24), ...NEAR.toReversed().map((share) => 1 - share)];

/** Regula falsi, halving the weight of an end that stays put. */
function refine(f: (x: number) => number, low: number, high: number): number {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  for (let i = 0; i < 80 && fb && Math.abs(b - a) > 1e-13 * Math.abs(b); i++) {
    const x = b - (fb * (b - a)) / (fb - fa);
    const fx = f(x);
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  return b;
}

/** Looks in a dip of |f| for a point of the other sign, which parts two roots that the samples passed over. */
function crossingIn(f: (x: number) => number, low: number, high: number, sign: number): number | undefined {
  let [a, b] = [low, high];
  for (let i = 0; i < 30; i++) {
    const [x, y] = [a + 0.45 * (b - a), a + 0.55 * (b - a)];
    const [fx, fy] = [sign * f(x), sign * f(y)];
    if (Math.min(fx, fy) < 0) return fx < 0 ? x : y;
    if (i > 5 && Math.abs(fx - fy) < 1e-3 * fx) break;
    [a, b] = fx < fy ? [a, y] : [x, b];
  }
  return undefined;
}

/** The zeros of a real function between two neighbouring poles of order two at most, in order, and not below `least`. */
export function zerosBetween(raw: (x: number) => number, low: number, high: number, least: number): number[] {
  const f = (x: number): number => raw(x) * ((x - low) * (high - x)) ** 2;
  const xs = SHARES.map((share) => low + share * (high - low)).filter((x) => x >= least);
  const values = xs.map(f);
  const zeros: number[] = [];
  for (let i = 1; i < xs.length; i++) {
    if (Math.sign(values[i]) !== Math.sign(values[i - 1])) zeros.push(refine(f, xs[i - 1], xs[i]));
    else if (values[i - 1] / values[i] > 1.01 && values[i + 1] / values[i] > 1.01) {
      const middle = crossingIn(f, xs[i - 1], xs[i + 1], Math.sign(values[i]));
      if (middle !== undefined) zeros.push(refine(f, xs[i - 1], middle), refine(f, middle, xs[i + 1]));
    }
  }
  return zeros;
}
