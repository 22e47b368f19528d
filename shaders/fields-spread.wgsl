// Runs one stage of a program, an invocation to an item. The host writes `runItem`.
@group(0) @binding(7) var<uniform> current: Stage;

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  if (item < current.items && (current.inSweep == 0u || !hasEnded())) {
    stage = current;
    runItem(item);
  }
}
