// Runs a whole program in one workgroup, so that it can sweep until it converges with no read-back. The host
// writes `runStage`.
struct Program {
  // Where the sweep starts and ends among the stages, their number, and a count for the last loop.
  bounds: vec4u,
  stages: array<Stage, 320>,
}

@group(0) @binding(7) var<uniform> program: Program;

var<workgroup> ended: u32;

@compute @workgroup_size(GROUP)
fn main(@builtin(local_invocation_index) lane: u32) {
  var at = 0u;
  while (at < program.bounds.z) {
    stage = program.stages[at];
    runStage(lane, select(stage.items, 0u, stage.inSweep == 1u && hasEnded()));
    storageBarrier();
    at++;
    if (at == program.bounds.y) {
      if (lane == 0u) {
        ended = u32(hasEnded());
      }
      at = select(program.bounds.x, at, workgroupUniformLoad(&ended) == 1u);
    }
  }
  // Mesa's software driver silently ends every loop after 65,535 turns in all. Then this one is cut short too.
  var turns = 1u;
  while (turns <= program.bounds.w) {
    turns = 2u * turns + u32(state[SWEEPS] < 0.0);
  }
  if (turns <= program.bounds.w) {
    state[OUTCOME] = f32(CUT_SHORT);
  }
}
