// Sums the marginals over v1 into the state buffer, one invocation to each moment and node.
@group(0) @binding(0) var<uniform> grid: Grid;
@group(0) @binding(1) var<storage, read> marginals: array<f32>;
@group(0) @binding(2) var<storage, read_write> state: array<f32>;

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  // For n, nu1, nu2, nu3, 11, 22, 33, 12, 13, 23: the marginal to sum, and the power of v1 to weigh it with.
  var channels = array(0u, 0u, 1u, 3u, 0u, 2u, 5u, 1u, 3u, 4u);
  var powers = array(0u, 1u, 0u, 0u, 2u, 0u, 0u, 1u, 1u, 0u);
  let item = groupIndex(group, groups) * GROUP + lane;
  let moment = item / grid.nodes;
  if (moment >= 10u || channels[moment] >= grid.channels) {
    return;
  }
  let power = powers[moment];
  var at = channels[moment] * grid.nodes + item % grid.nodes;
  var total = 0.0;
  for (var i = 0u; i < grid.cells.x; i++) {
    let v1 = grid.least.x + grid.spacing.x * f32(i);
    total += marginals[at] * select(1.0, v1, power > 0u) * select(1.0, v1, power > 1u);
    at += grid.channels * grid.nodes;
  }
  state[grid.moments + item] = grid.volume * total;
}
