// The parts of a Fourier shift. Two real lines ride in one complex Stockham transform, between two sides of a memory
// that the kernel reaches through `fetch` and `put`.

fn times(a: vec2f, b: vec2f) -> vec2f {
  return vec2f(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

// exp(−2πi·turns) − 1, by series: the built-in sine may be wrong in the fourth digit.
fn phaseChange(turns: f32) -> vec2f {
  let x = 3.14159265359 * (turns - round(turns));
  let q = x * x;
  let sine = x * (1.0 + q * (-1.0 / 6 + q * (1.0 / 120 + q * (-1.0 / 5040 + q * (1.0 / 362880 + q * (-1.0 / 39916800 + q / 6227020800.0))))));
  let cosine = 1.0 + q * (-0.5 + q * (1.0 / 24 + q * (-1.0 / 720 + q * (1.0 / 40320 + q * (-1.0 / 3628800 + q / 479001600.0)))));
  return -2.0 * sine * vec2f(sine, cosine);
}

// Where the two lines of a pair start. An odd line out is paired with itself.
fn pairStarts(pair: u32) -> vec2u {
  return vec2u(lineStart(2u * pair), lineStart(min(2u * pair + 1u, sweep.lines - 1u)));
}

fn pairAt(at: vec2u) -> vec2f {
  return vec2f(values[at.x], values[at.y]);
}

fn setPair(at: vec2u, value: vec2f) {
  values[at.x] = value.x;
  values[at.y] = value.y;
}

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

// Turns modes k and −k of both lines, and exchanges their places so that a second forward transform inverts the first.
// With `keep` 0 the result is the change in the lines; with 1 it is the lines themselves.
fn turnModes(side: u32, k: u32, shifts: vec2f, keep: f32) {
  let cells = f32(sweep.cells);
  let up = fetch(side, k);
  if (k == 0u || 2u * k == sweep.cells) {
    put(side, k, keep * up / cells);
    return;
  }
  let down = fetch(side, sweep.cells - k) * vec2f(1.0, -1.0);
  let turns = f32(k) * shifts / cells;
  let a = times(up + down, phaseChange(turns.x) + vec2f(keep, 0.0)) / (2.0 * cells);
  let b = times(up - down, phaseChange(turns.y) + vec2f(keep, 0.0)) / (2.0 * cells);
  put(side, sweep.cells - k, a + b);
  put(side, k, (a - b) * vec2f(1.0, -1.0));
}
