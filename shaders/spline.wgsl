// Spline shift, one invocation to a line, from `values` to `spare`.
//
// The result is f at the nearest whole shift plus an increment made from differences of f. Rounding then acts on the
// increment and not on f, which is what lets float32 conserve mass. The spline's stencil commutes with its prefilter,
// so it is applied first, and two passes suffice.

// Weights of the six differences around a cell, for a foot t in [0, 1/2] ahead of it.
fn weights(t: f32) -> mat2x3f {
  if (sweep.order == 3u) {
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

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let line = groupIndex(group, groups) * GROUP + lane;
  if (line >= sweep.lines) {
    return;
  }
  let cubic = sweep.order == 3u;
  let poles = select(vec2f(-0.4305753471, -0.0430962882), vec2f(-0.2679491924, 0.0), cubic);
  // After this many cells the recursion has forgotten how it began. On a short line they wrap around.
  let horizon = select(20u, 13u, cubic);
  let cells = sweep.cells;
  let stride = sweep.stride;
  let start = lineStart(line);
  let last = start + (cells - 1u) * stride;

  let foot = -shiftAt(start);
  let whole = round(foot);
  var stencil = weights(abs(foot - whole));
  if (foot < whole) {
    stencil = mat2x3f(-stencil[1].zyx, -stencil[0].zyx);
  }
  let offset = u32(i32(whole) % i32(cells) + i32(cells));

  var source = start + stride * ((offset + 23u * cells - horizon - 3u) % cells);
  var previous = values[source];
  var behind = vec3f();
  var ahead = vec3f();
  var carry = vec2f();
  var out = start;
  for (var i = 0u; i < horizon + 5u + cells; i++) {
    source = select(source + stride, start, source == last);
    let value = values[source];
    behind = vec3f(behind.yz, ahead.x);
    ahead = vec3f(ahead.yz, value - previous);
    previous = value;
    carry.x = dot(stencil[0], behind) + dot(stencil[1], ahead) + poles.x * carry.x;
    carry.y = carry.x + poles.y * carry.y;
    if (i >= horizon + 5u) {
      spare[out] = carry.y;
      out += stride;
    }
  }

  carry = vec2f();
  out = start + stride * (horizon % cells);
  source = start + stride * (offset % cells);
  for (var i = 0u; i < horizon + cells; i++) {
    out = select(out - stride, last, out == start);
    carry.x = spare[out] + poles.x * carry.x;
    carry.y = carry.x + poles.y * carry.y;
    if (i >= horizon) {
      source = select(source - stride, last, source == start);
      spare[out] = values[source] + carry.y;
    }
  }
}
