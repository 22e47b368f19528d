// Fourier shift in place, with a workgroup sharing as many pairs of lines as fit its memory. Neighbouring invocations
// take neighbouring cells, so this is the kernel for lines that are contiguous.
const CAPACITY = 1024u;
const THREADS = 128u;

var<workgroup> memory: array<vec2f, 2u * CAPACITY>;
// Where the pair in hand starts in `memory`.
var<private> base: u32;

fn fetch(side: u32, i: u32) -> vec2f {
  return memory[side * CAPACITY + base + i];
}

fn put(side: u32, i: u32, value: vec2f) {
  memory[side * CAPACITY + base + i] = value;
}

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) lane: u32) {
  let cells = sweep.cells;
  let total = (sweep.lines + 1u) / 2u;
  let firstPair = min(total, groupIndex(group, groups) * (CAPACITY / cells));
  let pairs = min(CAPACITY / cells, total - firstPair);

  for (var item = lane; item < pairs * cells; item += THREADS) {
    let starts = pairStarts(firstPair + item / cells);
    memory[item] = pairAt(starts + (item % cells) * sweep.stride) - pairAt(starts);
  }
  storageBarrier();
  workgroupBarrier();
  for (var stage = 0u; stage < 2u * sweep.order; stage++) {
    if (stage == sweep.order) {
      let modes = cells / 2u + 1u;
      for (var item = lane; item < pairs * modes; item += THREADS) {
        let starts = pairStarts(firstPair + item / modes);
        base = (item / modes) * cells;
        turnModes(stage & 1u, item % modes, vec2f(shiftAt(starts.x), shiftAt(starts.y)), 0.0);
      }
      workgroupBarrier();
    }
    let plan = sweep.passes[stage % sweep.order];
    let gap = plan.y * plan.z;
    for (var item = lane; item < pairs * gap; item += THREADS) {
      base = (item / gap) * cells;
      butterfly(stage & 1u, 1u - (stage & 1u), plan, (item % gap) / plan.y, item % plan.y);
    }
    workgroupBarrier();
  }
  for (var item = lane; item < pairs * cells; item += THREADS) {
    let at = pairStarts(firstPair + item / cells) + (item % cells) * sweep.stride;
    setPair(at, pairAt(at) + memory[item]);
  }
}
