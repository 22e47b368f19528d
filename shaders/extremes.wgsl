// For each row, part and node: the greatest f, the greatest |f| on the faces of the velocity box, and the sums of f where it
// is negative and where it is positive.
@group(0) @binding(0) var<uniform> sums: Sums;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read> background: array<f32>;
@group(0) @binding(3) var<storage, read_write> found: array<vec4f>;

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  let grid = sums.grid;
  let row = item / grid.nodes / sums.parts;
  if (row >= grid.cells.x) {
    return;
  }
  var most = vec2f();
  var totals = vec2f();
  let first = (item / grid.nodes % sums.parts) * sums.partCells;
  for (var j = first; j < min(grid.cells.y, first + sums.partCells); j++) {
    for (var k = 0u; k < grid.cells.z; k++) {
      let cell = vec3u(row, j, k);
      let value = values[dot(cell, grid.strides) + item % grid.nodes] + grid.departure * background[dot(cell, grid.strides) / grid.nodes];
      let onFace = any(((cell == vec3u()) | (cell + 1u == grid.cells)) & (grid.cells > vec3u(1u)));
      most = max(most, vec2f(value, select(0.0, abs(value), onFace)));
      totals += max(vec2f(-value, value), vec2f());
    }
  }
  found[item] = vec4f(most, totals);
}
