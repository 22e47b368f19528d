// f is stored as [v1][v2][v3][node], so that neighbouring invocations of a velocity sweep touch neighbouring addresses.
struct Grid {
  cells: vec3u,
  nodes: u32,
  strides: vec3u,
  // Marginals per v1: the sums of f with the weights 1, v2, v2², and then v3, v2·v3, v3².
  channels: u32,
  least: vec3f,
  volume: f32,
  spacing: vec3f,
  // Where this species' moments start in the state buffer.
  moments: u32,
}

const GROUP = 64u;

// Dispatches are folded into two dimensions, because one holds only 65,535 workgroups.
fn groupIndex(group: vec3u, groups: vec3u) -> u32 {
  return group.x + group.y * groups.x;
}
