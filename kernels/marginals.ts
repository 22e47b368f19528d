import { Blocks, blockOf, marginalsOf, rowBytes } from './blocks';
import { rowEntropy } from './entropy';
import { add, all, mad, mul, sub, sumOfLanes } from './vector';

function accumulate(at: i32, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

/**
 * For each cell of the outer axis, sums f over the others with the weights 1, v₂, v₂², v₃, v₂v₃, v₃², in float64. In
 * float32 the sums along a row are of f less the background, so that they are rounded relative to the wave.
 */
export function sumBlock(blocks: Blocks, node: i32, withEntropy: bool): void {
  const bytes = rowBytes(blocks);
  const speeds = blocks.lastWeights;
  const gap = blocks.gap;
  const hasMiddle = blocks.middleStride !== 0;
  const weights = hasMiddle ? 6 : 3;
  const floor = blocks.entropyFloor;
  let entropy: f64 = 0;
  const first = blockOf(blocks, node);
  const marginals = marginalsOf(blocks, node);
  for (let i = 0; i < blocks.outerCells; i++) {
    const out = marginals + 8 * i;
    for (let at = 0; at < weights * gap; at += gap)
      store<f64>(out + at, SINGLE ? load<f64>(blocks.levels + 8 * i + at) : 0);
    for (let j = 0; j < blocks.middleCells; j++) {
      let line = first + i * blocks.outerStride + j * blocks.middleStride;
      let plain = all(0);
      let once = plain;
      let twice = plain;
      let v = speeds;
      let level = line - first + blocks.background;
      do {
        const f = SINGLE ? sub(v128.load(line), v128.load(level)) : v128.load(line);
        const g = SINGLE ? sub(v128.load(line, 16), v128.load(level, 16)) : v128.load(line, 16);
        const u = v128.load(v);
        const w = v128.load(v, 16);
        plain = add(plain, add(f, g));
        const fu = mul(f, u);
        const gw = mul(g, w);
        once = add(once, add(fu, gw));
        twice = add(twice, mad(fu, u, mul(gw, w)));
        line += 32;
        v += 32;
        level += 32;
      } while (v < speeds + bytes);
      const total = sumOfLanes(plain);
      accumulate(out, total);
      if (hasMiddle) {
        const v2 = load<f64>(blocks.middleSpeeds + 8 * j);
        const flux = sumOfLanes(once);
        accumulate(out + gap, v2 * total);
        accumulate(out + 2 * gap, v2 * v2 * total);
        accumulate(out + 3 * gap, flux);
        accumulate(out + 4 * gap, v2 * flux);
        accumulate(out + 5 * gap, sumOfLanes(twice));
      } else {
        accumulate(out + gap, sumOfLanes(once));
        accumulate(out + 2 * gap, sumOfLanes(twice));
      }
      if (withEntropy && (SINGLE || abs(total) > floor))
        entropy += inline.always(rowEntropy(line - bytes, line, floor));
    }
  }
  if (withEntropy) store<f64>(blocks.entropies + 8 * node, entropy);
}
