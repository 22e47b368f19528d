// The first half of collisions: each node's Maxwellian as a factor for each velocity axis, one invocation to an axis and
// node. Each factor is divided by its own sum, so an inexact exponential costs no mass.
struct Collisions {
  // The background's n and n·u, and its sum of the second moments.
  moments: vec4f,
  squares: f32,
  leastVariance: f32,
  volume: f32,
  axes: u32,
  // Where this species' moments start in `state`.
  first: u32,
}

@group(0) @binding(0) var<uniform> grid: Grid;
@group(0) @binding(1) var<uniform> collisions: Collisions;
@group(0) @binding(2) var<storage, read> state: array<f32>;
// [cell of v1, then of v2 and v3][node]. A node that is left alone has a negative first factor.
@group(0) @binding(3) var<storage, read_write> factors: array<f32>;

fn momentAt(moment: u32, node: u32) -> f32 {
  return state[collisions.first + moment * grid.nodes + node];
}

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  let node = item % grid.nodes;
  let axis = item / grid.nodes;
  if (axis >= collisions.axes) {
    return;
  }
  let moments = collisions.moments + vec4f(momentAt(0u, node), momentAt(1u, node), momentAt(2u, node), momentAt(3u, node));
  let squares = collisions.squares + momentAt(4u, node) + momentAt(5u, node) + momentAt(6u, node);
  let flux = moments.yzw;
  let sharpness = maxwellianSharpness(moments.x, dot(flux, flux), squares, f32(collisions.axes), collisions.leastVariance);
  let start = grid.least[axis] - flux[axis] / max(moments.x, 1e-15);
  let first = node + grid.nodes * dot(grid.cells, vec3u(vec3u(0u, 1u, 2u) < vec3u(axis)));
  var total = 0.0;
  // Sums of 16 at a time keep the rounding of a long line down.
  for (var run = 0u; run < grid.cells[axis]; run += 16u) {
    var part = 0.0;
    for (var i = run; i < min(run + 16u, grid.cells[axis]); i++) {
      let apart = start + grid.spacing[axis] * f32(i);
      let value = exp(-min(80.0, sharpness * apart * apart));
      factors[first + i * grid.nodes] = value;
      part += value;
    }
    total += part;
  }
  let scale = select(1.0, select(-1.0, moments.x / collisions.volume, sharpness > 0.0), axis == 0u) / total;
  for (var i = 0u; i < grid.cells[axis]; i++) {
    factors[first + i * grid.nodes] *= scale;
  }
}
