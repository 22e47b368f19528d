// Sums f over v2 and v3, one invocation to each v1 and node. The starting mean over space is taken away first, so
// that rounding is relative to the perturbation.
@group(0) @binding(0) var<uniform> grid: Grid;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read> background: array<f32>;
// [v1][channel][node]
@group(0) @binding(3) var<storage, read_write> marginals: array<f32>;

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  let node = item % grid.nodes;
  let row = item / grid.nodes;
  if (row >= grid.cells.x) {
    return;
  }
  let cells = grid.cells;
  let nodes = grid.nodes;
  let least = grid.least;
  let spacing = grid.spacing;
  // The inner loop runs along the last axis: v3, or v2 when there are two.
  let flat = cells.z == 1u;
  let counts = select(cells.yz, cells.zy, flat);
  let inner = select(vec2f(least.z, spacing.z), vec2f(least.y, spacing.y), flat);
  var cell = row * cells.y * cells.z;
  var low = vec3f();
  var high = vec3f();
  for (var j = 0u; j < counts.x; j++) {
    var line = vec3f();
    for (var k = 0u; k < counts.y; k++) {
      let v = inner.x + inner.y * f32(k);
      line += (values[cell * nodes + node] - background[cell]) * vec3f(1.0, v, v * v);
      cell++;
    }
    let v2 = least.y + spacing.y * f32(j);
    low += select(line.x * vec3f(1.0, v2, v2 * v2), line, flat);
    high += vec3f(line.y, v2 * line.y, line.z);
  }
  var sums = array(low.x, low.y, low.z, high.x, high.y, high.z);
  for (var channel = 0u; channel < grid.channels; channel++) {
    marginals[(row * grid.channels + channel) * grid.nodes + node] = sums[channel];
  }
}
