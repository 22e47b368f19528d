// The stages of the implicit mid-point step of y = (B, p), as src/engine/cpu/midpoint.ts states it. The host sets
// EVOLVES if p is evolved, and HEATS if the slopes of J heat it.

// Slots of `work` after the banks. These hold spectra, and take two each:
const OLD = 0u;
const INCREMENT = 2u;
const UPDATE = 4u;
const LAST_UPDATE = 6u;
const LAST_ITERATE = 8u;
// These hold values at the nodes:
const DENSITY = 10u;
const FORCE = 11u;
const ELECTRIC = 12u;
const FIELD = 13u;
// From here on, Anderson mixing has its own.
const MIXING = 14u;

fn slot(index: u32) -> u32 {
  return 4u * solve.banks + index;
}

fn place(index: u32, node: u32) -> u32 {
  return slot(index) * solve.nodes + node;
}

fn spectrum(index: u32, mode: u32) -> Complex4 {
  return loadPair(slot(index), mode);
}

fn setSpectrum(index: u32, mode: u32, value: Complex4) {
  storePair(slot(index), mode, value);
}

fn midSpectrum(mode: u32) -> Complex4 {
  return spectrum(OLD, mode) + spectrum(INCREMENT, mode);
}

fn curlOf(k: vec3f, z: Complex4) -> Complex4 {
  return timesI(Complex4(vec4f(cross(k, z[0].xyz), 0.0), vec4f(cross(k, z[1].xyz), 0.0)));
}

// In the last of the four places.
fn divergenceOf(k: vec3f, z: Complex4) -> Complex4 {
  return timesI(Complex4(0.0, 0.0, 0.0, dot(k, z[0].xyz), 0.0, 0.0, 0.0, dot(k, z[1].xyz)));
}

fn unknowns(z: Complex4) -> Complex4 {
  let mask = vec4f(1.0, 1.0, 1.0, f32(EVOLVES));
  return Complex4(mask * z[0], mask * z[1]);
}

// The rate at which a mode's magnetic energy is dissipated.
fn lossRate(mode: u32) -> f32 {
  let losses = tables[solve.nodes + mode];
  let y = midSpectrum(mode);
  let current = curlOf(tables[mode].xyz, y);
  return losses.y * (dot(y[0].xyz, y[0].xyz) + dot(y[1].xyz, y[1].xyz)) + f32(!EVOLVES) * losses.x * inner(current, current);
}

// The first bank holds the change of the ρ that the electrons have.
fn begin(node: u32) {
  let fluid = solve.fluid;
  let change = bank(0u, node)[0].x;
  let level = floored(fluid.densityFloor, solve.meanDensity);
  let rho = floored(fluid.densityFloor, solve.meanDensity + change);
  var old = four(FIELDS, node);
  if (!EVOLVES) {
    let isAbove = rho > fluid.densityFloor && level > fluid.densityFloor;
    old.w = pressureChange(fluid.kappa, fluid.gamma, level, select(rho - level, change, isAbove));
  }
  work[place(DENSITY, node)] = vec4f(floored(fluid.densityFloor, solve.meanDensity + chargeChange(node)), rho, 0.0, 0.0);
  setReal(0u, node, old);
}

fn keepOld(mode: u32) {
  setSpectrum(OLD, mode, bank(0u, mode));
  setSpectrum(INCREMENT, mode, Complex4());
  if (mode == 0u) {
    work[control(PROGRESS)] = vec4f(0.0, 0.0, 1e30, 0.0);
  }
}

// The increment, J, ∇p and the slopes of J.
fn differentiate(mode: u32) {
  let k = tables[mode].xyz;
  let y = midSpectrum(mode);
  let current = curlOf(k, y);
  setBank(0u, mode, spectrum(INCREMENT, mode));
  setBank(1u, mode, current);
  setBank(2u, mode, gradientOf(k, vec2f(y[0].w, y[1].w)));
  for (var axis = 0u; HEATS && axis < solve.spaceAxes; axis++) {
    setBank(3u + axis, mode, k[axis] * timesI(current));
  }
}

fn forceAt(node: u32) -> vec4f {
  return bank(2u, node)[0] / work[place(DENSITY, node)].y;
}

fn loadForce(node: u32) {
  setReal(0u, node, forceAt(node));
}

fn keepForce(node: u32) {
  work[place(FORCE, node)] = bank(0u, node)[0];
}

// Leaves E, p·u_e and u_e in the banks.
fn ohmsLaw(node: u32) {
  let y = solve.means + (four(FIELDS, node) + bank(0u, node)[0]);
  let current = bank(1u, node)[0].xyz;
  let force = select(work[place(FORCE, node)], forceAt(node), EVOLVES).xyz;
  var ohm = beginOhm(y.xyz, current, force, applied[node].xyz, work[place(DENSITY, node)].x);
  for (var s = 0u; s < solve.speciesCount; s++) {
    let ions = solve.species[s];
    addIons(&ohm, ions.charge * (ions.moments + four(ions.first, node)), ions.rate);
  }
  let found = solveOhm(ohm);
  var slopes = 0.0;
  for (var axis = 0u; HEATS && axis < solve.spaceAxes; axis++) {
    slopes += dot(bank(3u + axis, node)[0], bank(3u + axis, node)[0]);
  }
  let heat = resistiveHeat(solve.fluid.resistivity, solve.fluid.hyperResistivity, dot(current, current), slopes);
  work[place(FIELD, node)] = y;
  work[place(ELECTRIC, node)] = vec4f(found[0], heat);
  setReal(0u, node, vec4f(found[0], 0.0));
  if (EVOLVES) {
    setReal(1u, node, vec4f(y.w * found[1], 0.0));
    setReal(2u, node, vec4f(found[1], 0.0));
  }
}

// G(y) − y, but for the pressure's source. Leaves ∇·u_e in the first bank.
fn residual(mode: u32) {
  let k = tables[mode].xyz;
  let losses = tables[solve.nodes + mode];
  let y = midSpectrum(mode);
  var flux = curlOf(k, bank(0u, mode) + losses.x * curlOf(k, y));
  if (EVOLVES) {
    flux += divergenceOf(k, bank(1u, mode));
    setBank(0u, mode, divergenceOf(k, bank(2u, mode)));
  }
  setSpectrum(UPDATE, mode, unknowns(-0.5 * solve.dt * flux - 0.5 * abs(solve.dt) * losses.y * y - spectrum(INCREMENT, mode)));
}

fn loadSource(node: u32) {
  let p = work[place(FIELD, node)].w;
  let source = pressureSource(solve.fluid.kappa, solve.fluid.gamma, p, bank(0u, node)[0].w, work[place(ELECTRIC, node)].w);
  setReal(0u, node, vec4f(0.0, 0.0, 0.0, source));
}

fn precondition(mode: u32) {
  var r = spectrum(UPDATE, mode);
  if (EVOLVES) {
    r += 0.5 * solve.dt * bank(0u, mode);
  }
  let a = inverse[2u * mode];
  let b = inverse[2u * mode + 1u];
  remember(mode, unknowns(Complex4(r[0] * a - r[1] * b, r[1] * a + r[0] * b)));
}

fn finish(node: u32) {
  let increment = bank(0u, node)[0];
  for (var i = 0u; i < 3u + u32(EVOLVES); i++) {
    state[FIELDS + i * solve.nodes + node] += 2.0 * increment[i];
  }
  writeShears(node, work[place(FIELD, node)].xyz, work[place(ELECTRIC, node)].xyz);
  if (node == 0u) {
    let progress = work[control(PROGRESS)];
    state[SWEEPS] = max(state[SWEEPS], progress.x);
    state[OUTCOME] = max(state[OUTCOME], select(f32(UNFINISHED), progress.y - 1.0, progress.y > 0.0));
    state[DISSIPATED] += abs(solve.dt) * f32(solve.nodes) * work[control(TOTALS + DEPTH)].z;
  }
}
