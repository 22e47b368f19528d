// A Stockham transform of any length, between two sides of a memory that the kernel reaches through `fetch` and `put`.

fn butterfly(side: u32, plan: vec4u, group: u32, k: u32) {
  let radix = plan.x;
  let span = plan.y;
  let gap = span * plan.z;
  let turn = k * plan.z;
  let first = group * span + k;
  let out = group * span * radix + k;
  if (radix == 4u) {
    let a = fetch(side, first);
    var b = fetch(side, first + gap);
    var c = fetch(side, first + 2u * gap);
    var d = fetch(side, first + 3u * gap);
    if (k > 0u) {
      b = times(b, twiddles[turn]);
      c = times(c, twiddles[2u * turn]);
      d = times(d, twiddles[3u * turn]);
    }
    let across = vec2f(b.y - d.y, d.x - b.x);
    put(1u - side, out, (a + c) + (b + d));
    put(1u - side, out + span, (a - c) + across);
    put(1u - side, out + 2u * span, (a + c) - (b + d));
    put(1u - side, out + 3u * span, (a - c) - across);
    return;
  }
  for (var m = 0u; m < radix; m++) {
    var total = fetch(side, first);
    var power = 0u;
    for (var q = 1u; q < radix; q++) {
      power += turn + m * gap;
      power -= select(0u, sweep.cells, power >= sweep.cells);
      total += times(fetch(side, first + q * gap), twiddles[power]);
    }
    put(1u - side, out + m * span, total);
  }
}

// With `keep` 0 the second transform gives the change in the lines; with 1 it gives the lines themselves.
fn turnModes(side: u32, k: u32, shifts: vec2f, keep: f32) {
  let cells = f32(sweep.cells);
  let up = fetch(side, k);
  if (k == 0u || 2u * k == sweep.cells) {
    put(side, k, keep * up / cells);
    return;
  }
  let pair = turned(up, fetch(side, sweep.cells - k), f32(k) * shifts / cells, keep) / cells;
  put(side, k, pair.xy);
  put(side, sweep.cells - k, pair.zw);
}
