// A pair of lines of any length is transformed where it lies, between `values` and `spare`.
const GIVES_CHANGE = false;

fn recall(side: u32, i: u32) -> vec2f {
  let at = starts + i * stride;
  if (side == 0u) {
    return pairAt(at);
  }
  return vec2f(spare[at.x], spare[at.y]);
}

fn store(side: u32, i: u32, value: vec2f) {
  let at = starts + i * stride;
  if (side == 0u) {
    setPair(at, value);
  } else {
    spare[at.x] = value.x;
    spare[at.y] = value.y;
  }
}
