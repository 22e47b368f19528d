// A field solve is a program of stages, each a function that works on its items independently. This file has what
// every model's program needs, and the model's own file has the rest. Fields and moments are departures from their
// starting means. The host lays out the parts of `state`.
struct Species {
  // The background's n and n·u.
  moments: vec4f,
  charge: f32,
  // Δt·q/m
  rate: f32,
  // Where its moments start in `state`.
  first: u32,
}

struct Fluid {
  kappa: f32,
  gamma: f32,
  resistivity: f32,
  hyperResistivity: f32,
  densityFloor: f32,
}

struct Solve {
  // The starting means of (B, p).
  means: vec4f,
  fluid: Fluid,
  species: array<Species, 8>,
  dt: f32,
  meanDensity: f32,
  nodes: u32,
  spaceAxes: u32,
  velocityAxes: u32,
  speciesCount: u32,
  // How many arrays are transformed together, at most.
  banks: u32,
  // Sums over the modes are first taken in this many parts.
  parts: u32,
  maxSweeps: u32,
}

struct Stage {
  // Its function, among those of the program.
  kind: u32,
  items: u32,
  // Which of the banks' two sides holds their values.
  side: u32,
  // 1 if it is part of a sweep, and is skipped once the solve has ended.
  inSweep: u32,
  // For a pass of a transform: the axis' cells, its stride, where its twiddles start, and 1 for the inverse.
  axis: vec4u,
  // Its radix, the product of the earlier radices, and its number of groups.
  plan: vec4u,
}

@group(0) @binding(0) var<uniform> solve: Solve;
@group(0) @binding(1) var<storage, read_write> state: array<f32>;
// The banks, as [side][bank][real or imaginary][node], and then a model's own slots.
@group(0) @binding(2) var<storage, read_write> work: array<vec4f>;
// For each mode, (its derivative's k, its filter); for each mode, (R/J, σ); then the twiddles of each axis.
@group(0) @binding(3) var<storage, read> tables: array<vec4f>;
// For each mode: the rows of the preconditioner's real part, then of its imaginary part.
@group(0) @binding(4) var<storage, read> inverse: array<mat4x4f>;
// [species][shear][node]
@group(0) @binding(5) var<storage, read_write> shears: array<vec4f>;
@group(0) @binding(6) var<storage, read> applied: array<vec4f>;

// The stage in hand.
var<private> stage: Stage;

// Four complex values, as their real parts and their imaginary parts.
alias Complex4 = mat2x4f;

fn loadPair(first: u32, node: u32) -> Complex4 {
  return Complex4(work[first * solve.nodes + node], work[(first + 1u) * solve.nodes + node]);
}

fn storePair(first: u32, node: u32, value: Complex4) {
  work[first * solve.nodes + node] = value[0];
  work[(first + 1u) * solve.nodes + node] = value[1];
}

fn bank(index: u32, node: u32) -> Complex4 {
  return loadPair(2u * (stage.side * solve.banks + index), node);
}

fn setBank(index: u32, node: u32, value: Complex4) {
  storePair(2u * (stage.side * solve.banks + index), node, value);
}

fn setReal(index: u32, node: u32, value: vec4f) {
  setBank(index, node, Complex4(value, vec4f()));
}

fn timesI(z: Complex4) -> Complex4 {
  return Complex4(-z[1], z[0]);
}

fn gradientOf(k: vec3f, scalar: vec2f) -> Complex4 {
  return timesI(Complex4(vec4f(k * scalar.x, 0.0), vec4f(k * scalar.y, 0.0)));
}

fn four(first: u32, node: u32) -> vec4f {
  let at = first + node;
  return vec4f(state[at], state[at + solve.nodes], state[at + 2u * solve.nodes], state[at + 3u * solve.nodes]);
}

// One pass of a Stockham transform, with an output to an item, so that any radix takes the same path. The forward
// transform gives amplitudes. It is the only one that works on any number of arrays over all axes with no barrier of
// its own.
fn transformPass(item: u32) {
  let node = item % solve.nodes;
  let cells = stage.axis.x;
  let stride = stage.axis.y;
  let radix = stage.plan.x;
  let span = stage.plan.y;
  let back = stage.axis.w == 1u;
  let i = (node / stride) % cells;
  let k = i % (span * radix);
  var at = node - i * stride + ((i / (span * radix)) * span + k % span) * stride;
  var power = 0u;
  var total = Complex4();
  for (var q = 0u; q < radix; q++) {
    let w = tables[stage.axis.z + power];
    let z = bank(item / solve.nodes, at);
    total += w.x * z + select(w.y, -w.y, back) * timesI(z);
    at += span * stage.plan.z * stride;
    power += k * stage.plan.z;
    power -= select(0u, cells, power >= cells);
  }
  storePair(2u * ((1u - stage.side) * solve.banks + item / solve.nodes), node, select(1.0 / f32(radix), 1.0, back) * total);
}

// ρ less its starting mean.
fn chargeChange(node: u32) -> f32 {
  var change = 0.0;
  for (var s = 0u; s < solve.speciesCount; s++) {
    change += solve.species[s].charge * state[solve.species[s].first + node];
  }
  return change;
}

fn writeShears(node: u32, field: vec3f, electric: vec3f) {
  let count = 2u * solve.velocityAxes - 1u;
  for (var s = 0u; s < solve.speciesCount; s++) {
    let rate = solve.species[s].rate;
    var steps = shearsOf(rate * field, rate * (electric + applied[node].xyz), solve.velocityAxes);
    for (var i = 0u; i < count; i++) {
      shears[(s * count + i) * solve.nodes + node] = steps[i];
    }
  }
}

fn loadCharge(node: u32) {
  setReal(0u, node, vec4f(chargeChange(node)));
}

fn applyFilter(mode: u32) {
  setBank(0u, mode, tables[mode].w * bank(0u, mode));
}
