import { finishCubic, prepareCubic, writeCubicWeights } from './cubic';
import { finishQuintic, prepareQuintic, writeQuinticWeights } from './quintic';
import { copyRows, gather, ROW, Sweep, scatter } from './tile';
import { all, demoted, lows, PER_VECTOR, REAL } from './vector';

/**
 * Bytes of the plan for a column of vectors: five weights, then for each lane the cell where its first value belongs,
 * and a mask of the lanes that start from the cell ahead.
 */
const PLAN: i32 = 112;

function wrap(index: i32, cells: i32): i32 {
  if (index >= 0 && index < cells) return index;
  if (index < 0 && index >= -cells) return index + cells;
  const rest = index % cells;
  return rest < 0 ? rest + cells : rest;
}

/**
 * Parts a column's shifts into whole cells and a fraction, in float64. A spline adds an increment to f in the cell behind
 * the foot. In float32 it takes the cell ahead if that is nearer, so that a small shift has a small rounding error.
 */
function writePlan(plan: i32, shifts: i32, cubic: bool): void {
  const low = f64x2.ceil(v128.load(shifts));
  const high = SINGLE ? f64x2.ceil(v128.load(shifts, 16)) : low;
  const lowPart = f64x2.sub(low, v128.load(shifts));
  let t = lowPart;
  let ahead = all(0);
  if (SINGLE) {
    const highPart = f64x2.sub(high, v128.load(shifts, 16));
    const rest = demoted(f64x2.sub(f64x2.splat(1), lowPart), f64x2.sub(f64x2.splat(1), highPart));
    t = demoted(lowPart, highPart);
    ahead = f32x4.lt(rest, t);
    t = f32x4.pmin(rest, t);
    v128.store(plan, ahead, 96);
  }
  if (cubic) writeCubicWeights(plan, t);
  else writeQuinticWeights(plan, t);
  // Seen from the cell ahead, the weights are in the other order and of the other sign.
  for (let first = plan, last = plan + (cubic ? 32 : 64); SINGLE && first <= last; first += 16, last -= 16) {
    const a = v128.load(first);
    const b = v128.load(last);
    v128.store(first, v128.bitselect(f32x4.neg(b), a, ahead));
    v128.store(last, v128.bitselect(f32x4.neg(a), b, ahead));
  }
  const whole = lows(i32x4.trunc_sat_f64x2_s_zero(low), i32x4.trunc_sat_f64x2_s_zero(high));
  // Each lane's integer fills the lane, so that comparing them gives a mask.
  v128.store(plan, SINGLE ? whole : v128.shuffle<i32>(whole, whole, 0, 0, 1, 1), 80);
}

/** Moves the lanes in `mask` up a column by one row. The row after the last must repeat the first. */
function takeAhead(at: i32, mask: v128, cells: i32): void {
  for (const end = at + cells * ROW; at < end; at += ROW)
    v128.store(at, v128.bitselect(v128.load(at, 64), v128.load(at), mask));
}

/** Copies the lanes in `mask` from a column to lines, with its first row at `cell`. */
function rotateLanes(from: i32, mask: v128, cells: i32, lines: i32, stride: i32, cell: i32): void {
  for (let left = cells; left; cell = 0) {
    let run = min(left, cells - cell);
    left -= run;
    for (let to = lines + cell * stride; run; run--, from += ROW, to += stride)
      v128.store(to, v128.bitselect(v128.load(from), v128.load(to), mask));
  }
}

/** Shifts a tile of lines, each by its own number of cells in the list at `shifts`. `room` is a tile's size. */
export function splineShift(sweep: Sweep, lines: i32, count: i32, shifts: i32, scratch: i32, room: i32): void {
  const cells = sweep.cells;
  const cubic = sweep.degree === 3;
  const tile = scratch + ROW;
  const values = scratch + room;
  const plans = scratch + 3 * room;
  // The plans come first: their long chains of arithmetic then finish while the prefilter runs.
  for (let lane = 0, plan = plans; lane < count; lane += PER_VECTOR, plan += PLAN)
    inline.always(writePlan(plan, shifts + 8 * lane, cubic));
  // Lines that lie side by side in whole vectors are read and written where they are.
  const direct = sweep.laneStride === REAL && count % PER_VECTOR === 0;
  const target = direct ? lines : scratch + 2 * room;
  const stride = direct ? sweep.stride : ROW;
  if (!direct) gather(sweep, lines, count, count, values);
  if (cubic) prepareCubic(direct ? lines : values, stride, tile, direct ? values : 0, cells);
  else prepareQuintic(direct ? lines : values, stride, tile, direct ? values : 0, cells);

  if (SINGLE) copyRows(values, values + cells * ROW, 1);
  for (let at = 0, plan = plans; at < count * REAL; at += 16, plan += PLAN) {
    const wholes = v128.load(plan, 80);
    // Lanes that move by different numbers of whole cells are finished in place, and moved a group at a time.
    const together = i32x4.all_true(i32x4.eq(wholes, v128.load32_splat(plan, 80)));
    const to = (together ? target : values) + at;
    const cell = together ? wrap(load<i32>(plan, 80), cells) : 0;
    let base = values + at;
    if (SINGLE && together && i32x4.all_true(v128.load(plan, 96))) base += ROW;
    else if (SINGLE && v128.any_true(v128.load(plan, 96))) takeAhead(base, v128.load(plan, 96), cells);
    if (cubic) finishCubic(plan, tile + at, base, cells, to, together ? stride : ROW, cell);
    else finishQuintic(plan, tile + at, base, cells, to, together ? stride : ROW, cell);
    for (let left = together ? 0 : 15; left; ) {
      const whole = load<i32>(plan + 4 * ctz(left), 80);
      const mask = i32x4.eq(wholes, i32x4.splat(whole));
      rotateLanes(values + at, mask, cells, target + at, stride, wrap(whole, cells));
      left &= ~i32x4.bitmask(mask);
    }
  }
  if (!direct) scatter(sweep, lines, count, target);
}
