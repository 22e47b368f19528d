// f is stored as [v1][v2][v3][node], so that neighbouring invocations of a velocity sweep touch neighbouring addresses.
// The host sets GROUP, the size of a workgroup.
struct Grid {
  cells: vec3u,
  nodes: u32,
  strides: vec3u,
  least: vec3f,
  spacing: vec3f,
  // 1 if what is stored is f less its background, else 0.
  departure: f32,
}

// The marginals are stored as [row][part][channel][node]. Their channels are the entropy, then the sums of f with the
// weights 1, v2, v2², and then v3, v2·v3, v3². One velocity axis is taken as v2, in a single row.
struct Sums {
  grid: Grid,
  channels: u32,
  // A row is summed in parts of this many cells of v2.
  parts: u32,
  partCells: u32,
  // Where this species' moments start in the state buffer.
  moments: u32,
  volume: f32,
  entropyFloor: f32,
  // For each moment and then the entropy: the channel to sum, and the power of v1 to weigh it with.
  sources: array<vec4u, 11>,
}

// Dispatches are folded into two dimensions, because one holds only 65,535 workgroups.
fn groupIndex(group: vec3u, groups: vec3u) -> u32 {
  return group.x + group.y * groups.x;
}
