// The factors by which a Fourier shift turns, and may damp, each mode. In float32 they are less 1: the transform then
// gives only the change of f, and so its rounding is relative to that.
import { ROW } from './tile';
import { add, all, demoted, mad, msub, mul, REAL } from './vector';

/** The factor that leaves a mode as it is. */
const UNCHANGED: f64 = SINGLE ? 0 : 1;

/** The Taylor series of sin x/x in x², highest power first. To round-off for |x| up to π/4. */
const SERIES = memory.data<f64>([
  -1.0 / 1307674368000,
  1.0 / 6227020800,
  -1.0 / 39916800,
  1.0 / 362880,
  -1.0 / 5040,
  1.0 / 120,
  -1.0 / 6,
  1,
]);

function turnsOf(shifts: v128, cells: i32): v128 {
  const turns = f64x2.div(shifts, f64x2.splat(cells));
  return f64x2.sub(turns, f64x2.nearest(turns));
}

/** Writes exp(−2πi·shift/cells) − 1 for a vector's lanes: the real parts, and a row later the imaginary. */
function writeTurn(to: i32, shifts: i32, cells: i32): void {
  const low = turnsOf(v128.load(shifts), cells);
  const x = mul(all(-Math.PI / 2), SINGLE ? demoted(low, turnsOf(v128.load(shifts, 16), cells)) : low);
  const square = mul(x, x);
  let sine = all(0);
  for (let at = SERIES + (SINGLE ? 24 : 0); at < SERIES + 64; at += 8) sine = mad(sine, square, all(load<f64>(at)));
  sine = mul(sine, x);
  const cosineSquared = msub(sine, sine, all(1));
  // The angle is doubled twice.
  const halfSine = mul(add(sine, sine), SINGLE ? f32x4.sqrt(cosineSquared) : f64x2.sqrt(cosineSquared));
  const halfCosine = msub(add(sine, sine), sine, all(1));
  v128.store(to, mul(mul(all(-2), halfSine), halfSine));
  v128.store(to, mul(add(halfSine, halfSine), halfCosine), 64);
}

function lossOf(losses: i32, mode: i32): f64 {
  return losses ? load<f64>(losses + 8 * mode) : 0;
}

/**
 * Each lane's factor for each mode, in the rows of the modes, for `bytes` of a row. It includes the weight of the inverse
 * transform: 2/cells, or 1/cells for the Nyquist mode, which is damped but not turned.
 */
export function makePhases(phases: i32, cells: i32, shifts: i32, losses: i32, bytes: i32): void {
  const steps = phases + cells * ROW;
  for (let at = 0; at < ROW; at += 16) inline.always(writeTurn(steps + at, shifts + at * (8 / REAL), cells));
  const end = phases + (cells - 1) * ROW;
  const lacking = all((2 * (1 - UNCHANGED)) / cells);
  // All four columns at once, so that one's arithmetic fills the others' waits.
  let aRe = all((2 * UNCHANGED) / cells);
  let bRe = aRe;
  let cRe = aRe;
  let dRe = aRe;
  let aIm = all(0);
  let bIm = aIm;
  let cIm = aIm;
  let dIm = aIm;
  for (let at = phases + ROW; at < end; at += 2 * ROW) {
    const a = SINGLE ? add(aRe, lacking) : aRe;
    aRe = msub(aIm, v128.load(steps, 64), mad(a, v128.load(steps, 0), aRe));
    aIm = mad(a, v128.load(steps, 64), mad(aIm, v128.load(steps, 0), aIm));
    v128.store(at, aRe, 0);
    v128.store(at, aIm, 64);
    const b = SINGLE ? add(bRe, lacking) : bRe;
    bRe = msub(bIm, v128.load(steps, 80), mad(b, v128.load(steps, 16), bRe));
    bIm = mad(b, v128.load(steps, 80), mad(bIm, v128.load(steps, 16), bIm));
    v128.store(at, bRe, 16);
    v128.store(at, bIm, 80);
    const c = SINGLE ? add(cRe, lacking) : cRe;
    cRe = msub(cIm, v128.load(steps, 96), mad(c, v128.load(steps, 32), cRe));
    cIm = mad(c, v128.load(steps, 96), mad(cIm, v128.load(steps, 32), cIm));
    v128.store(at, cRe, 32);
    v128.store(at, cIm, 96);
    const d = SINGLE ? add(dRe, lacking) : dRe;
    dRe = msub(dIm, v128.load(steps, 112), mad(d, v128.load(steps, 48), dRe));
    dIm = mad(d, v128.load(steps, 112), mad(dIm, v128.load(steps, 48), dIm));
    v128.store(at, dRe, 48);
    v128.store(at, dIm, 112);
  }
  const nyquist = all((UNCHANGED + lossOf(losses, cells >> 1)) / cells);
  for (let at = 0; cells % 2 === 0 && at < bytes; at += 16) v128.store(end + at, nyquist);
  for (let k = 1; losses && 2 * k < cells; k++) {
    const loss = all(lossOf(losses, k));
    for (let at = phases + (2 * k - 1) * ROW, last = at + bytes; at < last; at += 16) {
      v128.store(at, mad(loss, add(v128.load(at), lacking), v128.load(at)));
      v128.store(at, mad(loss, v128.load(at, 64), v128.load(at, 64)), 64);
    }
  }
}
