// The least and greatest f, and the greatest |f| on the faces of the velocity box, for each v1 and node.
@group(0) @binding(0) var<uniform> grid: Grid;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read_write> found: array<vec4f>;

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  let row = item / grid.nodes;
  if (row >= grid.cells.x) {
    return;
  }
  var most = vec3f(-1e30, -1e30, 0.0);
  for (var j = 0u; j < grid.cells.y; j++) {
    for (var k = 0u; k < grid.cells.z; k++) {
      let cell = vec3u(row, j, k);
      let value = values[dot(cell, grid.strides) + item % grid.nodes];
      let onFace = any(((cell == vec3u()) | (cell + 1u == grid.cells)) & (grid.cells > vec3u(1u)));
      most = max(most, vec3f(-value, value, select(0.0, abs(value), onFace)));
    }
  }
  found[item] = vec4f(most, 0.0);
}
