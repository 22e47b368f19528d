// The parts of a Fourier shift. Two real lines ride in one complex transform. The host sets CELLS, DAMPS and
// USES_BACKGROUND.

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

fn backgroundAt(at: vec2u) -> vec2f {
  return vec2f(background[at.x / sweep.grid.nodes], background[at.y / sweep.grid.nodes]);
}

// What is transformed.
fn operandAt(at: vec2u) -> vec2f {
  if (USES_BACKGROUND) {
    return pairAt(at) + sweep.level * backgroundAt(at);
  }
  return pairAt(at);
}

// A mode's gain, less 1.
fn lossOf(k: u32) -> f32 {
  if (DAMPS) {
    return twiddles[CELLS + k].x;
  }
  return 0.0;
}

// The factor of a mode, less 1.
fn factorChange(k: u32, turns: f32) -> vec2f {
  // That is absorption, which shifts nothing.
  if (DAMPS && USES_BACKGROUND) {
    return vec2f(lossOf(k), 0.0);
  }
  let change = phaseChange(f32(k) * turns);
  if (DAMPS) {
    return change + lossOf(k) * (change + vec2f(1.0, 0.0));
  }
  return change;
}

fn setPair(at: vec2u, value: vec2f) {
  values[at.x] = value.x;
  values[at.y] = value.y;
}

// Turns modes k and −k of both lines, and exchanges their places so that a second forward transform inverts the first.
fn turned(up: vec2f, down: vec2f, k: u32, turns: vec2f, keep: f32) -> vec4f {
  let mirror = vec2f(down.x, -down.y);
  let a = times(up + mirror, factorChange(k, turns.x) + vec2f(keep, 0.0));
  let b = times(up - mirror, factorChange(k, turns.y) + vec2f(keep, 0.0));
  return 0.5 * vec4f(a.x - b.x, b.y - a.y, a + b);
}
