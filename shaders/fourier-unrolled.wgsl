// Fourier shift in place, one invocation to a pair of short lines that it holds in registers. The host writes
// `shiftPair` for one length, with every loop unrolled (src/engine/gpu/unrolled.ts).
@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let pair = groupIndex(group, groups) * GROUP + lane;
  if (2u * pair < sweep.lines) {
    let starts = pairStarts(pair);
    shiftPair(starts, sweep.stride, vec2f(shiftAt(starts.x), shiftAt(starts.y)) / f32(sweep.cells));
  }
}
