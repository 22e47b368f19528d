// Fourier shift in place, with a workgroup sharing as many pairs of lines as fit its memory: PAIRS, which the host
// sets.
const CAPACITY = PAIRS * CELLS;

var<workgroup> memory: array<vec2f, 2u * CAPACITY>;
// Where the pair in hand starts in `memory`.
var<private> base: u32;

fn fetch(side: u32, i: u32) -> vec2f {
  return memory[side * CAPACITY + base + i];
}

fn put(side: u32, i: u32, value: vec2f) {
  memory[side * CAPACITY + base + i] = value;
}

// The pair and the cell of an item, such that neighbouring invocations touch neighbouring addresses.
fn placeOf(item: u32, pairs: u32) -> vec2u {
  return select(vec2u(item % pairs, item / pairs), vec2u(item / CELLS, item % CELLS), sweep.stride == 1u);
}

@compute @workgroup_size(GROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let cells = CELLS;
  let total = (sweep.lines + 1u) / 2u;
  let firstPair = min(total, groupIndex(group, groups) * PAIRS);
  let pairs = min(PAIRS, total - firstPair);

  for (var item = lane; item < pairs * cells; item += GROUP) {
    let place = placeOf(item, pairs);
    let starts = pairStarts(firstPair + place.x);
    memory[place.x * cells + place.y] = operandAt(starts + place.y * sweep.stride) - operandAt(starts);
  }
  storageBarrier();
  workgroupBarrier();
  for (var stage = 0u; stage < 2u * sweep.passCount; stage++) {
    if (stage == sweep.passCount) {
      let modes = cells / 2u + 1u;
      for (var item = lane; item < pairs * modes; item += GROUP) {
        let starts = pairStarts(firstPair + item / modes);
        base = (item / modes) * cells;
        turnModes(stage & 1u, item % modes, vec2f(shiftAt(starts.x), shiftAt(starts.y)), 0.0);
      }
      workgroupBarrier();
    }
    let plan = sweep.passes[stage % sweep.passCount];
    let gap = plan.y * plan.z;
    for (var item = lane; item < pairs * gap; item += GROUP) {
      base = (item / gap) * cells;
      butterfly(stage & 1u, 1u - (stage & 1u), plan, (item % gap) / plan.y, item % plan.y);
    }
    workgroupBarrier();
  }
  for (var item = lane; item < pairs * cells; item += GROUP) {
    let place = placeOf(item, pairs);
    let at = pairStarts(firstPair + place.x) + place.y * sweep.stride;
    setPair(at, pairAt(at) + memory[place.x * cells + place.y]);
  }
}
