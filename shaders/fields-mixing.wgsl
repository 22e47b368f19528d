// Anderson mixing, as in src/numerics/anderson.ts, and the decision to stop. The host sets DEPTH.

// An update ends the solve at this share of the departures, plus the second share of the mean fields.
const TOLERANCE = vec2f(5e-7, 1e-12);
// Rounding may stall a stiff solve above that. Below these shares, this many sweeps with no gain end it too.
const STALL_TOLERANCE = vec2f(1e-4, 1e-6);
const STALL_SWEEPS = 2.0;
// Added to the diagonal of the normal equations, as a share of it: just above float32's rounding.
const DAMPING = 1e-5;
// The bits of about 1e30. Those of a float's size sort as it does, with NaN above every number.
const BLOWN_UP = 0x71000000u;

// After the histories comes a block of single values:
// (sweeps so far, 1 + the outcome once there is one, the least update so far, sweeps with no gain)
const PROGRESS = 0u;
// For each past sweep, the products of its change with the newest change and with the update. Then the squares of the
// update and of y, and the rate of loss.
const TOTALS = 1u;
const SHARES = TOTALS + DEPTH + 1u;
const GRAM = SHARES + DEPTH;
const PARTS = GRAM + DEPTH * DEPTH;

fn control(index: u32) -> u32 {
  return place(MIXING + 4u * DEPTH, index);
}

fn inner(a: Complex4, b: Complex4) -> f32 {
  return dot(a[0], b[0]) + dot(a[1], b[1]);
}

fn sweepsDone() -> u32 {
  return u32(work[control(PROGRESS)].x);
}

fn hasEnded() -> bool {
  return work[control(PROGRESS)].y > 0.0;
}

fn newest() -> u32 {
  return (sweepsDone() + DEPTH - 1u) % DEPTH;
}

// Takes the plain step, and notes how the update and the iterate have changed.
fn remember(mode: u32, update: Complex4) {
  let iterate = spectrum(INCREMENT, mode) + update;
  setSpectrum(MIXING + 4u * newest(), mode, update - spectrum(LAST_UPDATE, mode));
  setSpectrum(MIXING + 4u * newest() + 2u, mode, iterate - spectrum(LAST_ITERATE, mode));
  setSpectrum(LAST_UPDATE, mode, update);
  setSpectrum(LAST_ITERATE, mode, iterate);
  setSpectrum(INCREMENT, mode, iterate);
}

fn sumPart(item: u32) {
  let past = item / solve.parts;
  var total = vec4f();
  for (var mode = item % solve.parts; mode < solve.nodes && (past == DEPTH || past < sweepsDone()); mode += solve.parts) {
    let update = spectrum(LAST_UPDATE, mode);
    if (past < DEPTH) {
      let change = spectrum(MIXING + 4u * past, mode);
      total += vec4f(inner(change, spectrum(MIXING + 4u * newest(), mode)), inner(change, update), 0.0, 0.0);
    } else {
      let y = unknowns(midSpectrum(mode));
      total += vec4f(inner(update, update), inner(y, y), lossRate(mode), 0.0);
    }
  }
  work[control(PARTS + item)] = total;
}

fn sumParts(past: u32) {
  var total = vec4f();
  for (var part = 0u; part < solve.parts; part++) {
    total += work[control(PARTS + past * solve.parts + part)];
  }
  work[control(TOTALS + past)] = total;
}

// Solves the normal equations by Gauss-Jordan elimination.
fn findShares(count: u32) {
  const WIDTH = DEPTH + 1u;
  var system: array<f32, DEPTH * WIDTH>;
  for (var i = 0u; i < count; i++) {
    work[control(GRAM + i * DEPTH + newest())].x = work[control(TOTALS + i)].x;
    work[control(GRAM + newest() * DEPTH + i)].x = work[control(TOTALS + i)].x;
  }
  for (var i = 0u; i < count; i++) {
    for (var j = 0u; j < count; j++) {
      system[i * WIDTH + j] = work[control(GRAM + i * DEPTH + j)].x * select(1.0, 1.0 + DAMPING, i == j);
    }
    system[i * WIDTH + count] = work[control(TOTALS + i)].y;
  }
  for (var i = 0u; i < count; i++) {
    let pivot = system[i * WIDTH + i];
    for (var row = 0u; row < count && pivot > 1e-35; row++) {
      let factor = select(system[row * WIDTH + i] / pivot, 0.0, row == i);
      for (var j = i; j <= count; j++) {
        system[row * WIDTH + j] -= factor * system[i * WIDTH + j];
      }
    }
  }
  for (var i = 0u; i < count; i++) {
    let pivot = system[i * WIDTH + i];
    work[control(SHARES + i)].x = select(0.0, system[i * WIDTH + count] / pivot, pivot > 1e-35);
  }
}

fn decide(item: u32) {
  var progress = work[control(PROGRESS)];
  let squares = work[control(TOTALS + DEPTH)];
  let size = sqrt(squares.x);
  let scales = vec2f(sqrt(squares.y), length(solve.means));
  progress.w = select(progress.w + 1.0, 0.0, size < 0.9 * progress.z);
  progress.z = min(progress.z, size);
  progress.x += 1.0;
  if ((bitcast<u32>(squares.x) & 0x7fffffffu) > BLOWN_UP || progress.x >= f32(solve.maxSweeps)) {
    progress.y = 1.0 + f32(FAILED);
  } else if (size <= dot(TOLERANCE, scales) || (progress.w >= STALL_SWEEPS && size <= dot(STALL_TOLERANCE, scales))) {
    progress.y = 1.0 + f32(CONVERGED);
  } else {
    findShares(min(sweepsDone(), DEPTH));
  }
  work[control(PROGRESS)] = progress;
}

fn mixIn(mode: u32) {
  var increment = spectrum(INCREMENT, mode);
  for (var past = 0u; past + 1u < min(sweepsDone(), DEPTH + 1u); past++) {
    increment -= work[control(SHARES + past)].x * spectrum(MIXING + 4u * past + 2u, mode);
  }
  setSpectrum(INCREMENT, mode, increment);
}
