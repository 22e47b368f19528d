// The periodic recursion c[i] = f[i] + pole·c[i − 1] over the rows of a tile, from which a spline's prefilter is made.
import { both, mad, mul, sub } from './tile';

/** Writes the row c[−1]. Beyond `horizon` rows the pole's power is round-off; on shorter lines the laps are summed. */
export function closeRecursion(from: i32, fromStep: i32, to: i32, cells: i32, pole: f64, horizon: i32): void {
  let a = both(0);
  let b = a;
  let c = a;
  let d = a;
  let power = both(1);
  let left = min(cells, horizon);
  let at = from + (cells - 1) * fromStep;
  do {
    a = mad(power, v128.load(at), a);
    b = mad(power, v128.load(at, 16), b);
    c = mad(power, v128.load(at, 32), c);
    d = mad(power, v128.load(at, 48), d);
    power = mul(power, both(pole));
    at -= fromStep;
  } while (--left);
  const laps = cells < horizon ? f64x2.div(both(1), sub(both(1), power)) : both(1);
  v128.store(to, mul(a, laps));
  v128.store(to, mul(b, laps), 16);
  v128.store(to, mul(c, laps), 32);
  v128.store(to, mul(d, laps), 48);
}

/** The row before `to` must be free. */
export function recurse(from: i32, fromStep: i32, to: i32, toStep: i32, cells: i32, pole: f64, horizon: i32): void {
  closeRecursion(from, fromStep, to - toStep, cells, pole, horizon);
  const z = both(pole);
  let a = v128.load(to - toStep);
  let b = v128.load(to - toStep, 16);
  let c = v128.load(to - toStep, 32);
  let d = v128.load(to - toStep, 48);
  do {
    a = mad(z, a, v128.load(from));
    b = mad(z, b, v128.load(from, 16));
    c = mad(z, c, v128.load(from, 32));
    d = mad(z, d, v128.load(from, 48));
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
    from += fromStep;
    to += toStep;
  } while (--cells);
}
