import { Blocks, rowBytes } from './blocks';
import { rowEntropy } from './entropy';
import { add, both, mad, mul } from './tile';

function total(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

function accumulate(at: i32, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

/** For each cell of the outer axis, sums f over the others with the weights 1, v₂, v₂², v₃, v₂v₃, v₃². */
export function sumBlock(blocks: Blocks, node: i32, withEntropy: bool): void {
  const bytes = rowBytes(blocks);
  const speeds = blocks.lastSpeeds;
  const gap = blocks.gap;
  const hasMiddle = blocks.middleStride !== 0;
  const floor = blocks.entropyFloor;
  let entropy: f64 = 0;
  for (let i = 0; i < blocks.outerCells; i++) {
    const out = blocks.marginals + node * blocks.marginalStride + 8 * i;
    if (hasMiddle) for (let at = out; at < out + 6 * gap; at += gap) store<f64>(at, 0);
    for (let j = 0; j < blocks.middleCells; j++) {
      let line = blocks.first + node * blocks.nodeStride + i * blocks.outerStride + j * blocks.middleStride;
      let plain = both(0);
      let once = plain;
      let twice = plain;
      let v = speeds;
      do {
        const f = v128.load(line);
        const g = v128.load(line, 16);
        const u = v128.load(v);
        const w = v128.load(v, 16);
        plain = add(plain, add(f, g));
        const fu = mul(f, u);
        const gw = mul(g, w);
        once = add(once, add(fu, gw));
        twice = add(twice, mad(fu, u, mul(gw, w)));
        line += 32;
        v += 32;
      } while (v < speeds + bytes);
      if (hasMiddle) {
        accumulate(out, total(plain));
        const v2 = load<f64>(blocks.middleSpeeds + 8 * j);
        accumulate(out + gap, v2 * total(plain));
        accumulate(out + 2 * gap, v2 * v2 * total(plain));
        accumulate(out + 3 * gap, total(once));
        accumulate(out + 4 * gap, v2 * total(once));
        accumulate(out + 5 * gap, total(twice));
      } else {
        store<f64>(out, total(plain));
        store<f64>(out + gap, total(once));
        store<f64>(out + 2 * gap, total(twice));
      }
      if (withEntropy && abs(total(plain)) > floor) entropy += inline.always(rowEntropy(line - bytes, line, floor));
    }
  }
  if (withEntropy) store<f64>(blocks.entropies + 8 * node, entropy);
}
