// Sums f over v2 and v3, one invocation to each row, part and node. The starting mean over space is taken away first, so
// that rounding is relative to the perturbation. The host sets ENTROPY.
@group(0) @binding(0) var<uniform> sums: Sums;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read> background: array<f32>;
@group(0) @binding(3) var<storage, read_write> marginals: array<f32>;

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  let cells = sums.grid.cells;
  let nodes = sums.grid.nodes;
  let least = sums.grid.least;
  let spacing = sums.grid.spacing;
  let departure = sums.grid.departure;
  let smallest = sums.entropyFloor;
  let node = item % nodes;
  let row = item / nodes / sums.parts;
  if (row >= cells.x) {
    return;
  }
  let first = (item / nodes % sums.parts) * sums.partCells;
  let span = vec2u(first, min(cells.y, first + sums.partCells));
  // The inner loop runs along the last axis: v3, or v2 when there is no other.
  let isFlat = cells.z == 1u;
  let outer = select(span, vec2u(0u, 1u), isFlat);
  let inner = select(vec2u(0u, cells.z), span, isFlat);
  let speeds = select(vec2f(least.z, spacing.z), vec2f(least.y, spacing.y), isFlat);
  var cell = (row * cells.y + first) * cells.z;
  var low = vec3f();
  var high = vec3f();
  var entropy = 0.0;
  for (var j = outer.x; j < outer.y; j++) {
    var line = vec3f();
    for (var k = inner.x; k < inner.y; k++) {
      let v = speeds.x + speeds.y * f32(k);
      let stored = values[cell * nodes + node];
      let level = background[cell];
      line += (stored - (1.0 - departure) * level) * vec3f(1.0, v, v * v);
      let value = stored + departure * level;
      if (ENTROPY && value > smallest) {
        entropy -= value * log(value);
      }
      cell++;
    }
    let v2 = least.y + spacing.y * f32(j);
    low += select(line.x * vec3f(1.0, v2, v2 * v2), line, isFlat);
    high += vec3f(line.y, v2 * line.y, line.z);
  }
  var found = array(entropy, low.x, low.y, low.z, high.x, high.y, high.z);
  for (var channel = 0u; channel < sums.channels; channel++) {
    marginals[(item / nodes * sums.channels + channel) * nodes + node] = found[channel];
  }
}
