import { Blocks, marginalsOf } from './blocks';

/** Sums a marginal over v₁ with the weights 1, v₁ and v₁², for as many of the three moments as are not −1. */
function putSums(blocks: Blocks, node: i32, weight: i32, volume: f64, plain: i32, once: i32, twice: i32): void {
  const row = marginalsOf(blocks, node) + weight * blocks.gap;
  const speeds = blocks.outerSpeeds;
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  // Both rows are padded with zeros.
  for (let at = 0, end = 8 * blocks.outerCells; at < end; at += 16) {
    const value = v128.load(row + at);
    const v = v128.load(speeds + at);
    a = f64x2.add(a, value);
    if (once >= 0) b = f64x2.add(b, f64x2.mul(v, value));
    if (twice >= 0) c = f64x2.add(c, f64x2.mul(f64x2.mul(v, v), value));
  }
  put(blocks, node, plain, volume, a);
  if (once >= 0) put(blocks, node, once, volume, b);
  if (twice >= 0) put(blocks, node, twice, volume, c);
}

function put(blocks: Blocks, node: i32, moment: i32, volume: f64, sums: v128): void {
  const total = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  store<f64>(blocks.moments + 8 * (moment * blocks.nodes + node), volume * total);
}

/** From the marginals, the moments of 1, v₁, v₂, v₃, v₁², v₂², v₃², v₁v₂, v₁v₃ and v₂v₃. `volume` is that of a velocity cell. */
export function takeMoments(address: i32, volume: f64): void {
  const blocks = changetype<Blocks>(address);
  for (let node = 0; node < blocks.nodes; node++) {
    if (blocks.velocityAxes === 1) {
      // The only axis is the last, which the marginals have already summed.
      for (let weight = 0; weight < 3; weight++) {
        const sum = v128.load64_zero(marginalsOf(blocks, node) + weight * blocks.gap);
        put(blocks, node, weight === 2 ? 4 : weight, volume, sum);
      }
      continue;
    }
    inline.always(putSums(blocks, node, 0, volume, 0, 1, 4));
    inline.always(putSums(blocks, node, 1, volume, 2, 7, -1));
    inline.always(putSums(blocks, node, 2, volume, 5, -1, -1));
    if (blocks.velocityAxes === 2) continue;
    inline.always(putSums(blocks, node, 3, volume, 3, 8, -1));
    inline.always(putSums(blocks, node, 4, volume, 9, -1, -1));
    inline.always(putSums(blocks, node, 5, volume, 6, -1, -1));
  }
}
