import { add, both, mad, mul } from './tile';

/** A species' velocity blocks and where their marginals go. Written by src/engine/cpu/species.ts. */
@unmanaged
export class Blocks {
  first: i32;
  nodeStride: i32;
  cells1: i32;
  stride1: i32;
  /** The v₂ axis when there are three velocity axes; a count of 0 when v₂ is the last. */
  middleCells: i32;
  middleStride: i32;
  middleSpeeds: i32;
  /** Bytes of the last axis, padded with zeros to a multiple of four values. */
  lastBytes: i32;
  lastSpeeds: i32;
  marginals: i32;
  marginalStride: i32;
  /** Bytes from the marginal of one weight to that of the next. */
  gap: i32;
}

function total(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

function accumulate(at: i32, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

/** For each v₁, sums f over the other velocities with the weights 1, v₂, v₂², v₃, v₂v₃, v₃². */
export function sumBlock(blocks: Blocks, node: i32): void {
  const bytes = blocks.lastBytes;
  const speeds = blocks.lastSpeeds;
  const gap = blocks.gap;
  for (let i = 0; i < blocks.cells1; i++) {
    const out = blocks.marginals + node * blocks.marginalStride + 8 * i;
    if (blocks.middleCells) for (let at = out; at < out + 6 * gap; at += gap) store<f64>(at, 0);
    for (let j = 0; j < max(1, blocks.middleCells); j++) {
      let line = blocks.first + node * blocks.nodeStride + i * blocks.stride1 + j * blocks.middleStride;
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
      if (blocks.middleCells) {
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
    }
  }
}
