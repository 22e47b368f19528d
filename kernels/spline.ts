import { finishCubic, prepareCubic, writeCubicWeights } from './cubic';
import { finishQuintic, prepareQuintic, writeQuinticWeights } from './quintic';
import { LANES, ROW, Sweep, sub } from './tile';

/** Bytes of the plan for a pair of lines: up to six weights, then the cell where each line's first value belongs. */
const PLAN: i32 = 112;

function wrap(index: i32, cells: i32): i32 {
  if (index >= 0 && index < cells) return index;
  if (index < 0 && index >= -cells) return index + cells;
  const rest = index % cells;
  return rest < 0 ? rest + cells : rest;
}

/** Shifts up to eight lines, each by its own number of cells in the row at `shifts`. `room` is a tile's size. */
export function splineShift(sweep: Sweep, lines: i32, count: i32, shifts: i32, scratch: i32, room: i32): void {
  const cells = sweep.cells;
  const stride = sweep.stride;
  const cubic = sweep.degree === 3;
  const tile = scratch + 2 * ROW;
  const gains = scratch + 2 * room;
  // The plans come first: their long chains of arithmetic then finish while the prefilter runs.
  for (let lane = 0, plan = scratch + room; lane < LANES; lane += 2, plan += PLAN) {
    const foot = f64x2.neg(v128.load(shifts + 8 * lane));
    const whole = f64x2.floor(foot);
    if (cubic) writeCubicWeights(plan, gains + 8 * lane, sub(foot, whole));
    else writeQuinticWeights(plan, gains + 8 * lane, sub(foot, whole));
    v128.store(plan, i32x4.sub(i32x4.splat(sweep.degree >> 1), i32x4.trunc_sat_f64x2_s_zero(whole)), 96);
  }
  if (cubic) prepareCubic(sweep, lines, count, tile, gains);
  else prepareQuintic(sweep, lines, count, tile, gains);

  for (let lane = 0, plan = scratch + room; lane < count; lane += 2, plan += PLAN) {
    const from = tile + 8 * lane;
    const low = lines + lane * sweep.laneStride;
    const high = lines + min(lane + 1, count - 1) * sweep.laneStride;
    const lowCell = wrap(load<i32>(plan, 96), cells);
    const highCell = wrap(load<i32>(plan, 100), cells);
    // Inlining makes a copy for each case, with no test in its loops.
    if (high === low + 8 && highCell === lowCell) {
      if (cubic) inline.always(finishCubic(plan, from, cells, stride, low, lowCell, high, highCell, true));
      else inline.always(finishQuintic(plan, from, cells, stride, low, lowCell, high, highCell, true));
    } else if (cubic) inline.always(finishCubic(plan, from, cells, stride, low, lowCell, high, highCell, false));
    else inline.always(finishQuintic(plan, from, cells, stride, low, lowCell, high, highCell, false));
  }
}
