// The stages of src/physics/poisson.ts.

// The filter has turned ρ into −φ.
fn takeGradient(mode: u32) {
  let potential = bank(0u, mode);
  setBank(0u, mode, gradientOf(tables[mode].xyz, vec2f(potential[0].x, potential[1].x)));
}

fn finish(node: u32) {
  writeShears(node, solve.means.xyz + four(FIELDS, node).xyz, bank(0u, node)[0].xyz);
}

fn hasEnded() -> bool {
  return true;
}
