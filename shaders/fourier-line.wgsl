// Fourier shift in place, one invocation to a pair of lines, with no barriers. It is transformed in the
// invocation's own memory, and only the change comes back.
var<private> memory: array<vec2f, 2u * CELLS>;
var<private> starts: vec2u;
var<private> stride: u32;
// Without its first value a nearly uniform line is small, and so is the transform's rounding.
var<private> level: vec2f;

// A third side, which the first pass reads and the last one writes: the lines themselves.
const LINES = 2u;

fn fetch(side: u32, i: u32) -> vec2f {
  if (side == LINES) {
    return operandAt(starts + i * stride) - level;
  }
  return memory[(side & 1u) * CELLS + i];
}

fn put(side: u32, i: u32, value: vec2f) {
  if (side == LINES) {
    let at = starts + i * stride;
    setPair(at, value + pairAt(at));
  } else {
    memory[(side & 1u) * CELLS + i] = value;
  }
}

// The host writes `shiftPair` as a list of these, so that each has its sizes as constants.
fn transformPass(side: u32, to: u32, plan: vec4u) {
  for (var item = 0u; item < plan.y * plan.z; item++) {
    butterfly(side, to, plan, item / plan.y, select(item % plan.y, 0u, plan.y == 1u));
  }
}

fn turnAll(side: u32, shifts: vec2f) {
  for (var k = 0u; 2u * k <= CELLS; k++) {
    turnModes(side, k, shifts, 0.0);
  }
}

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let pair = groupIndex(group, groups) * GROUP + lane;
  if (2u * pair >= sweep.lines) {
    return;
  }
  starts = pairStarts(pair);
  stride = sweep.stride;
  level = operandAt(starts);
  shiftPair(vec2f(shiftAt(starts.x), shiftAt(starts.y)));
}
