// The implicit mid-point step of B and p, and the shears that follow from it. One workgroup shares the nodes, so the
// iteration can run until it converges with no read-back. Fields and moments are departures from their starting means.
struct Ion {
  // The background's n and n·u.
  moments: vec4f,
  charge: f32,
  // Δt·q/m
  rate: f32,
  // Where this species' moments start in `state`.
  first: u32,
  unused: u32,
}

struct Solve {
  // The starting means of (B, p).
  means: vec4f,
  dt: f32,
  gamma: f32,
  meanDensity: f32,
  // With an algebraic closure, the pressure at the mean density.
  meanPressure: f32,
  nodes: u32,
  axisCount: u32,
  ionCount: u32,
  shearCount: u32,
  evolvesPressure: u32,
  // Where the screening factors start in `tables`.
  screening: u32,
  maxSweeps: u32,
  // For each axis: cells, stride, start in `tables`, and number of passes.
  axes: array<vec4u, 3>,
  passes: array<vec4u, 36>,
  ions: array<Ion, 8>,
}

@group(0) @binding(0) var<uniform> solve: Solve;
// Sweeps taken, a failure flag, two unused values; then B1, B2, B3 and p; then ten moments for each species.
@group(0) @binding(1) var<storage, read_write> state: array<f32>;
@group(0) @binding(2) var<storage, read_write> work: array<vec4f>;
// For each axis and mode: its twiddle and its derivative's k.
@group(0) @binding(3) var<storage, read> tables: array<vec4f>;
// For each mode: the rows of the preconditioner's real part, then of its imaginary part.
@group(0) @binding(4) var<storage, read> inverse: array<mat4x4f>;
// [species][shear][node]
@group(0) @binding(5) var<storage, read_write> shears: array<vec4f>;

// Slots of `work`, after the four of the transform.
const MID = 4u;
const DENSITY = 5u;
const CURRENT = 6u;
const FORCE = 7u;
const FIELD = 8u;
const ELECTRIC = 9u;
const DRIFT = 10u;
const RESIDUAL = 11u;

// Of the update and of the unknowns. The bits of a float's size sort as it does, with NaN above every number.
var<workgroup> sizes: array<atomic<u32>, 2>;
var<workgroup> agreed: vec2u;

fn four(first: u32, node: u32) -> vec4f {
  let at = first + node;
  return vec4f(state[at], state[at + solve.nodes], state[at + 2u * solve.nodes], state[at + 3u * solve.nodes]);
}

fn sizeBits(value: vec4f) -> u32 {
  let bits = bitcast<vec4u>(value) & vec4u(0x7fffffffu);
  return max(max(bits.x, bits.y), max(bits.z, bits.w));
}

// (1 + x)^γ − 1, without losing a small x to the 1.
fn powerChange(x: f32) -> f32 {
  if (abs(x) > 0.125) {
    return pow(1.0 + x, solve.gamma) - 1.0;
  }
  var total = 0.0;
  for (var n = 9.0; n > 0.5; n -= 1.0) {
    total = (solve.gamma - n + 1.0) / n * x * (1.0 + total);
  }
  return total;
}

// Sets DENSITY to (ρ, the ρ that the electrons feel), and starts MID at the old fields.
fn begin(lane: u32) {
  for (var node = lane; node < solve.nodes; node += THREADS) {
    var change = 0.0;
    for (var s = 0u; s < solve.ionCount; s++) {
      change += solve.ions[s].charge * state[solve.ions[s].first + node];
    }
    work[slot(DENSITY, node)].x = solve.meanDensity + change;
    setOperand(node, vec4f(change), vec4f());
  }
  if (SCREENED) {
    applyOperator(lane, SCREENING, 0u, solve.axisCount);
  }
  for (var node = lane; node < solve.nodes; node += THREADS) {
    let felt = work[slot(RE, node)].x;
    var mid = four(4u, node);
    if (solve.evolvesPressure == 0u) {
      mid.w = solve.meanPressure * powerChange(felt / solve.meanDensity);
    }
    work[slot(DENSITY, node)].y = solve.meanDensity + felt;
    work[slot(MID, node)] = mid;
  }
}

fn unit(axis: u32) -> vec3f {
  return vec3f(vec3u(axis) == vec3u(0u, 1u, 2u));
}

// Sets CURRENT to ∇×B and FORCE to ∇p/ρ.
fn differentiate(lane: u32) {
  for (var axis = 0u; axis < solve.axisCount; axis++) {
    for (var node = lane; node < solve.nodes; node += THREADS) {
      setOperand(node, work[slot(MID, node)], vec4f());
    }
    applyOperator(lane, DERIVATIVE, axis, axis + 1u);
    for (var node = lane; node < solve.nodes; node += THREADS) {
      let slope = work[slot(RE, node)];
      let curl = vec4f(cross(unit(axis), slope.xyz), 0.0);
      let force = vec4f(unit(axis) * slope.w / work[slot(DENSITY, node)].y, 0.0);
      work[slot(CURRENT, node)] = select(vec4f(), work[slot(CURRENT, node)], axis > 0u) + curl;
      work[slot(FORCE, node)] = select(vec4f(), work[slot(FORCE, node)], axis > 0u) + force;
    }
  }
  if (SCREENED) {
    for (var node = lane; node < solve.nodes; node += THREADS) {
      setOperand(node, work[slot(FORCE, node)], vec4f());
    }
    applyOperator(lane, SCREENING, 0u, solve.axisCount);
    for (var node = lane; node < solve.nodes; node += THREADS) {
      work[slot(FORCE, node)] = work[slot(RE, node)];
    }
  }
}

// Sets FIELD, ELECTRIC and the electrons' DRIFT, with the ion drift averaged over the step.
fn ohm(node: u32) {
  let whole = solve.means + work[slot(MID, node)];
  let field = whole.xyz;
  let current = work[slot(CURRENT, node)].xyz;
  let rho = work[slot(DENSITY, node)].x;
  let g = cross(current, field) / rho - work[slot(FORCE, node)].xyz;
  var right = vec3f();
  // The system's matrix is sums.x·I + sums.y·(· × B) + sums.z·BBᵀ.
  var sums = vec3f();
  for (var s = 0u; s < solve.ionCount; s++) {
    let ion = solve.ions[s];
    let moments = ion.charge * (ion.moments + four(ion.first, node));
    let turn = ion.rate * field;
    let c = gyroSeries(dot(turn, turn));
    sums += moments.x * c.xyz * vec3f(1.0, ion.rate, ion.rate * ion.rate);
    right += gyrate(vec3f(1.0, c.yz), turn, moments.yzw) + moments.x * ion.rate * gyrate(vec3f(0.5, c.zw), turn, g);
  }
  let square = dot(field, field);
  let along = (sums.y * sums.y - sums.x * sums.z) / (sums.x + sums.z * square) * dot(field, right);
  let drift = (sums.x * right - sums.y * cross(right, field) + along * field) / (sums.x * sums.x + sums.y * sums.y * square);
  work[slot(FIELD, node)] = whole;
  work[slot(ELECTRIC, node)] = vec4f(g - cross(drift, field), 0.0);
  work[slot(DRIFT, node)] = vec4f(drift - current / rho, 0.0);
}

// Leaves G(y) − y as the transform's operand.
fn residual(lane: u32) {
  for (var node = lane; node < solve.nodes; node += THREADS) {
    ohm(node);
    work[slot(RESIDUAL, node)] = four(4u, node) - work[slot(MID, node)];
  }
  for (var axis = 0u; axis < solve.axisCount; axis++) {
    for (var node = lane; node < solve.nodes; node += THREADS) {
      let drift = work[slot(DRIFT, node)][axis];
      setOperand(node, vec4f(work[slot(ELECTRIC, node)].xyz, work[slot(FIELD, node)].w * drift), vec4f(0.0, 0.0, 0.0, drift));
    }
    applyOperator(lane, DERIVATIVE, axis, axis + 1u);
    for (var node = lane; node < solve.nodes; node += THREADS) {
      let slope = work[slot(RE, node)];
      let compression = slope.w + (solve.gamma - 1.0) * work[slot(FIELD, node)].w * work[slot(IM, node)].w;
      work[slot(RESIDUAL, node)] -= 0.5 * solve.dt * vec4f(cross(unit(axis), slope.xyz), compression);
    }
  }
  for (var node = lane; node < solve.nodes; node += THREADS) {
    let value = work[slot(RESIDUAL, node)];
    setOperand(node, vec4f(value.xyz, select(0.0, value.w, solve.evolvesPressure == 1u)), vec4f());
  }
}

// Adds a share of the preconditioned residual to MID. Gives the size bits of that update and of MID.
fn update(lane: u32, mixing: f32) -> vec2u {
  applyOperator(lane, PRECONDITIONER, 0u, solve.axisCount);
  var mine = vec2u();
  for (var node = lane; node < solve.nodes; node += THREADS) {
    let change = work[slot(RE, node)];
    let mid = work[slot(MID, node)] + mixing * change;
    work[slot(MID, node)] = mid;
    mine = max(mine, vec2u(sizeBits(change), sizeBits(mid)));
  }
  atomicMax(&sizes[0], mine.x);
  atomicMax(&sizes[1], mine.y);
  workgroupBarrier();
  if (lane == 0u) {
    agreed = vec2u(atomicExchange(&sizes[0], 0u), atomicExchange(&sizes[1], 0u));
  }
  return workgroupUniformLoad(&agreed);
}

fn finish(node: u32) {
  let next = 2.0 * work[slot(MID, node)] - four(4u, node);
  for (var i = 0u; i < 3u + solve.evolvesPressure; i++) {
    state[4u + i * solve.nodes + node] = next[i];
  }
  for (var s = 0u; s < solve.ionCount; s++) {
    let rate = solve.ions[s].rate;
    var all = shearsOf(rate * work[slot(FIELD, node)].xyz, rate * work[slot(ELECTRIC, node)].xyz, solve.shearCount == 5u);
    for (var i = 0u; i < solve.shearCount; i++) {
      shears[slot(s * solve.shearCount + i, node)] = all[i];
    }
  }
}

@compute @workgroup_size(THREADS)
fn main(@builtin(local_invocation_index) lane: u32) {
  begin(lane);
  let scale = length(solve.means);
  var before = 1e30;
  // As in src/engine/cpu/solver.ts: each time the update fails to shrink, less of it is taken.
  var mixing = 1.0;
  var sweeps = 0u;
  var converged = false;
  while (!converged && sweeps < solve.maxSweeps && mixing > 0.03) {
    differentiate(lane);
    residual(lane);
    let bits = update(lane, mixing);
    sweeps++;
    // Above about 1e30, or not a number.
    if (bits.x > 0x71000000u) {
      break;
    }
    let size = bitcast<vec2f>(bits);
    // Rounding may stall a stiff solve above the tolerance. Close enough to it, that still counts as converged.
    let stalled = size.x > 0.7 * before && size.x <= 1e-4 * size.y + 1e-6 * scale;
    converged = size.x <= 1e-6 * size.y + 1e-12 * scale || stalled;
    mixing *= select(0.7, 1.0, size.x < select(0.7, 1.0, mixing < 1.0) * before);
    before = size.x;
  }
  for (var node = lane; node < solve.nodes; node += THREADS) {
    finish(node);
  }
  if (lane == 0u) {
    state[0] = max(state[0], f32(sweeps));
    state[1] = max(state[1], f32(!converged));
  }
}
