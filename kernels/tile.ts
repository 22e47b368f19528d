// Lines are shifted eight at a time. A tile holds them side by side: a row per cell, four two-lane vectors per row.
export const LANES: i32 = 8;
export const ROW: i32 = 64;

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** a·b + c */
export function mad(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(a, b, c) : f64x2.add(f64x2.mul(a, b), c);
}

/** c − a·b */
export function msub(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_nmadd(a, b, c) : f64x2.sub(c, f64x2.mul(a, b));
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function pair(low: f64, high: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(low), 1, high);
}

export function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** A sweep along one axis of an array. Strides are in bytes. Written by src/engine/cpu/sweeps.ts. */
@unmanaged
export class Sweep {
  /** 0 for Fourier, else the spline's degree. */
  degree: i32;
  cells: i32;
  stride: i32;
  /** The axis along which the eight lines of a tile lie. */
  laneCount: i32;
  laneStride: i32;
  /** One more axis, which a batch also walks. */
  otherCount: i32;
  otherStride: i32;
  /** Those of the forward transform, then those of the inverse. */
  twiddles: i32;
  /** A list that ends with 0. */
  radices: i32;
  /** A factor for each mode from the mean up to Nyquist, or 0 for none. */
  gains: i32;
}

/** Copies lines into a tile. Lanes past the last line repeat it. */
export function gather(sweep: Sweep, lines: i32, count: i32, tile: i32): void {
  const stride = sweep.stride;
  const cells = sweep.cells;
  for (let lane = 0; lane < LANES; lane += 2) {
    let low = lines + min(lane, count - 1) * sweep.laneStride;
    let high = lines + min(lane + 1, count - 1) * sweep.laneStride;
    let to = tile + 8 * lane;
    const end = to + cells * ROW;
    if (stride === 8) {
      for (; to + 3 * ROW < end; to += 4 * ROW, low += 32, high += 32) {
        const a = v128.load(low);
        const b = v128.load(high);
        const c = v128.load(low, 16);
        const d = v128.load(high, 16);
        v128.store(to, lows(a, b));
        v128.store(to, highs(a, b), 64);
        v128.store(to, lows(c, d), 128);
        v128.store(to, highs(c, d), 192);
      }
    }
    for (; to < end; to += ROW, low += stride, high += stride) v128.store(to, pair(load<f64>(low), load<f64>(high)));
  }
}

export function scatter(sweep: Sweep, lines: i32, count: i32, tile: i32): void {
  const stride = sweep.stride;
  const size = sweep.cells * ROW;
  let lane = 0;
  for (; stride === 8 && sweep.cells % 2 === 0 && lane + 1 < count; lane += 2) {
    const gap = sweep.laneStride;
    for (
      let from = tile + 8 * lane, end = from + size, to = lines + lane * gap;
      from < end;
      from += 2 * ROW, to += 16
    ) {
      v128.store(to, lows(v128.load(from), v128.load(from, 64)));
      v128.store(to + gap, highs(v128.load(from), v128.load(from, 64)));
    }
  }
  for (; lane < count; lane++) {
    let to = lines + lane * sweep.laneStride;
    for (let from = tile + 8 * lane, end = from + size; from < end; from += ROW, to += stride) {
      store<f64>(to, load<f64>(from));
    }
  }
}

/** Whether the lines already lie in memory as a tile does, but for the distance between rows. */
export function isTile(sweep: Sweep, count: i32): bool {
  return count === LANES && sweep.laneStride === 8;
}

export function copyRows(from: i32, to: i32, rows: i32): void {
  for (let at = 0; at < rows * ROW; at += 16) v128.store(to + at, v128.load(from + at));
}

/** Stores a value of two lines, which lie side by side in memory if they are `together`. */
export function storePair(low: i32, high: i32, together: bool, value: v128): void {
  if (together) v128.store(low, value);
  else {
    v128.store64_lane(low, value, 0);
    v128.store64_lane(high, value, 1);
  }
}
