// Fourier operators for the field solve. One workgroup transforms four complex fields at once: real parts in slot RE
// of `work`, imaginary parts in slot IM, and the other side of the Stockham passes in the two slots after them.
const RE = 0u;
const IM = 1u;

const DERIVATIVE = 0u;
const SCREENING = 1u;
const PRECONDITIONER = 2u;

fn slot(index: u32, node: u32) -> u32 {
  return index * solve.nodes + node;
}

// One pass, an output to an invocation, so that any radix takes the same path.
fn fieldPass(lane: u32, axis: vec4u, plan: vec4u, side: u32, sign: f32) {
  let radix = plan.x;
  let span = plan.y;
  for (var node = lane; node < solve.nodes; node += THREADS) {
    let i = (node / axis.y) % axis.x;
    let k = i % (span * radix);
    var at = slot(side, node - i * axis.y + ((i / (span * radix)) * span + k % span) * axis.y);
    var power = 0u;
    var re = vec4f();
    var im = vec4f();
    for (var q = 0u; q < radix; q++) {
      let w = tables[axis.z + power];
      let a = work[at];
      let b = work[at + solve.nodes];
      re += a * w.x - b * (sign * w.y);
      im += b * w.x + a * (sign * w.y);
      at += span * plan.z * axis.y;
      power += k * plan.z;
      power -= select(0u, axis.x, power >= axis.x);
    }
    work[slot(2u - side, node)] = re;
    work[slot(3u - side, node)] = im;
  }
}

fn applySymbol(lane: u32, kind: u32, axis: vec4u, side: u32) {
  for (var mode = lane; mode < solve.nodes; mode += THREADS) {
    let re = work[slot(side, mode)];
    let im = work[slot(side + 1u, mode)];
    var result: mat2x4f;
    if (kind == DERIVATIVE) {
      result = tables[axis.z + (mode / axis.y) % axis.x].z / f32(axis.x) * mat2x4f(-im, re);
    } else if (kind == SCREENING) {
      result = tables[solve.screening + mode].x / f32(solve.nodes) * mat2x4f(re, im);
    } else {
      let a = inverse[2u * mode];
      let b = inverse[2u * mode + 1u];
      result = 1.0 / f32(solve.nodes) * mat2x4f(re * a - im * b, im * a + re * b);
    }
    work[slot(side, mode)] = result[0];
    work[slot(side + 1u, mode)] = result[1];
  }
}

// Transforms along the axes from `first` up to `end`, multiplies by an operator's symbol, and transforms back.
fn applyOperator(lane: u32, kind: u32, first: u32, end: u32) {
  var side = 0u;
  storageBarrier();
  for (var back = 0u; back < 2u; back++) {
    for (var axis = first; axis < end; axis++) {
      for (var stage = 0u; stage < solve.axes[axis].w; stage++) {
        fieldPass(lane, solve.axes[axis], solve.passes[12u * axis + stage], side, select(1.0, -1.0, back == 1u));
        side = 2u - side;
        storageBarrier();
      }
    }
    if (back == 0u) {
      applySymbol(lane, kind, solve.axes[first], side);
      storageBarrier();
    }
  }
}

fn setOperand(node: u32, re: vec4f, im: vec4f) {
  work[slot(RE, node)] = re;
  work[slot(IM, node)] = im;
}
