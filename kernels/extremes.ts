import { Blocks, blockOf, rowBytes } from './blocks';
import { add, all, greater, greatestLane, loadReal, REAL, sub, sumOfLanes } from './vector';

/** Writes a block's largest |f|, the largest on a face of the velocity box, and the sums of |f| where f > 0 and where f < 0. */
export function findExtremes(blocks: Blocks, node: i32): void {
  const bytes = rowBytes(blocks);
  const zero = all(0);
  const first = blockOf(blocks, node);
  let most = zero;
  let onFaces = zero;
  let atEnds: f64 = 0;
  let positive: f64 = 0;
  let negative: f64 = 0;
  for (let i = 0; i < blocks.outerCells; i++) {
    for (let j = 0; j < blocks.middleCells; j++) {
      const line = first + i * blocks.outerStride + j * blocks.middleStride;
      let rowMost = zero;
      let above = zero;
      let below = zero;
      for (let at = line; at < line + bytes; at += 16) {
        const up = greater(v128.load(at), zero);
        const down = sub(up, v128.load(at));
        rowMost = greater(rowMost, add(up, down));
        above = add(above, up);
        below = add(below, down);
      }
      most = greater(most, rowMost);
      positive += sumOfLanes(above);
      negative += sumOfLanes(below);
      if (isEnd(i, blocks.outerCells) || isEnd(j, blocks.middleCells)) onFaces = greater(onFaces, rowMost);
      else atEnds = max(atEnds, max(abs(loadReal(line)), abs(loadReal(line + REAL * (blocks.lastCells - 1)))));
    }
  }
  const out = blocks.extremes + 32 * node;
  store<f64>(out, greatestLane(most));
  store<f64>(out, max(atEnds, greatestLane(onFaces)), 8);
  store<f64>(out, positive, 16);
  store<f64>(out, negative, 24);
}

/** An axis that is absent has one cell, and no ends. */
function isEnd(index: i32, cells: i32): bool {
  return cells > 1 && (index === 0 || index === cells - 1);
}
