// Spline shift, from `values` to `spare`. An invocation takes PIECE cells of a line, or all of it if that is 0. The host
// sets PIECE, CUBIC, and USES_BACKGROUND if the line is f less its background.
//
// The result is f at the nearest whole shift plus an increment made from differences of f. Rounding then acts on the
// increment and not on f, which is what lets float32 conserve mass. The spline's stencil commutes with its prefilter,
// so it is applied first, and two passes suffice.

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
// After this many cells the recursion has forgotten how it began. On a short line they wrap around.
const HORIZON = select(20u, 13u, CUBIC);
// How far the stencil reaches to each side.
const REACH = select(3u, 2u, CUBIC);

// The background's change from one place to another.
fn rise(low: u32, high: u32) -> f32 {
  if (USES_BACKGROUND) {
    return background[high / sweep.grid.nodes] - background[low / sweep.grid.nodes];
  }
  return 0.0;
}

fn recurse(carry: vec2f, value: f32) -> vec2f {
  let first = value + POLES.x * carry.x;
  if (CUBIC) {
    return vec2f(first);
  }
  return vec2f(first, first + POLES.y * carry.y);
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
  let last = start + (cells - 1u) * stride;

  let foot = -shiftAt(start);
  let whole = round(foot);
  var stencil = weights(abs(foot - whole));
  if (foot < whole) {
    stencil = mat2x3f(-stencil[1].zyx, -stencil[0].zyx);
  }
  // Some drivers get the remainder of a negative number wrong.
  let laps = u32(min(abs(whole), 1e9)) % cells;
  let offset = first + select(laps, cells - laps, whole < 0.0);

  // A piece runs on past its end, to start the backward recursion. A whole line finds those values at its own start.
  const BEYOND = select(HORIZON, 0u, PIECE == 0u);
  const RUN_UP = HORIZON + 2u * REACH - 1u;
  var beyond: array<f32, max(1u, BEYOND)>;
  var source = start + stride * ((offset + (HORIZON + REACH) * (cells - 1u)) % cells);
  var previous = values[source];
  var behind = vec3f();
  var ahead = vec3f();
  var carry = vec2f();
  var out = start + first * stride;
  for (var i = 0u; i < RUN_UP + count + BEYOND; i++) {
    let before = source;
    source = select(source + stride, start, source == last);
    let value = values[source];
    let difference = (value - previous) + rise(before, source);
    behind = vec3f(behind.yz, ahead.x);
    if (CUBIC) {
      ahead = vec3f(ahead.y, difference, 0.0);
      carry = recurse(carry, dot(stencil[0].yz, behind.yz) + dot(stencil[1].xy, ahead.xy));
    } else {
      ahead = vec3f(ahead.yz, difference);
      carry = recurse(carry, dot(stencil[0], behind) + dot(stencil[1], ahead));
    }
    previous = value;
    if (BEYOND > 0u && i >= RUN_UP + count) {
      beyond[i - RUN_UP - count] = carry.y;
    } else if (i >= RUN_UP) {
      spare[out] = carry.y;
      out += stride;
    }
  }

  carry = vec2f();
  for (var i = HORIZON; i > 0u; i--) {
    if (BEYOND > 0u) {
      carry = recurse(carry, beyond[i - 1u]);
    } else {
      carry = recurse(carry, spare[start + stride * ((i - 1u) % cells)]);
    }
  }
  source = start + stride * ((offset + count) % cells);
  for (var i = 0u; i < count; i++) {
    out -= stride;
    carry = recurse(carry, spare[out]);
    source = select(source - stride, last, source == start);
    spare[out] = values[source] + (carry.y + rise(out, source));
  }
}
