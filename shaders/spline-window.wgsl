// `shiftPiece` for spline.wgsl, for lines of any length. The prefilter's backward recursion is summed over a window, so
// that one pass suffices. The host sets USES_BACKGROUND if the line is f less its background.

// The backward recursion weighs the cell j ahead by (z₁^(j+1) − z₂^(j+1))/(z₁ − z₂). These are its terms up to j = 3.
const SQUARES = POLES * POLES;
const FOURTHS = SQUARES * SQUARES;
const SLOW = vec4f(POLES.x, SQUARES.x, SQUARES.x * POLES.x, FOURTHS.x) / (POLES.x - POLES.y);
const FAST = vec4f(POLES.y, SQUARES.y, SQUARES.y * POLES.y, FOURTHS.y) / (POLES.x - POLES.y);
// How far the stencil reaches to each side.
const REACH = select(3u, 2u, CUBIC);

// The background's change from one place to another.
fn rise(low: u32, high: u32) -> f32 {
  if (USES_BACKGROUND) {
    return background[high / sweep.grid.nodes] - background[low / sweep.grid.nodes];
  }
  return 0.0;
}

fn pushed(window: vec4f, next: f32) -> vec4f {
  return vec4f(window.yzw, next);
}

fn shiftPiece(start: u32, first: u32, count: u32, offset: u32, stencil: mat2x3f) {
  let cells = sweep.cells;
  let stride = sweep.stride;
  let last = start + (cells - 1u) * stride;
  const RUN_UP = 2u * (HORIZON + REACH);
  var source = start + stride * ((offset + (HORIZON + REACH + 1u) * (cells - 1u)) % cells);
  var previous = values[source];
  var behind = vec3f();
  var ahead = vec3f();
  var carry = vec2f();
  var out = start + first * stride;
  var home = start + stride * (offset % cells);
  // The forward recursion at the cell that is written next, and at those up to the horizon.
  var window: array<vec4f, 5>;
  for (var i = 0u; i < RUN_UP + count; i++) {
    let before = source;
    source = select(source + stride, start, source == last);
    let value = values[source];
    let difference = (value - previous) + rise(before, source);
    behind = vec3f(behind.yz, ahead.x);
    ahead = select(vec3f(ahead.yz, difference), vec3f(ahead.y, difference, 0.0), CUBIC);
    carry = recurse(carry, stencilled(stencil, behind, ahead));
    previous = value;
    if (i >= RUN_UP) {
      var far = SLOW.x * carry.y;
      if (!CUBIC) {
        far = dot(SLOW, window[3]) + FOURTHS.x * (dot(SLOW, window[4]) + FOURTHS.x * far);
      }
      far = FOURTHS.x * FOURTHS.x * (dot(SLOW, window[2]) + FOURTHS.x * far);
      let increment = dot(SLOW - FAST, window[0]) + (dot(FOURTHS.x * SLOW - FOURTHS.y * FAST, window[1]) + far);
      spare[out] = values[home] + (increment + rise(out, home));
      out += stride;
      home = select(home + stride, start, home == last);
    }
    window[0] = pushed(window[0], window[1].x);
    window[1] = pushed(window[1], window[2].x);
    window[2] = pushed(window[2], select(window[3].x, carry.y, CUBIC));
    if (!CUBIC) {
      window[3] = pushed(window[3], window[4].x);
      window[4] = pushed(window[4], carry.y);
    }
  }
}
