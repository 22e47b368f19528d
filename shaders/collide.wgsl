// The second half of collisions: f moves a share of the way to the Maxwellian, one invocation to each point.
struct Relaxation {
  grid: Grid,
  share: f32,
}

@group(0) @binding(0) var<uniform> relaxation: Relaxation;
@group(0) @binding(1) var<storage, read> factors: array<f32>;
@group(0) @binding(2) var<storage, read> background: array<f32>;
@group(0) @binding(3) var<storage, read_write> values: array<f32>;

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  let grid = relaxation.grid;
  if (item >= grid.cells.x * grid.strides.x) {
    return;
  }
  let cell = (vec3u(item) / grid.strides) % grid.cells + vec3u(0u, grid.cells.x, grid.cells.x + grid.cells.y);
  let at = cell * grid.nodes + item % grid.nodes;
  var height = factors[at.x];
  if (height < 0.0) {
    return;
  }
  for (var axis = 1u; axis < 3u && grid.cells[axis] > 1u; axis++) {
    height *= factors[at[axis]];
  }
  values[item] += relaxation.share * ((height - grid.departure * background[item / grid.nodes]) - values[item]);
}
