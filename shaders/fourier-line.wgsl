// Fourier shift in place, one invocation to a pair of lines, with no barriers. Its memory comes from one of the
// line-*.wgsl files, which also says whether the transform leaves `values` alone and can give just the change.
var<private> starts: vec2u;

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let pair = groupIndex(group, groups) * GROUP + lane;
  if (2u * pair >= sweep.lines) {
    return;
  }
  starts = pairStarts(pair);
  let shifts = vec2f(shiftAt(starts.x), shiftAt(starts.y));
  // Without its first value a nearly uniform line is small, and so is the transform's rounding.
  let first = pairAt(starts);
  for (var i = 0u; i < sweep.cells; i++) {
    put(0u, i, pairAt(starts + i * sweep.stride) - first);
  }
  for (var stage = 0u; stage < 2u * sweep.order; stage++) {
    if (stage == sweep.order) {
      for (var k = 0u; 2u * k <= sweep.cells; k++) {
        turnModes(stage & 1u, k, shifts, select(1.0, 0.0, GIVES_CHANGE));
      }
    }
    let plan = sweep.passes[stage % sweep.order];
    for (var g = 0u; g < plan.z; g++) {
      for (var k = 0u; k < plan.y; k++) {
        butterfly(stage & 1u, plan, g, k);
      }
    }
  }
  for (var i = 0u; i < sweep.cells; i++) {
    let at = starts + i * sweep.stride;
    setPair(at, fetch(0u, i) + select(first, pairAt(at), GIVES_CHANGE));
  }
}
