// The periodic recursion c[i] = f[i] + pole·c[i − 1] over the rows of a tile, from which a spline's prefilter is made.
import { both, highs, LANES, lows, mad, mul, ROW, sub } from './tile';

/** Writes the row c[−1]. Beyond `horizon` rows the pole's power is round-off; on shorter lines the laps are summed. */
export function closeRecursion(from: i32, fromStep: i32, to: i32, cells: i32, pole: f64, horizon: i32): void {
  const rows = min(cells, horizon);
  const z = both(pole);
  const zz = mul(z, z);
  let at = from + (cells - rows) * fromStep;
  let a = both(0);
  let b = a;
  let c = a;
  let d = a;
  let power = both(1);
  if (rows & 1) {
    a = v128.load(at);
    b = v128.load(at, 16);
    c = v128.load(at, 32);
    d = v128.load(at, 48);
    power = z;
    at += fromStep;
  }
  // Two rows at a time, which halves the chain.
  let left = rows >> 1;
  do {
    const next = at + fromStep;
    a = mad(zz, a, mad(z, v128.load(at), v128.load(next)));
    b = mad(zz, b, mad(z, v128.load(at, 16), v128.load(next, 16)));
    c = mad(zz, c, mad(z, v128.load(at, 32), v128.load(next, 32)));
    d = mad(zz, d, mad(z, v128.load(at, 48), v128.load(next, 48)));
    power = mul(power, zz);
    at = next + fromStep;
  } while (--left);
  const laps = cells < horizon ? f64x2.div(both(1), sub(both(1), power)) : both(1);
  v128.store(to, mul(a, laps));
  v128.store(to, mul(b, laps), 16);
  v128.store(to, mul(c, laps), 32);
  v128.store(to, mul(d, laps), 48);
}

/** Runs the recursion on f times the row at `gains`, a product that fits in its waits. The row before `to` must be free. */
export function recurse(
  from: i32,
  fromStep: i32,
  to: i32,
  toStep: i32,
  cells: i32,
  pole: f64,
  horizon: i32,
  gains: i32,
): void {
  closeRecursion(from, fromStep, to - toStep, cells, pole, horizon);
  const z = both(pole);
  const ga = v128.load(gains);
  const gb = v128.load(gains, 16);
  const gc = v128.load(gains, 32);
  const gd = v128.load(gains, 48);
  let a = mul(ga, v128.load(to - toStep));
  let b = mul(gb, v128.load(to - toStep, 16));
  let c = mul(gc, v128.load(to - toStep, 32));
  let d = mul(gd, v128.load(to - toStep, 48));
  do {
    a = mad(z, a, mul(ga, v128.load(from)));
    b = mad(z, b, mul(gb, v128.load(from, 16)));
    c = mad(z, c, mul(gc, v128.load(from, 32)));
    d = mad(z, d, mul(gd, v128.load(from, 48)));
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
    from += fromStep;
    to += toStep;
  } while (--cells);
}

/** As `recurse`, into a tile from eight lines that each lie in a row of memory, `gap` apart. `cells` is even. */
export function recurseAlong(lines: i32, gap: i32, tile: i32, cells: i32, pole: f64, horizon: i32, gains: i32): void {
  const skipped = max(0, cells - horizon);
  for (let lane = 0; lane < LANES; lane += 2) {
    transposePair(lines + lane * gap + 8 * skipped, gap, tile + 8 * lane + skipped * ROW, cells - skipped);
  }
  closeRecursion(tile, ROW, tile - ROW, cells, pole, horizon);
  const z = both(pole);
  const ga = v128.load(gains);
  const gb = v128.load(gains, 16);
  const gc = v128.load(gains, 32);
  const gd = v128.load(gains, 48);
  let a = mul(ga, v128.load(tile - ROW));
  let b = mul(gb, v128.load(tile - ROW, 16));
  let c = mul(gc, v128.load(tile - ROW, 32));
  let d = mul(gd, v128.load(tile - ROW, 48));
  const end = lines + 8 * cells;
  do {
    a = inline.always(twoCells(lines, gap, tile, z, ga, a));
    b = inline.always(twoCells(lines + 2 * gap, gap, tile + 16, z, gb, b));
    c = inline.always(twoCells(lines + 4 * gap, gap, tile + 32, z, gc, c));
    d = inline.always(twoCells(lines + 6 * gap, gap, tile + 48, z, gd, d));
    lines += 16;
    tile += 2 * ROW;
  } while (lines < end);
}

function twoCells(line: i32, gap: i32, to: i32, z: v128, gain: v128, before: v128): v128 {
  const low = v128.load(line);
  const high = v128.load(line + gap);
  const first = mad(z, before, mul(gain, lows(low, high)));
  const second = mad(z, first, mul(gain, highs(low, high)));
  v128.store(to, first);
  v128.store(to, second, 64);
  return second;
}

function transposePair(line: i32, gap: i32, to: i32, cells: i32): void {
  do {
    v128.store(to, lows(v128.load(line), v128.load(line + gap)));
    v128.store(to, highs(v128.load(line), v128.load(line + gap)), 64);
    line += 16;
    to += 2 * ROW;
    cells -= 2;
  } while (cells);
}
