// A Stockham transform of any length, between two sides of a memory that the kernel reaches through `fetch` and `put`.
// The host sets SIXTEENS, FOURS and OTHERS, so that only the radices in use are compiled.

fn four(a: vec2f, b: vec2f, c: vec2f, d: vec2f) -> mat4x2f {
  let across = vec2f(b.y - d.y, d.x - b.x);
  return mat4x2f((a + c) + (b + d), (a - c) + across, (a + c) - (b + d), (a - c) - across);
}

// The transform of four of a butterfly's inputs, each with its twiddle.
fn fourOf(side: u32, first: u32, gap: u32, turn: u32, inputs: vec4u) -> mat4x2f {
  let at = first + gap * inputs;
  var z = mat4x2f(fetch(side, at.x), fetch(side, at.y), fetch(side, at.z), fetch(side, at.w));
  if (turn > 0u) {
    let powers = turn * inputs;
    z = mat4x2f(times(z[0], twiddles[powers.x]), times(z[1], twiddles[powers.y]), times(z[2], twiddles[powers.z]), times(z[3], twiddles[powers.w]));
  }
  return four(z[0], z[1], z[2], z[3]);
}

fn putFour(side: u32, first: u32, apart: u32, z: mat4x2f) {
  put(side, first, z[0]);
  put(side, first + apart, z[1]);
  put(side, first + 2u * apart, z[2]);
  put(side, first + 3u * apart, z[3]);
}

fn butterfly(side: u32, to: u32, plan: vec4u, group: u32, k: u32) {
  let radix = plan.x;
  let span = plan.y;
  let gap = span * plan.z;
  let turn = k * plan.z;
  let first = group * span + k;
  let out = group * span * radix + k;
  if (SIXTEENS && radix == 16u) {
    // Four by four. The constants are the powers of exp(−2πi/16).
    const C = 0.9238795325;
    const S = 0.3826834324;
    const H = 0.7071067812;
    let a = fourOf(side, first, gap, turn, vec4u(0, 4, 8, 12));
    let b = fourOf(side, first, gap, turn, vec4u(1, 5, 9, 13));
    let c = fourOf(side, first, gap, turn, vec4u(2, 6, 10, 14));
    let d = fourOf(side, first, gap, turn, vec4u(3, 7, 11, 15));
    let apart = 4u * span;
    putFour(to, out, apart, four(a[0], b[0], c[0], d[0]));
    putFour(to, out + span, apart, four(a[1], times(b[1], vec2f(C, -S)), times(c[1], vec2f(H, -H)), times(d[1], vec2f(S, -C))));
    putFour(to, out + 2u * span, apart, four(a[2], times(b[2], vec2f(H, -H)), vec2f(c[2].y, -c[2].x), times(d[2], vec2f(-H, -H))));
    putFour(to, out + 3u * span, apart, four(a[3], times(b[3], vec2f(S, -C)), times(c[3], vec2f(-H, -H)), times(d[3], vec2f(-C, S))));
    return;
  }
  if (FOURS && radix == 4u) {
    putFour(to, out, span, fourOf(side, first, gap, turn, vec4u(0, 1, 2, 3)));
    return;
  }
  for (var m = 0u; OTHERS && m < radix; m++) {
    var total = fetch(side, first);
    var power = 0u;
    for (var q = 1u; q < radix; q++) {
      power += turn + m * gap;
      power -= select(0u, CELLS, power >= CELLS);
      total += times(fetch(side, first + q * gap), twiddles[power]);
    }
    put(to, out + m * span, total);
  }
}

// With `keep` 0 the second transform gives the change in the lines; with 1 it gives the lines themselves.
fn turnModes(side: u32, k: u32, shifts: vec2f, keep: f32) {
  let cells = f32(CELLS);
  let up = fetch(side, k);
  let mirror = select(CELLS - k, 0u, k == 0u);
  // The mean and the Nyquist mode are not turned.
  let pair = select(turned(up, fetch(side, mirror), k, shifts / cells, keep), (keep + lossOf(k)) * up.xyxy, k == mirror) / cells;
  put(side, k, pair.xy);
  put(side, mirror, pair.zw);
}
