// The parts of a Fourier shift. Two real lines ride in one complex transform.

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

// Turns modes k and −k of both lines, and exchanges their places so that a second forward transform inverts the first.
fn turned(up: vec2f, down: vec2f, turns: vec2f, keep: f32) -> vec4f {
  let mirror = vec2f(down.x, -down.y);
  let a = times(up + mirror, phaseChange(turns.x) + vec2f(keep, 0.0));
  let b = times(up - mirror, phaseChange(turns.y) + vec2f(keep, 0.0));
  return 0.5 * vec4f(a.x - b.x, b.y - a.y, a + b);
}
