// One stage of a Fourier shift of lines of any length, between `values` and `spare`: a pass of the forward transform,
// the turn of the modes, or a pass of the inverse. A pair of lines has ITEMS invocations, which the host sets.
var<private> starts: vec2u;
var<private> isFirst: bool;
var<private> isLast: bool;

fn levelAt(at: vec2u) -> vec2f {
  if (sweep.level != 0.0) {
    return -sweep.level * backgroundAt(at);
  }
  return vec2f();
}

// An odd line out is transformed beside itself, which its one place in memory cannot hold. It goes past the array's end.
fn isAlone() -> bool {
  return starts.x == starts.y;
}

fn fetch(side: u32, i: u32) -> vec2f {
  let at = starts + i * sweep.stride;
  if (isFirst) {
    return pairAt(at) - levelAt(at);
  }
  let second = select(at.y, sweep.lines * CELLS + i, isAlone());
  if (side == 0u) {
    return vec2f(values[at.x], values[second]);
  }
  return vec2f(spare[at.x], spare[second]);
}

fn put(side: u32, i: u32, value: vec2f) {
  let at = starts + i * sweep.stride;
  let second = select(at.y, sweep.lines * CELLS + i, isAlone());
  if (isLast) {
    setPair(at, value + levelAt(at));
  } else if (side == 0u) {
    setPair(vec2u(at.x, second), value);
  } else {
    spare[at.x] = value.x;
    spare[second] = value.y;
  }
}

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  let pairs = (sweep.lines + 1u) / 2u;
  if (item >= pairs * ITEMS) {
    return;
  }
  // Neighbouring invocations touch neighbouring addresses.
  let place = select(vec2u(item % pairs, item / pairs), vec2u(item / ITEMS, item % ITEMS), sweep.stride == 1u);
  starts = pairStarts(place.x);
  isFirst = sweep.stage == 0u;
  isLast = sweep.stage == 2u * sweep.passCount;
  if (sweep.stage == sweep.passCount) {
    let shifts = vec2f(shiftAt(starts.x), shiftAt(starts.y));
    for (var k = place.y; 2u * k <= CELLS; k += ITEMS) {
      turnModes(sweep.stage & 1u, k, shifts, 1.0);
    }
    return;
  }
  let done = sweep.stage - u32(sweep.stage > sweep.passCount);
  let plan = sweep.passes[done % sweep.passCount];
  for (var i = place.y; i < plan.y * plan.z; i += ITEMS) {
    butterfly(done & 1u, 1u - (done & 1u), plan, i / plan.y, i % plan.y);
  }
}
