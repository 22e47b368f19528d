import { recurse } from './recursion';
import { add, both, copyRows, gather, isTile, mad, mul, ROW, Sweep, storePair, sub } from './tile';

const POLE: f64 = -0.4305753470999738;
const SMALL_POLE: f64 = -0.04309628820326465;

function piece(t: v128, c0: f64, c1: f64, c2: f64, c3: f64, c4: f64, c5: f64): v128 {
  const top = mad(t, mad(t, both(c5), both(c4)), both(c3));
  const value = mad(t, mad(t, mad(t, top, both(c2)), both(c1)), both(c0));
  return mul(both(POLE * SMALL_POLE), value);
}

/** The B-spline's six values at a fraction t of a cell, times the prefilter's gain. */
export function writeQuinticWeights(to: i32, gain: i32, t: v128): void {
  v128.store(gain, both(1));
  const s = sub(both(1), t);
  v128.store(to, inline.always(piece(s, 0, 0, 0, 0, 0, 1)));
  v128.store(to, inline.always(piece(s, 1, 5, 10, 10, 5, -5)), 16);
  v128.store(to, inline.always(piece(t, 66, 0, -60, 0, 30, -10)), 32);
  v128.store(to, inline.always(piece(s, 66, 0, -60, 0, 30, -10)), 48);
  v128.store(to, inline.always(piece(t, 1, 5, 10, 10, 5, -5)), 64);
  v128.store(to, inline.always(piece(t, 0, 0, 0, 0, 0, 1)), 80);
}

/** Leaves the spline's coefficients in the tile, with the first five rows repeated after the last. */
export function prepareQuintic(sweep: Sweep, lines: i32, count: i32, tile: i32, gains: i32): void {
  const cells = sweep.cells;
  const direct = isTile(sweep, count);
  if (!direct) gather(sweep, lines, count, tile);
  const last = tile + (cells - 1) * ROW;
  recurse(direct ? lines : tile, direct ? sweep.stride : ROW, tile, ROW, cells, POLE, 44, gains);
  recurse(last, -ROW, last, -ROW, cells, POLE, 44, gains);
  recurse(tile, ROW, tile, ROW, cells, SMALL_POLE, 12, gains);
  recurse(last, -ROW, last, -ROW, cells, SMALL_POLE, 12, gains);
  copyRows(tile, last + ROW, 5);
}

/** Writes the values of two lines. The one that is made from the tile's first rows belongs at `lowCell` and `highCell`. */
export function finishQuintic(
  weights: i32,
  from: i32,
  cells: i32,
  stride: i32,
  lowLine: i32,
  lowCell: i32,
  highLine: i32,
  highCell: i32,
  together: bool,
): void {
  const w0 = v128.load(weights);
  const w1 = v128.load(weights, 16);
  const w2 = v128.load(weights, 32);
  const w3 = v128.load(weights, 48);
  const w4 = v128.load(weights, 64);
  const w5 = v128.load(weights, 80);
  for (let left = cells; left; ) {
    let run = min(left, cells - max(lowCell, highCell));
    let low = lowLine + lowCell * stride;
    let high = highLine + highCell * stride;
    left -= run;
    lowCell = lowCell + run === cells ? 0 : lowCell + run;
    highCell = highCell + run === cells ? 0 : highCell + run;
    do {
      const before = mad(w2, v128.load(from, 128), mad(w1, v128.load(from, 64), mul(w0, v128.load(from))));
      const after = mad(w3, v128.load(from, 192), mad(w4, v128.load(from, 256), mul(w5, v128.load(from, 320))));
      inline.always(storePair(low, high, together, add(before, after)));
      from += ROW;
      low += stride;
      high += stride;
    } while (--run);
  }
}
