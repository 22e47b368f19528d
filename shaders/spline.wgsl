// Spline shift, from `values` to `spare`. An invocation takes PIECE cells of a line, or all of it if that is 0. The host
// sets PIECE, CUBIC and HORIZON, and adds a `shiftPiece`.
//
// The result is f at the nearest whole shift plus an increment made from differences of f. Rounding then acts on the
// increment and not on f, which is what lets float32 conserve mass. The spline's stencil commutes with its prefilter,
// so it is applied first.

// Weights of the six differences around a cell, for a foot t in [0, 1/2] ahead of it.
fn weights(t: f32) -> mat2x3f {
  if (CUBIC) {
    // The prefilter's gain is folded in: −pole for the cubic, the product of the poles for the quintic.
    let gain = 0.2679491924 * t;
    return gain * mat2x3f(0.0, 0.0, 3.0 + t * (t - 3.0), 3.0 + t * (3.0 - 2.0 * t), t * t, 0.0);
  }
  return 0.0185561992 * t * mat2x3f(
    0.0,
    5.0 + t * (-10.0 + t * (10.0 + t * (t - 5.0))),
    55.0 + t * (-30.0 + t * (-10.0 + t * (15.0 - 4.0 * t))),
    55.0 + t * (30.0 + t * (-10.0 + t * (6.0 * t - 15.0))),
    5.0 + t * (10.0 + t * (10.0 + t * (5.0 - 4.0 * t))),
    t * t * t * t,
  );
}

const POLES = select(vec2f(-0.4305753471, -0.0430962882), vec2f(-0.2679491924, 0.0), CUBIC);

fn recurse(carry: vec2f, value: f32) -> vec2f {
  let first = value + POLES.x * carry.x;
  if (CUBIC) {
    return vec2f(first);
  }
  return vec2f(first, first + POLES.y * carry.y);
}

// The stencil on the three differences behind a cell and the three ahead.
fn stencilled(stencil: mat2x3f, behind: vec3f, ahead: vec3f) -> f32 {
  if (CUBIC) {
    return dot(stencil[0].yz, behind.yz) + dot(stencil[1].xy, ahead.xy);
  }
  return dot(stencil[0], behind) + dot(stencil[1], ahead);
}

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  let cells = sweep.cells;
  let stride = sweep.stride;
  let size = select(PIECE, cells, PIECE == 0u);
  let pieces = (cells + size - 1u) / size;
  if (item >= sweep.lines * pieces) {
    return;
  }
  // Neighbouring invocations take neighbouring lines, or where a line is contiguous, neighbouring pieces.
  let place = select(vec2u(item % sweep.lines, item / sweep.lines), vec2u(item / pieces, item % pieces), stride == 1u);
  let first = place.y * size;
  let count = min(size, cells - first);
  let start = lineStart(place.x);

  let foot = -shiftAt(start);
  let whole = round(foot);
  var stencil = weights(abs(foot - whole));
  if (foot < whole) {
    stencil = mat2x3f(-stencil[1].zyx, -stencil[0].zyx);
  }
  // Some drivers get the remainder of a negative number wrong.
  let laps = u32(min(abs(whole), 1e9)) % cells;
  let offset = first + select(laps, cells - laps, whole < 0.0);
  shiftPiece(start, first, count, offset, stencil);
}
