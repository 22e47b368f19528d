import { add, both, gather, isTile, LANES, mad, mul, pair, ROW, Sweep, sub } from './tile';

const CUBIC_POLE: f64 = -0.2679491924311227;
const QUINTIC_POLE: f64 = -0.4305753470999738;
const QUINTIC_SMALL_POLE: f64 = -0.04309628820326465;

/** One periodic recursion c[i] = f[i] + pole·c[i − 1] over a tile. Beyond `horizon` rows the pole's power is round-off. */
function recurse(from: i32, fromStep: i32, to: i32, toStep: i32, cells: i32, pole: f64, horizon: i32): void {
  const z = both(pole);
  let a = both(0);
  let b = a;
  let c = a;
  let d = a;
  let power = both(1);
  for (let left = min(cells, horizon), at = from + (cells - 1) * fromStep; left; left--, at -= fromStep) {
    a = mad(power, v128.load(at), a);
    b = mad(power, v128.load(at, 16), b);
    c = mad(power, v128.load(at, 32), c);
    d = mad(power, v128.load(at, 48), d);
    power = mul(power, z);
  }
  if (cells < horizon) {
    const laps = f64x2.div(both(1), sub(both(1), power));
    a = mul(a, laps);
    b = mul(b, laps);
    c = mul(c, laps);
    d = mul(d, laps);
  }
  for (const end = to + cells * toStep; to !== end; from += fromStep, to += toStep) {
    a = mad(z, a, v128.load(from));
    b = mad(z, b, v128.load(from, 16));
    c = mad(z, c, v128.load(from, 32));
    d = mad(z, d, v128.load(from, 48));
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
  }
}

function prefilter(from: i32, fromStep: i32, tile: i32, cells: i32, pole: f64, horizon: i32): void {
  const last = tile + (cells - 1) * ROW;
  recurse(from, fromStep, tile, ROW, cells, pole, horizon);
  recurse(last, -ROW, last, -ROW, cells, pole, horizon);
}

/** Writes `count` values of two lines, which lie side by side in memory if high = low + 8. */
function evaluateCubic(from: i32, count: i32, t: v128, low: i32, high: i32, stride: i32): void {
  const gain = both(-CUBIC_POLE);
  const s = sub(both(1), t);
  const w0 = mul(gain, mul(s, mul(s, s)));
  const w1 = mul(gain, mad(mul(t, t), mad(both(3), t, both(-6)), both(4)));
  const w2 = mul(gain, mad(mul(s, s), mad(both(3), s, both(-6)), both(4)));
  const w3 = mul(gain, mul(t, mul(t, t)));
  const end = from + count * ROW;
  // Each coefficient is loaded once and added into the three sums that still wait for it.
  let third = mul(w0, v128.load(from, 128));
  let second = mad(w1, v128.load(from, 128), mul(w0, v128.load(from, 64)));
  let first = mad(w2, v128.load(from, 128), mad(w1, v128.load(from, 64), mul(w0, v128.load(from))));
  const together = high === low + 8;
  for (; from !== end; from += ROW, low += stride, high += stride) {
    const c = v128.load(from, 192);
    const value = mad(w3, c, first);
    first = mad(w2, c, second);
    second = mad(w1, c, third);
    third = mul(w0, c);
    if (together) v128.store(low, value);
    else storeApart(low, high, value);
  }
}

function storeApart(low: i32, high: i32, value: v128): void {
  v128.store64_lane(low, value, 0);
  v128.store64_lane(high, value, 1);
}

function quintic(t: v128, c0: f64, c1: f64, c2: f64, c3: f64, c4: f64, c5: f64): v128 {
  const top = mad(t, mad(t, both(c5), both(c4)), both(c3));
  const value = mad(t, mad(t, mad(t, top, both(c2)), both(c1)), both(c0));
  return mul(both(QUINTIC_POLE * QUINTIC_SMALL_POLE), value);
}

function evaluateQuintic(from: i32, count: i32, t: v128, low: i32, high: i32, stride: i32): void {
  const s = sub(both(1), t);
  const w0 = quintic(s, 0, 0, 0, 0, 0, 1);
  const w1 = quintic(s, 1, 5, 10, 10, 5, -5);
  const w2 = quintic(t, 66, 0, -60, 0, 30, -10);
  const w3 = quintic(s, 66, 0, -60, 0, 30, -10);
  const w4 = quintic(t, 1, 5, 10, 10, 5, -5);
  const w5 = quintic(t, 0, 0, 0, 0, 0, 1);
  const together = high === low + 8;
  for (const end = from + count * ROW; from !== end; from += ROW, low += stride, high += stride) {
    const left = mad(w2, v128.load(from, 128), mad(w1, v128.load(from, 64), mul(w0, v128.load(from))));
    const right = mad(w3, v128.load(from, 192), mad(w4, v128.load(from, 256), mul(w5, v128.load(from, 320))));
    if (together) v128.store(low, add(left, right));
    else storeApart(low, high, add(left, right));
  }
}

function wrap(index: f64, cells: i32): i32 {
  const whole = i32(index);
  if (whole >= 0 && whole < cells) return whole;
  const rest = whole % cells;
  return rest < 0 ? rest + cells : rest;
}

/** Shifts up to eight lines, the first by `shift` cells and each next one by `slope` more. */
export function splineShift(sweep: Sweep, lines: i32, count: i32, shift: f64, slope: f64, tile: i32): void {
  const cells = sweep.cells;
  const stride = sweep.stride;
  const degree = sweep.degree;
  const direct = isTile(sweep, count);
  if (!direct) gather(sweep, lines, count, tile);
  const from = direct ? lines : tile;
  const fromStep = direct ? stride : ROW;
  if (degree === 3) prefilter(from, fromStep, tile, cells, CUBIC_POLE, 28);
  else {
    prefilter(from, fromStep, tile, cells, QUINTIC_POLE, 44);
    prefilter(tile, ROW, tile, cells, QUINTIC_SMALL_POLE, 12);
  }
  for (let at = tile, end = tile + degree * ROW; at < end; at += 16) v128.store(at + cells * ROW, v128.load(at));

  for (let lane = 0; lane < min(count, LANES); lane += 2) {
    const next = min(lane + 1, count - 1);
    const foot = pair(-shift - lane * slope, -shift - next * slope);
    const whole = f64x2.floor(foot);
    const fraction = sub(foot, whole);
    // Where the value made from the tile's first rows belongs, in each of the two lines.
    let low = wrap(f64(degree >> 1) - f64x2.extract_lane(whole, 0), cells);
    let high = wrap(f64(degree >> 1) - f64x2.extract_lane(whole, 1), cells);
    for (let done = 0; done < cells; ) {
      const run = min(cells - done, cells - max(low, high));
      const source = tile + done * ROW + 8 * lane;
      const lowAt = lines + lane * sweep.laneStride + low * stride;
      const highAt = lines + next * sweep.laneStride + high * stride;
      if (degree === 3) evaluateCubic(source, run, fraction, lowAt, highAt, stride);
      else evaluateQuintic(source, run, fraction, lowAt, highAt, stride);
      done += run;
      low = low + run === cells ? 0 : low + run;
      high = high + run === cells ? 0 : high + run;
    }
  }
}
