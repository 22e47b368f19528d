// The periodic recursion c[i] = g[i] + pole·c[i − 1] over the rows of a tile, from which a spline's prefilter is made.
// g is either the rows or their `differences`, g[i] = f[i] − f[i − 1]. Inlining leaves no test of which.
import { ROW } from './tile';
import { add, all, div, mad, mul, sub } from './vector';

/** Keeps the decaying tails of c off the subnormal numbers, on which some processors are a hundred times slower. */
const TRACE: f64 = 1e-25;

/** Writes the row c[−1]. Beyond `horizon` rows the pole's power is round-off; on shorter lines the laps are summed. */
export function closeRecursion(
  from: i32,
  fromStep: i32,
  to: i32,
  cells: i32,
  pole: f64,
  horizon: i32,
  differences: bool,
): void {
  let left = min(cells, horizon);
  let at = from + (cells - left) * fromStep;
  let before = left < cells ? at - fromStep : from + (cells - 1) * fromStep;
  const z = all(pole);
  let a = all(0);
  let b = a;
  let c = a;
  let d = a;
  let power = all(1);
  do {
    a = mad(z, a, differences ? sub(v128.load(at), v128.load(before)) : v128.load(at));
    b = mad(z, b, differences ? sub(v128.load(at, 16), v128.load(before, 16)) : v128.load(at, 16));
    c = mad(z, c, differences ? sub(v128.load(at, 32), v128.load(before, 32)) : v128.load(at, 32));
    d = mad(z, d, differences ? sub(v128.load(at, 48), v128.load(before, 48)) : v128.load(at, 48));
    power = mul(power, z);
    before = at;
    at += fromStep;
  } while (--left);
  const laps = cells < horizon ? div(all(1), sub(all(1), power)) : all(1);
  v128.store(to, mul(a, laps));
  v128.store(to, mul(b, laps), 16);
  v128.store(to, mul(c, laps), 32);
  v128.store(to, mul(d, laps), 48);
}

/** Runs the recursion in place, in either direction. The row before the first must be free. */
export function recurse(at: i32, step: i32, cells: i32, pole: f64, horizon: i32): void {
  inline.always(closeRecursion(at, step, at - step, cells, pole, horizon, false));
  const z = all(pole);
  let a = v128.load(at - step);
  let b = v128.load(at - step, 16);
  let c = v128.load(at - step, 32);
  let d = v128.load(at - step, 48);
  do {
    a = mad(z, a, v128.load(at));
    b = mad(z, b, v128.load(at, 16));
    c = mad(z, c, v128.load(at, 32));
    d = mad(z, d, v128.load(at, 48));
    v128.store(at, a);
    v128.store(at, b, 16);
    v128.store(at, c, 32);
    v128.store(at, d, 48);
    at += step;
  } while (--cells);
}

function next(z: v128, c: v128, value: v128, before: v128, trace: v128): v128 {
  return mad(z, c, SINGLE ? add(sub(value, before), trace) : sub(value, before));
}

/** Runs the recursion on the differences of rows, into a tile whose row before is free. Also copies them to `copy`, unless that is 0. */
export function recurseDifferences(
  from: i32,
  fromStep: i32,
  to: i32,
  copy: i32,
  cells: i32,
  pole: f64,
  horizon: i32,
): void {
  inline.always(closeRecursion(from, fromStep, to - ROW, cells, pole, horizon, true));
  const z = all(pole);
  const trace = all(TRACE);
  const last = from + (cells - 1) * fromStep;
  let a = v128.load(to - ROW);
  let b = v128.load(to - ROW, 16);
  let c = v128.load(to - ROW, 32);
  let d = v128.load(to - ROW, 48);
  let fa = v128.load(last);
  let fb = v128.load(last, 16);
  let fc = v128.load(last, 32);
  let fd = v128.load(last, 48);
  const apart = copy - to;
  do {
    const ga = v128.load(from);
    a = inline.always(next(z, a, ga, fa, trace));
    fa = ga;
    const gb = v128.load(from, 16);
    b = inline.always(next(z, b, gb, fb, trace));
    fb = gb;
    const gc = v128.load(from, 32);
    c = inline.always(next(z, c, gc, fc, trace));
    fc = gc;
    const gd = v128.load(from, 48);
    d = inline.always(next(z, d, gd, fd, trace));
    fd = gd;
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
    if (copy) {
      v128.store(to + apart, fa);
      v128.store(to + apart, fb, 16);
      v128.store(to + apart, fc, 32);
      v128.store(to + apart, fd, 48);
    }
    from += fromStep;
    to += ROW;
  } while (--cells);
}
