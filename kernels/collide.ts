// The collisions of src/physics/terms/collisions.ts, on one node's block.
import { maxwellianSharpness } from '../src/physics/terms/local-maxwellian';
import { Blocks, blockOf, marginalsOf, rowBytes } from './blocks';
import { sumBlock } from './marginals';
import { all, mad, msub, REAL, storeReal } from './vector';

/** Writes a Maxwellian's factor along one axis, with a sum of 1, in float64. */
function writeFactor(to: i32, speeds: i32, cells: i32, drift: f64, sharpness: f64): void {
  let total: f64 = 0;
  for (let i = 0; i < cells; i++) {
    const apart = load<f64>(speeds + 8 * i) - drift;
    const value = Math.exp(-sharpness * apart * apart);
    store<f64>(to + 8 * i, value);
    total += value;
  }
  const scale = total > 0 ? 1 / total : 0;
  for (let i = 0; i < cells; i++) store<f64>(to + 8 * i, scale * load<f64>(to + 8 * i));
}

/** `scratch` holds three tiles of `room` bytes. */
export function collideBlock(blocks: Blocks, node: i32, scratch: i32, room: i32): void {
  sumBlock(blocks, node, false);
  const first = blockOf(blocks, node);
  const marginals = marginalsOf(blocks, node);
  const gap = blocks.gap;
  const hasMiddle = blocks.middleStride !== 0;
  let n: f64 = 0;
  let outer: f64 = 0;
  let middle: f64 = 0;
  let last: f64 = 0;
  let squares: f64 = 0;
  for (let i = 0; i < blocks.outerCells; i++) {
    const at = marginals + 8 * i;
    const v = load<f64>(blocks.outerSpeeds + 8 * i);
    n += load<f64>(at);
    outer += v * load<f64>(at);
    middle += hasMiddle ? load<f64>(at + gap) : 0;
    last += load<f64>(at + (hasMiddle ? 3 : 1) * gap);
    squares += v * v * load<f64>(at) + load<f64>(at + 2 * gap) + (hasMiddle ? load<f64>(at + 5 * gap) : 0);
  }
  const flux = outer * outer + middle * middle + last * last;
  const sharpness = maxwellianSharpness(n, flux, squares, blocks.velocityAxes, blocks.leastVariance);
  if (sharpness === 0) return;
  const lastFactor = scratch + 2 * room;
  writeFactor(scratch, blocks.outerSpeeds, blocks.outerCells, outer / n, sharpness);
  writeFactor(scratch + room, blocks.middleSpeeds, blocks.middleCells, middle / n, sharpness);
  writeFactor(lastFactor, blocks.lastSpeeds, blocks.lastCells, last / n, sharpness);
  const bytes = rowBytes(blocks);
  // The last factor is laid out again like a row of f.
  for (let i = 0; REAL * i < bytes; i++)
    storeReal(lastFactor + REAL * i, i < blocks.lastCells ? load<f64>(lastFactor + 8 * i) : 0);
  const share = all(-blocks.relaxedShare);
  for (let i = 0; i < blocks.outerCells; i++) {
    for (let j = 0; j < blocks.middleCells; j++) {
      const line = first + i * blocks.outerStride + j * blocks.middleStride;
      const height = all(n * load<f64>(scratch + 8 * i) * load<f64>(scratch + room + 8 * j));
      for (let at = 0; at < bytes; at += 16) {
        const f = v128.load(line + at);
        v128.store(line + at, mad(share, msub(height, v128.load(lastFactor + at), f), f));
      }
    }
  }
}
