// Sums the marginals into the state buffer, one invocation to each moment and node.
@group(0) @binding(0) var<uniform> sums: Sums;
@group(0) @binding(1) var<storage, read> marginals: array<f32>;
@group(0) @binding(2) var<storage, read_write> state: array<f32>;

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  let grid = sums.grid;
  let moment = item / grid.nodes;
  if (moment >= 11u || sums.sources[moment].x >= sums.channels) {
    return;
  }
  let power = sums.sources[moment].y;
  var at = sums.sources[moment].x * grid.nodes + item % grid.nodes;
  var total = 0.0;
  for (var i = 0u; i < grid.cells.x * sums.parts; i++) {
    let v1 = grid.least.x + grid.spacing.x * f32(i / sums.parts);
    total += marginals[at] * select(1.0, v1, power > 0u) * select(1.0, v1, power > 1u);
    at += sums.channels * grid.nodes;
  }
  state[sums.moments + item] = sums.volume * total;
}
