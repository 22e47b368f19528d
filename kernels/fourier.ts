import { makePhases } from './phases';
import { primePass } from './prime';
import { gather, LANES, ROW, Sweep, scatter } from './tile';
import { PER_VECTOR, REAL } from './vector';

/**
 * Transforms `width` bytes of lines that lie side by side, multiplies their modes by the phases, and transforms back, in
 * place; in float32 the result is added. A column's phases are in the column that `mask` leaves of it.
 * src/engine/cpu/fourier/shift.ts writes it for the lengths that a run has.
 */
declare function shiftModes(
  cells: i32,
  lines: i32,
  stride: i32,
  width: i32,
  phases: i32,
  mask: i32,
  twiddles: i32,
  scratch: i32,
): void;

/**
 * Shifts a tile of lines, each by its own number of cells in the list at `shifts`, which are all the same if `common`.
 * Unless they are `fresh`, they are those of the tile before. `room` is a tile's size.
 */
export function fourierShift(
  sweep: Sweep,
  lines: i32,
  count: i32,
  shifts: i32,
  common: bool,
  fresh: bool,
  scratch: i32,
  room: i32,
): void {
  const cells = sweep.cells;
  const looped = sweep.loopedPrime > 1;
  const tile = scratch + 2 * room;
  const phases = scratch + 3 * room;
  const width = (REAL * count + 15) & -16;
  if (fresh) makePhases(phases, cells, shifts, sweep.losses, common ? 16 : width);
  // Lines that lie side by side in whole vectors are read and written where they are.
  const direct = sweep.laneStride === REAL && count % PER_VECTOR === 0 && !looped;
  if (!direct) gather(sweep, lines, count, looped ? LANES : width / REAL, tile);
  if (looped) primePass(cells, sweep.loopedPrime, sweep.twiddles, tile, scratch, false);
  const mask = common ? 0 : -1;
  shiftModes(cells, direct ? lines : tile, direct ? sweep.stride : ROW, width, phases, mask, sweep.twiddles, scratch);
  if (looped) primePass(cells, sweep.loopedPrime, sweep.twiddles, tile, scratch, true);
  if (!direct) scatter(sweep, lines, count, tile);
}
