// The CPU engine's sweeps over f, in AssemblyScript. Addresses and strides are in bytes.
import { ABSORB, Blocks, blockOf, COLLIDE, ENTROPY, EXTREMES, MARGINALS, SHEAR } from './blocks';
import { collideBlock } from './collide';

import { findExtremes } from './extremes';
import { fourierShift } from './fourier';
import { sumBlock } from './marginals';
import { splineShift } from './spline';
import { LANES, Sweep } from './tile';
import { all, mad, REAL } from './vector';

export { takeMoments } from './moments';

/** What the second-level cache of most processors can hold, with room to spare. */
const CACHE_BYTES: i32 = 320_000;

/** A plane of lines, whose shift in cells is linear in the indices of the sweep's lane axis and other axis. */
@unmanaged
class Batch {
  address: f64;
  shift: f64;
  laneSlope: f64;
  otherSlope: f64;
}

/** For each item, one batch of each sweep in turn. */
@unmanaged
class Pass {
  sweepCount: i32;
  /** A list of the addresses of sweeps. */
  sweeps: i32;
  batches: i32;
}

/** Independent items: those of a pass, or velocity blocks, for which the pass is the shears. */
@unmanaged
class Job {
  pass: i32;
  blocks: i32;
}

/**
 * Reads a value from each cache line of some rows, in memory order. WebAssembly has no prefetch, and a tile's rows lie
 * too far apart for the processor to foresee them.
 */
function warm(first: i32, rows: i32, stride: i32, bytes: i32, scratch: i32): void {
  let seen = 0;
  for (; rows; rows--, first += stride) for (let at = first; at < first + bytes; at += 64) seen |= load<i32>(at);
  store<i32>(scratch, seen);
}

/** `table` gives each line's shift, if it is not 0. */
function runBatch(sweep: Sweep, batch: Batch, scale: f64, table: i32, scratch: i32, room: i32): void {
  const laneSlope = scale * batch.laneSlope;
  if (!table && !sweep.losses && batch.shift === 0 && laneSlope === 0 && batch.otherSlope === 0) return;
  const shifts = table ? table : scratch + 4 * room - 8 * LANES;
  const tiles = (sweep.laneCount + LANES - 1) / LANES;
  // Tiles follow memory order, unless taking those with equal shifts in a row saves making their phases again.
  const otherFirst = sweep.degree === 0 && laneSlope !== 0 && batch.otherSlope === 0;
  const outerCount = otherFirst ? tiles : sweep.otherCount;
  const innerCount = otherFirst ? sweep.otherCount : tiles;
  let lastShift: f64 = Infinity;
  const scattered = sweep.laneStride === REAL && sweep.stride > 2048;
  const span = sweep.otherCount * sweep.otherStride;
  const atOnce = scattered && span > 0 && span <= sweep.stride && span * sweep.cells <= CACHE_BYTES;
  if (atOnce) warm(i32(batch.address), sweep.cells, sweep.stride, span, scratch);
  for (let outer = 0; outer < outerCount; outer++) {
    if (scattered && !atOnce && !otherFirst)
      warm(i32(batch.address) + outer * sweep.otherStride, sweep.cells, sweep.stride, REAL * sweep.laneCount, scratch);
    for (let inner = 0; inner < innerCount; inner++) {
      const lane = LANES * (otherFirst ? outer : inner);
      const other = otherFirst ? inner : outer;
      const lines = i32(batch.address) + lane * sweep.laneStride + other * sweep.otherStride;
      const count = min(LANES, sweep.laneCount - lane);
      const shift = scale * (batch.shift + other * batch.otherSlope) + lane * laneSlope;
      const fresh = shift !== lastShift || (laneSlope !== 0 && !(otherFirst && inner > 0));
      lastShift = shift;
      // Lanes past the last line repeat it.
      for (let i = 0; fresh && !table && i < LANES; i++)
        store<f64>(shifts + 8 * i, shift + laneSlope * min(i, count - 1));
      if (sweep.degree) splineShift(sweep, lines, count, shifts, scratch, room);
      else fourierShift(sweep, lines, count, shifts, !table && laneSlope === 0, fresh, scratch, room);
    }
  }
}

function runPass(address: i32, item: i32, scale: f64, table: i32, scratch: i32, room: i32): void {
  const pass = changetype<Pass>(address);
  for (let i = 0; i < pass.sweepCount; i++) {
    const batch = changetype<Batch>(pass.batches + (item * pass.sweepCount + i) * offsetof<Batch>());
    runBatch(changetype<Sweep>(load<i32>(pass.sweeps + 4 * i)), batch, scale, table, scratch, room);
  }
}

function addBackground(blocks: Blocks, first: i32, end: i32, sign: f64): void {
  const factor = all(sign);
  for (let node = first; node < end; node++) {
    let to = blockOf(blocks, node);
    for (let from = blocks.background, last = from + blocks.nodeStride; from < last; from += 32, to += 32) {
      v128.store(to, mad(factor, v128.load(from), v128.load(to)));
      v128.store(to, mad(factor, v128.load(from, 16), v128.load(to, 16)), 16);
    }
  }
}

function visitBlocks(blocks: Blocks, shears: i32, item: i32, scratch: i32, room: i32): void {
  const stages = i32(blocks.stages);
  const first = item * blocks.nodesPerItem;
  const end = min(blocks.nodes, first + blocks.nodesPerItem);
  if (stages & SHEAR) {
    warm(blockOf(blocks, first), 1, 0, blocks.nodeStride, scratch);
    runPass(shears, item, 1, blocks.shifts ? blocks.shifts + 8 * first : 0, scratch, room);
  }
  for (let node = first; stages & COLLIDE && node < end; node++) collideBlock(blocks, node, scratch, room);
  if (stages & ABSORB) {
    addBackground(blocks, first, end, -1);
    runPass(blocks.absorption, item, 1, 0, scratch, room);
    addBackground(blocks, first, end, 1);
  }
  for (let node = first; node < end; node++) {
    if (stages & MARGINALS) sumBlock(blocks, node, (stages & ENTROPY) !== 0);
    if (stages & EXTREMES) findExtremes(blocks, node);
  }
}

/** Does one item of a job. A pass alone has every shift times `scale`. `scratch` holds four tiles of `room` bytes. */
export function runItem(address: i32, item: i32, scale: f64, scratch: i32, room: i32): void {
  const job = changetype<Job>(address);
  if (job.blocks) visitBlocks(changetype<Blocks>(job.blocks), job.pass, item, scratch, room);
  else runPass(job.pass, item, scale, 0, scratch, room);
}
