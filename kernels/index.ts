// The CPU engine's sweeps over f, in AssemblyScript. Addresses and strides are in bytes.
import { fourierShift } from './fourier';
import { Blocks, sumBlock } from './marginals';
import { splineShift } from './spline';
import { LANES, Sweep } from './tile';

/** A plane of lines, whose shift in cells is linear in the indices of the sweep's lane axis and other axis. */
@unmanaged
class Batch {
  address: f64;
  shift: f64;
  laneSlope: f64;
  otherSlope: f64;
}

/** Independent items, each one batch per sweep and then, for velocity blocks, the marginals. */
@unmanaged
class Job {
  sweepCount: i32;
  /** A list of the addresses of sweeps. */
  sweeps: i32;
  batches: i32;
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

function runBatch(sweep: Sweep, batch: Batch, scale: f64, scratch: i32, room: i32): void {
  const laneSlope = scale * batch.laneSlope;
  if (batch.shift === 0 && laneSlope === 0 && batch.otherSlope === 0) return;
  const tiles = (sweep.laneCount + LANES - 1) / LANES;
  // Tiles follow memory order, unless taking those with equal shifts in a row saves making their phases again.
  const otherFirst = sweep.degree === 0 && laneSlope !== 0 && batch.otherSlope === 0;
  const outerCount = otherFirst ? tiles : sweep.otherCount;
  const innerCount = otherFirst ? sweep.otherCount : tiles;
  for (let outer = 0; outer < outerCount; outer++) {
    if (sweep.laneStride === 8 && !otherFirst && sweep.stride > 4096)
      warm(i32(batch.address) + outer * sweep.otherStride, sweep.cells, sweep.stride, 8 * sweep.laneCount, scratch);
    for (let inner = 0; inner < innerCount; inner++) {
      const lane = LANES * (otherFirst ? outer : inner);
      const other = otherFirst ? inner : outer;
      const lines = i32(batch.address) + lane * sweep.laneStride + other * sweep.otherStride;
      const count = min(LANES, sweep.laneCount - lane);
      const shift = scale * (batch.shift + other * batch.otherSlope) + lane * laneSlope;
      if (sweep.degree) splineShift(sweep, lines, count, shift, laneSlope, scratch, room);
      else fourierShift(sweep, lines, count, shift, laneSlope, scratch, room);
    }
  }
}

/** Does one item of a job, with every shift times `scale`. `scratch` holds four tiles of `room` bytes. */
export function runItem(address: i32, item: i32, scale: f64, scratch: i32, room: i32): void {
  const job = changetype<Job>(address);
  const blocks = changetype<Blocks>(job.blocks);
  if (job.blocks && job.sweepCount) warm(blocks.first + item * blocks.nodeStride, 1, 0, blocks.nodeStride, scratch);
  for (let i = 0; i < job.sweepCount; i++) {
    const batch = changetype<Batch>(job.batches + (item * job.sweepCount + i) * offsetof<Batch>());
    runBatch(changetype<Sweep>(load<i32>(job.sweeps + 4 * i)), batch, scale, scratch, room);
  }
  if (job.blocks) sumBlock(blocks, item);
}
