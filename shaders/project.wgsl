// Slices and sums an array, one invocation to each value of the result. An axis is (size, stride, stride in the
// background, unused); the kept axes come in the result's order, fastest first, and the summed ones likewise.
struct Projection {
  results: u32,
  keptCount: u32,
  summedCount: u32,
  // How many runs along the first summed axis make one sum.
  runs: u32,
  // Where the slices put the start, in the array and in the background.
  start: vec2u,
  // The multiple of the background to take away.
  difference: f32,
  kept: array<vec4u, 6>,
  summed: array<vec4u, 6>,
}

@group(0) @binding(0) var<uniform> plan: Projection;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read> background: array<f32>;
@group(0) @binding(3) var<storage, read_write> result: array<f32>;

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let item = groupIndex(group, groups) * GROUP + lane;
  if (item >= plan.results) {
    return;
  }
  var start = plan.start;
  var rest = item;
  for (var axis = 0u; axis < plan.keptCount; axis++) {
    start += (rest % plan.kept[axis].x) * plan.kept[axis].yz;
    rest /= plan.kept[axis].x;
  }
  var total = 0.0;
  for (var run = 0u; run < plan.runs; run++) {
    var at = start;
    rest = run;
    for (var axis = 1u; axis < plan.summedCount; axis++) {
      at += (rest % plan.summed[axis].x) * plan.summed[axis].yz;
      rest /= plan.summed[axis].x;
    }
    var part = 0.0;
    for (var i = 0u; i < plan.summed[0].x; i++) {
      part += values[at.x] - plan.difference * background[at.y];
      at += plan.summed[0].yz;
    }
    total += part;
  }
  result[item] = total;
}
