import { REAL } from './vector';

export const SHEAR: i32 = 1;
export const COLLIDE: i32 = 2;
export const ABSORB: i32 = 4;
export const MARGINALS: i32 = 8;
export const ENTROPY: i32 = 16;
export const EXTREMES: i32 = 32;

/** A species' velocity blocks, what to do to them, and where their marginals go. Written by src/engine/cpu/blocks.ts. */
@unmanaged
export class Blocks {
  /** A sum of the flags above. */
  stages: f64;
  relaxedShare: f64;
  leastVariance: f64;
  entropyFloor: f64;
  first: i32;
  nodeStride: i32;
  /** The padding after each run of nodes along the last space axis. */
  runPadding: i32;
  nodesPerRun: i32;
  nodes: i32;
  nodesPerItem: i32;
  velocityAxes: i32;
  /** Three axes, of which the first two may be a single cell with no stride. */
  outerCells: i32;
  outerStride: i32;
  outerSpeeds: i32;
  middleCells: i32;
  middleStride: i32;
  middleSpeeds: i32;
  /** Rows of the last axis are padded with zeros to a multiple of 32 bytes. */
  lastCells: i32;
  lastStride: i32;
  lastSpeeds: i32;
  /** Those speeds again, laid out like a row of f. */
  lastWeights: i32;
  marginals: i32;
  marginalStride: i32;
  marginalPadding: i32;
  /** Bytes from the marginal of one weight to that of the next. */
  gap: i32;
  background: i32;
  /** In float32, the marginals of the background, which are laid out like a node's. */
  levels: i32;
  entropies: i32;
  extremes: i32;
  moments: i32;
  /** A shift for each node, or 0 if the batches give them. */
  shifts: i32;
  /** The pass that absorbs. */
  absorption: i32;
}

export function blockOf(blocks: Blocks, node: i32): i32 {
  return blocks.first + node * blocks.nodeStride + (node / blocks.nodesPerRun) * blocks.runPadding;
}

export function marginalsOf(blocks: Blocks, node: i32): i32 {
  return blocks.marginals + node * blocks.marginalStride + (node / blocks.nodesPerRun) * blocks.marginalPadding;
}

export function rowBytes(blocks: Blocks): i32 {
  return (REAL * blocks.lastCells + 31) & -32;
}
