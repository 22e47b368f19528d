// A cubic spline at a fraction t past cell i is f[i] + Σ α_j e[i + j], for j = 0, 1, 2, where e is the prefiltered
// difference f[i] − f[i − 1]. However the weights are rounded, the sum of a line stays the same.
import { closeRecursion, recurseDifferences } from './recursion';
import { ROW } from './tile';
import { add, all, div, mad, mul, sub } from './vector';

const POLE: f64 = SINGLE ? f64(f32(-0.2679491924311227)) : -0.2679491924311227;
const HORIZON: i32 = SINGLE ? 14 : 28;
const GAIN: f64 = (1 - POLE) * (1 - POLE);

/**
 * The three weights, times the prefilter's gain. Then the pole and its square, which stay in registers when they are
 * loaded, and would be made anew at each use as constants.
 */
export function writeCubicWeights(to: i32, t: v128): void {
  const scaled = mul(t, all(GAIN / 6));
  v128.store(to, mul(scaled, mad(t, sub(t, all(3)), all(3))));
  v128.store(to, mul(scaled, mad(t, mad(t, all(-2), all(3)), all(3))), 16);
  v128.store(to, mul(scaled, mul(t, t)), 32);
  v128.store(to, all(POLE), 48);
  v128.store(to, all(POLE * POLE), 64);
}

/** The prefilter's forward recursion. The backward one is only started: its value goes in the row after the last. */
export function prepareCubic(from: i32, fromStep: i32, tile: i32, copy: i32, cells: i32): void {
  const end = tile + cells * ROW;
  recurseDifferences(from, fromStep, tile, copy, cells, POLE, HORIZON);
  inline.always(closeRecursion(end - ROW, -ROW, end, cells, POLE, HORIZON, false));
}

/** In float32 the small terms are summed first, so that f is rounded once. */
function blend(f: v128, w0: v128, w1: v128, w2: v128, a: v128, b: v128, c: v128): v128 {
  return SINGLE ? add(f, mad(w0, a, mad(w1, b, mul(w2, c)))) : mad(w0, a, mad(w1, b, mad(w2, c, f)));
}

/**
 * Runs the backward recursion down one column of vectors, and writes its values as the coefficients come, which fills
 * the recursion's waits. `values` is the column of f, and the value made from its first row belongs at `cell` of `lines`.
 */
export function finishCubic(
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
  const z = v128.load(weights, 48);
  const zz = v128.load(weights, 64);
  let a = v128.load(column + cells * ROW);
  let b = div(sub(a, v128.load(column)), z);
  let from = column + (cells - 4) * ROW;
  values += (cells - 4) * ROW;
  // Going down, the values first fill the cells below `cell`, and then wrap round.
  for (let left = cells, top = cell ? cell : cells; left; top = cells) {
    let run = min(left, top);
    let to = lines + (top - 1) * stride;
    left -= run;
    for (; run >= 4; run -= 4, from -= 4 * ROW, values -= 4 * ROW) {
      // Every second coefficient comes straight from the one two rows before, which halves the chain.
      const first = v128.load(from, 192);
      const c = mad(z, a, first);
      const d = mad(zz, a, mad(z, first, v128.load(from, 128)));
      v128.store(to, inline.always(blend(v128.load(values, 192), w0, w1, w2, c, a, b)));
      to -= stride;
      v128.store(to, inline.always(blend(v128.load(values, 128), w0, w1, w2, d, c, a)));
      to -= stride;
      const third = v128.load(from, 64);
      b = mad(z, d, third);
      a = mad(zz, d, mad(z, third, v128.load(from)));
      v128.store(to, inline.always(blend(v128.load(values, 64), w0, w1, w2, b, d, c)));
      to -= stride;
      v128.store(to, inline.always(blend(v128.load(values), w0, w1, w2, a, b, d)));
      to -= stride;
    }
    for (; run; run--, from -= ROW, values -= ROW, to -= stride) {
      const c = mad(z, a, v128.load(from, 192));
      v128.store(to, inline.always(blend(v128.load(values, 192), w0, w1, w2, c, a, b)));
      b = a;
      a = c;
    }
  }
}
