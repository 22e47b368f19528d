import { closeRecursion, recurse, recurseAlong } from './recursion';
import { both, copyRows, gather, isTile, LANES, mad, mul, ROW, Sweep, storePair, sub } from './tile';

const POLE: f64 = -0.2679491924311227;
const HORIZON: i32 = 28;

/**
 * The B-spline's four values at a fraction t of a cell. The second goes into the prefilter's `gain`, and the others are
 * divided by it. Then the pole and its square, which stay in registers when they are loaded, and would be made anew at
 * each use as constants.
 */
export function writeCubicWeights(to: i32, gain: i32, t: v128): void {
  const s = sub(both(1), t);
  const second = mad(mul(t, t), mad(both(3), t, both(-6)), both(4));
  v128.store(gain, mul(both(-POLE), second));
  v128.store(to, f64x2.div(mul(s, mul(s, s)), second));
  v128.store(to, f64x2.div(mad(mul(s, s), mad(both(3), s, both(-6)), both(4)), second), 32);
  v128.store(to, f64x2.div(mul(t, mul(t, t)), second), 48);
  v128.store(to, both(POLE), 64);
  v128.store(to, both(POLE * POLE), 80);
}

/** The prefilter's forward recursion. The backward one is only started: its value goes in the row after the last. */
export function prepareCubic(sweep: Sweep, lines: i32, count: i32, tile: i32, gains: i32): void {
  const cells = sweep.cells;
  const end = tile + cells * ROW;
  if (isTile(sweep, count)) recurse(lines, sweep.stride, tile, ROW, cells, POLE, HORIZON, gains);
  else if (count === LANES && sweep.stride === 8 && cells % 2 === 0) {
    recurseAlong(lines, sweep.laneStride, tile, cells, POLE, HORIZON, gains);
  } else {
    gather(sweep, lines, count, tile);
    recurse(tile, ROW, tile, ROW, cells, POLE, HORIZON, gains);
  }
  closeRecursion(end - ROW, -ROW, end, cells, POLE, HORIZON);
  copyRows(end - 2 * ROW, tile - 2 * ROW, 2);
}

function blend(w0: v128, w2: v128, w3: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return mad(w0, a, mad(w2, c, mad(w3, d, b)));
}

/**
 * Runs the backward recursion over two lines, and writes their values as the coefficients come, which fills the
 * recursion's waits. The value that is made from the tile's first rows belongs at `lowCell` and `highCell`.
 */
export function finishCubic(
  weights: i32,
  column: i32,
  cells: i32,
  stride: i32,
  lowLine: i32,
  lowCell: i32,
  highLine: i32,
  highCell: i32,
  together: bool,
): void {
  const w0 = v128.load(weights);
  const w2 = v128.load(weights, 32);
  const w3 = v128.load(weights, 48);
  const z = v128.load(weights, 64);
  const zz = v128.load(weights, 80);
  let from = column + (cells - 6) * ROW;
  let c = v128.load(from, 384);
  let b = mad(z, c, v128.load(from, 320));
  let a = mad(z, b, v128.load(from, 256));
  // How many values each line takes, going down, before it wraps round.
  let lowRoom = lowCell > 2 ? lowCell - 2 : lowCell - 2 + cells;
  let highRoom = highCell > 2 ? highCell - 2 : highCell - 2 + cells;
  for (let left = cells; left; ) {
    let run = min(left, min(lowRoom, highRoom));
    let low = lowLine + (lowRoom - 1) * stride;
    let high = highLine + (highRoom - 1) * stride;
    left -= run;
    lowRoom = lowRoom === run ? cells : lowRoom - run;
    highRoom = highRoom === run ? cells : highRoom - run;
    for (; run >= 4; run -= 4, from -= 4 * ROW, low -= 4 * stride, high -= 4 * stride) {
      // Every second coefficient comes straight from the one two rows before, which halves the chain.
      const first = v128.load(from, 192);
      const d = mad(z, a, first);
      const e = mad(zz, a, mad(z, first, v128.load(from, 128)));
      inline.always(storePair(low, high, together, inline.always(blend(w0, w2, w3, d, a, b, c))));
      inline.always(storePair(low - stride, high - stride, together, inline.always(blend(w0, w2, w3, e, d, a, b))));
      const third = v128.load(from, 64);
      const g = mad(z, e, third);
      const h = mad(zz, e, mad(z, third, v128.load(from)));
      inline.always(
        storePair(low - 2 * stride, high - 2 * stride, together, inline.always(blend(w0, w2, w3, g, e, d, a))),
      );
      inline.always(
        storePair(low - 3 * stride, high - 3 * stride, together, inline.always(blend(w0, w2, w3, h, g, e, d))),
      );
      a = h;
      b = g;
      c = e;
    }
    for (; run; run--, from -= ROW, low -= stride, high -= stride) {
      const d = mad(z, a, v128.load(from, 192));
      inline.always(storePair(low, high, together, inline.always(blend(w0, w2, w3, d, a, b, c))));
      c = b;
      b = a;
      a = d;
    }
  }
}
