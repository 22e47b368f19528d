// Lines are shifted a tile at a time. A tile holds them side by side: a row per cell, and four vectors per row.
import { highs, loadReal, lows, PER_VECTOR, REAL, storeReal } from './vector';

export const ROW: i32 = 64;
export const LANES: i32 = ROW / REAL;

/** A sweep along one axis of an array. Strides are in bytes. Written by src/engine/cpu/sweeps.ts. */
@unmanaged
export class Sweep {
  /** 0 for Fourier, else the spline's degree. */
  degree: i32;
  cells: i32;
  stride: i32;
  /** The axis along which the lines of a tile lie. */
  laneCount: i32;
  laneStride: i32;
  /** One more axis, which a batch also walks. */
  otherCount: i32;
  otherStride: i32;
  twiddles: i32;
  /** The factor of `cells` that prime.ts transforms, or 1. */
  loopedPrime: i32;
  /** In float64, each mode's gain less 1, from the mean up to Nyquist; or 0 for none. */
  losses: i32;
}

/** Transposes a square of values, a vector wide. */
function transpose(from: i32, fromGap: i32, to: i32, toGap: i32): void {
  const a = v128.load(from);
  const b = v128.load(from + fromGap);
  if (SINGLE) {
    const c = v128.load(from + 2 * fromGap);
    const d = v128.load(from + 3 * fromGap);
    const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    v128.store(to, lows(abLow, cdLow));
    v128.store(to + toGap, highs(abLow, cdLow));
    v128.store(to + 2 * toGap, lows(abHigh, cdHigh));
    v128.store(to + 3 * toGap, highs(abHigh, cdHigh));
  } else {
    v128.store(to, lows(a, b));
    v128.store(to + toGap, highs(a, b));
  }
}

/** How many of a line's first cells can be moved by pairs of transposes. */
function squareCells(sweep: Sweep): i32 {
  return sweep.stride === REAL ? sweep.cells & -(2 * PER_VECTOR) : 0;
}

/** Copies lines into a tile. Up to `lanes`, those past the last line repeat it. */
export function gather(sweep: Sweep, lines: i32, count: i32, lanes: i32, tile: i32): void {
  const gap = sweep.laneStride;
  const cells = squareCells(sweep);
  const whole = cells ? count & -PER_VECTOR : 0;
  for (let lane = 0; lane < whole; lane += PER_VECTOR) {
    let from = lines + lane * gap;
    for (let to = tile + REAL * lane, end = to + cells * ROW; to < end; to += 2 * PER_VECTOR * ROW, from += 32) {
      inline.always(transpose(from, gap, to, ROW));
      inline.always(transpose(from + 16, gap, to + PER_VECTOR * ROW, ROW));
    }
  }
  for (let lane = cells === sweep.cells ? whole : 0; lane < lanes; lane++) {
    const first = lane < whole ? cells : 0;
    const stride = sweep.stride;
    let from = lines + min(lane, count - 1) * gap + first * stride;
    for (let to = tile + REAL * lane + first * ROW, end = tile + sweep.cells * ROW; to < end; to += ROW, from += stride)
      storeReal(to, loadReal(from));
  }
}

/** Copies a tile's first lanes to their lines. */
export function scatter(sweep: Sweep, lines: i32, count: i32, tile: i32): void {
  const gap = sweep.laneStride;
  const cells = squareCells(sweep);
  const whole = cells ? count & -PER_VECTOR : 0;
  for (let lane = 0; lane < whole; lane += PER_VECTOR) {
    let to = lines + lane * gap;
    for (let from = tile + REAL * lane, end = from + cells * ROW; from < end; from += 2 * PER_VECTOR * ROW, to += 32) {
      inline.always(transpose(from, ROW, to, gap));
      inline.always(transpose(from + PER_VECTOR * ROW, ROW, to + 16, gap));
    }
  }
  for (let lane = cells === sweep.cells ? whole : 0; lane < count; lane++) {
    const first = lane < whole ? cells : 0;
    const stride = sweep.stride;
    let to = lines + lane * gap + first * stride;
    for (let from = tile + REAL * lane + first * ROW, end = tile + sweep.cells * ROW; from < end; from += ROW) {
      storeReal(to, loadReal(from));
      to += stride;
    }
  }
}

export function copyRows(from: i32, to: i32, rows: i32): void {
  for (let at = 0; at < rows * ROW; at += 16) v128.store(to + at, v128.load(from + at));
}
