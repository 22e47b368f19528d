// The factors by which a Fourier shift turns, and may damp, each mode.
import { add, both, lows, mad, msub, mul, ROW, sub } from './tile';

/** The Taylor series of sin x/x and of cos x in x², highest power first, in pairs. To round-off for |x| up to π/4. */
const SERIES = memory.data<f64>([
  -1.0 / 1307674368000,
  -1.0 / 87178291200,
  1.0 / 6227020800,
  1.0 / 479001600,
  -1.0 / 39916800,
  -1.0 / 3628800,
  1.0 / 362880,
  1.0 / 40320,
  -1.0 / 5040,
  -1.0 / 720,
  1.0 / 120,
  1.0 / 24,
  -1.0 / 6,
  -0.5,
  1,
  1,
]);

/** Writes a vector of cosines, and a row later of sines, of −2π·shift/cells. */
function writeTurn(to: i32, shift: v128, cells: i32): void {
  const turns = f64x2.div(shift, both(cells));
  const x = mul(both(-Math.PI / 2), sub(turns, f64x2.nearest(turns)));
  const square = mul(x, x);
  let sine = both(0);
  let cosine = both(1.0 / 20922789888000);
  for (let at = SERIES; at < SERIES + 128; at += 16) {
    sine = mad(sine, square, v128.load64_splat(at));
    cosine = mad(cosine, square, v128.load64_splat(at, 8));
  }
  // The angle is doubled twice.
  sine = mul(sine, x);
  const twice = add(sine, sine);
  const halfSine = mul(twice, cosine);
  const halfCosine = msub(twice, sine, both(1));
  v128.store(to, msub(add(halfSine, halfSine), halfSine, both(1)));
  v128.store(to, mul(add(halfSine, halfSine), halfCosine), 64);
}

export function gainOf(gains: i32, mode: i32): f64 {
  return gains ? load<f64>(gains + 8 * mode) : 1;
}

/** For lines that share a shift: exp(−2πik·shift/cells)/cells for each signed mode k but the mean. `cells` is even. */
export function makeCommonPhases(phases: i32, cells: i32, shifts: i32, gains: i32): void {
  writeTurn(phases, v128.load(shifts), cells);
  const stepRe = v128.load(phases);
  const stepIm = v128.load(phases, 64);
  let re = both(1.0 / cells);
  let im = both(0);
  v128.store(phases + 8 * cells, mul(both(gainOf(gains, cells >> 1)), lows(re, im)));
  for (let k = 1; 2 * k < cells; k++) {
    const next = msub(im, stepIm, mul(re, stepRe));
    im = mad(re, stepIm, mul(im, stepRe));
    re = next;
    const gain = both(gainOf(gains, k));
    v128.store(phases + 16 * k, mul(gain, lows(re, im)));
    v128.store(phases + 16 * (cells - k), mul(gain, lows(re, f64x2.neg(im))));
  }
}

/** For each mode k, a row of cosines and a row of sines: exp(−2πik·shift/cells)/(2·cells) in every lane. */
export function makePhases(phases: i32, cells: i32, shifts: i32, gains: i32): void {
  for (let at = 0; at < ROW; at += 16) inline.always(writeTurn(phases + at, v128.load(shifts + at), cells));
  const end = phases + (cells + 1) * ROW;
  // Two vectors at a time, so that one's arithmetic fills the other's waits.
  for (let first = phases; first < phases + ROW; first += 32) {
    const aRe = v128.load(first);
    const aIm = v128.load(first, 64);
    const bRe = v128.load(first, 16);
    const bIm = v128.load(first, 80);
    let re = both(0.5 / cells);
    let im = both(0);
    let otherRe = re;
    let otherIm = im;
    for (let at = first + 2 * ROW; at < end; at += 2 * ROW) {
      const next = msub(im, aIm, mul(re, aRe));
      const otherNext = msub(otherIm, bIm, mul(otherRe, bRe));
      im = mad(re, aIm, mul(im, aRe));
      otherIm = mad(otherRe, bIm, mul(otherIm, bRe));
      re = next;
      otherRe = otherNext;
      v128.store(at, re);
      v128.store(at, otherRe, 16);
      v128.store(at, im, 64);
      v128.store(at, otherIm, 80);
    }
  }
  for (let k = 1; gains && 2 * k < cells; k++) {
    const gain = both(gainOf(gains, k));
    for (let at = phases + 2 * k * ROW, last = at + 2 * ROW; at < last; at += 16)
      v128.store(at, mul(gain, v128.load(at)));
  }
}
