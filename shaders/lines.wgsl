// A sweep shifts every line along one axis of an array, each by its own amount.
struct Sweep {
  grid: Grid,
  // For streaming, the factors of (v1, v2, v3, 1) in the shift. Shears add their own for each node.
  factors: vec4f,
  cells: u32,
  stride: u32,
  lines: u32,
  // Where this sweep's shears start, or NO_SHEARS.
  shears: u32,
  // Turns a shift into cells.
  scale: f32,
  passCount: u32,
  // For a kernel that takes several dispatches: which one this is.
  stage: u32,
  // The multiple of the background to add to a line before it is swept, and to take away afterwards.
  level: f32,
  // For each pass: radix, the product of earlier radices, and the number of groups.
  passes: array<vec4u, 12>,
}

const NO_SHEARS = 0xffffffffu;

@group(0) @binding(0) var<uniform> sweep: Sweep;
@group(0) @binding(1) var<storage, read_write> values: array<f32>;
@group(0) @binding(2) var<storage, read_write> spare: array<f32>;
@group(0) @binding(3) var<storage, read> shears: array<vec4f>;
// After the twiddles come the losses of the modes, if there are any.
@group(0) @binding(4) var<storage, read> twiddles: array<vec2f>;
@group(0) @binding(5) var<storage, read> background: array<f32>;

fn lineStart(line: u32) -> u32 {
  let outer = line / sweep.stride;
  return line + outer * sweep.stride * (sweep.cells - 1u);
}

fn shiftAt(start: u32) -> f32 {
  let grid = sweep.grid;
  let velocity = grid.least + grid.spacing * vec3f((vec3u(start) / grid.strides) % grid.cells);
  var factors = sweep.factors;
  if (sweep.shears != NO_SHEARS) {
    factors = shears[sweep.shears + start % grid.nodes];
  }
  return sweep.scale * dot(factors, vec4f(velocity, 1.0));
}
