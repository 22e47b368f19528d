// A short pair of lines is transformed in the invocation's own memory. CAPACITY is set by the host.
const GIVES_CHANGE = true;
var<private> memory: array<vec2f, 2u * CAPACITY>;

fn recall(side: u32, i: u32) -> vec2f {
  return memory[side * CAPACITY + i];
}

fn store(side: u32, i: u32, value: vec2f) {
  memory[side * CAPACITY + i] = value;
}
