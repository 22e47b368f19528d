// As kernels/cubic.ts, for a quintic spline: f[i] + Σ α_j e[i + j], for j from −1 to 3.
import { recurse, recurseDifferences } from './recursion';
import { copyRows, ROW } from './tile';
import { add, all, mad, mul } from './vector';

const POLE: f64 = SINGLE ? f64(f32(-0.4305753470999738)) : -0.4305753470999738;
const SMALL_POLE: f64 = SINGLE ? f64(f32(-0.04309628820326465)) : -0.04309628820326465;
const HORIZON: i32 = SINGLE ? 21 : 44;
const SHORT_HORIZON: i32 = SINGLE ? 6 : 12;
const GAIN: f64 = (1 - POLE) * (1 - POLE) * (1 - SMALL_POLE) * (1 - SMALL_POLE);

function weight(t: v128, c1: f64, c2: f64, c3: f64, c4: f64, c5: f64): v128 {
  const top = mad(t, mad(t, all(c5), all(c4)), all(c3));
  return mul(mul(t, all(GAIN / 120)), mad(t, mad(t, top, all(c2)), all(c1)));
}

/** The five weights, times the prefilter's gain. */
export function writeQuinticWeights(to: i32, t: v128): void {
  v128.store(to, inline.always(weight(t, 5, -10, 10, -5, 1)));
  v128.store(to, inline.always(weight(t, 55, -30, -10, 15, -4)), 16);
  v128.store(to, inline.always(weight(t, 55, 30, -10, -15, 6)), 32);
  v128.store(to, inline.always(weight(t, 5, 10, 10, 5, -4)), 48);
  v128.store(to, inline.always(weight(t, 0, 0, 0, 0, 1)), 64);
}

/** Leaves e in the tile, with the rows that wrap round repeated: one before it and three after. */
export function prepareQuintic(from: i32, fromStep: i32, tile: i32, copy: i32, cells: i32): void {
  const last = tile + (cells - 1) * ROW;
  recurseDifferences(from, fromStep, tile, copy, cells, POLE, HORIZON);
  recurse(last, -ROW, cells, POLE, HORIZON);
  recurse(tile, ROW, cells, SMALL_POLE, SHORT_HORIZON);
  recurse(last, -ROW, cells, SMALL_POLE, SHORT_HORIZON);
  copyRows(tile, last + ROW, 3);
  copyRows(last, tile - ROW, 1);
}

/** Writes the values of one column of vectors. The one made from its first row belongs at `cell` of `lines`. */
export function finishQuintic(
  weights: i32,
  column: i32,
  values: i32,
  cells: i32,
  lines: i32,
  stride: i32,
  cell: i32,
): void {
  const w0 = v128.load(weights);
  const w1 = v128.load(weights, 16);
  const w2 = v128.load(weights, 32);
  const w3 = v128.load(weights, 48);
  const w4 = v128.load(weights, 64);
  let from = column - ROW;
  for (let left = cells; left; cell = 0) {
    let run = min(left, cells - cell);
    let to = lines + cell * stride;
    left -= run;
    do {
      const before = mad(w2, v128.load(from, 128), mad(w1, v128.load(from, 64), mul(w0, v128.load(from))));
      v128.store(to, add(v128.load(values), mad(w3, v128.load(from, 192), mad(w4, v128.load(from, 256), before))));
      from += ROW;
      values += ROW;
      to += stride;
    } while (--run);
  }
}
