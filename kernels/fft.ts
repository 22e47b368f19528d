// Stockham passes over a tile. A row is read as two complex vectors, each a real part followed by an imaginary part.
import { add, both, mad, mul, ROW, Sweep, sub } from './tile';

function productRe(at: i32, wr: v128, wi: v128): v128 {
  return f64x2.sub(f64x2.mul(v128.load(at), wr), f64x2.mul(v128.load(at, 16), wi));
}

function productIm(at: i32, wr: v128, wi: v128): v128 {
  return f64x2.add(f64x2.mul(v128.load(at), wi), f64x2.mul(v128.load(at, 16), wr));
}

function put(at: i32, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

function butterfly(to: i32, gap: i32, a: i32, br: v128, bi: v128, cr: v128, ci: v128, dr: v128, di: v128): void {
  const oddRe = add(br, dr);
  const oddIm = add(bi, di);
  const crossRe = sub(bi, di);
  const crossIm = sub(dr, br);
  const sumRe = add(v128.load(a), cr);
  const sumIm = add(v128.load(a, 16), ci);
  const differenceRe = sub(v128.load(a), cr);
  const differenceIm = sub(v128.load(a, 16), ci);
  put(to, add(sumRe, oddRe), add(sumIm, oddIm));
  put(to + gap, add(differenceRe, crossRe), add(differenceIm, crossIm));
  put(to + 2 * gap, sub(sumRe, oddRe), sub(sumIm, oddIm));
  put(to + 3 * gap, sub(differenceRe, crossRe), sub(differenceIm, crossIm));
}

function plainFour(a: i32, gap: i32, to: i32, toGap: i32): void {
  const b = a + gap;
  const c = b + gap;
  const d = c + gap;
  inline.always(
    butterfly(
      to,
      toGap,
      a,
      v128.load(b),
      v128.load(b, 16),
      v128.load(c),
      v128.load(c, 16),
      v128.load(d),
      v128.load(d, 16),
    ),
  );
}

function twiddledFour(a: i32, gap: i32, to: i32, toGap: i32, table: i32, turn: i32): void {
  let wr = v128.load64_splat(table + turn);
  let wi = v128.load64_splat(table + turn, 8);
  const br = productRe(a + gap, wr, wi);
  const bi = productIm(a + gap, wr, wi);
  wr = v128.load64_splat(table + 2 * turn);
  wi = v128.load64_splat(table + 2 * turn, 8);
  const cr = productRe(a + 2 * gap, wr, wi);
  const ci = productIm(a + 2 * gap, wr, wi);
  wr = v128.load64_splat(table + 3 * turn);
  wi = v128.load64_splat(table + 3 * turn, 8);
  inline.always(
    butterfly(to, toGap, a, br, bi, cr, ci, productRe(a + 3 * gap, wr, wi), productIm(a + 3 * gap, wr, wi)),
  );
}

function passOfFour(table: i32, groups: i32, span: i32, from: i32, fromStep: i32, to: i32, toStep: i32): void {
  const gap = groups * span * fromStep;
  const toGap = span * toStep;
  const lastTurn = 16 * groups * span;
  for (let group = groups; group; group--, to += 3 * toGap) {
    inline.always(plainFour(from, gap, to, toGap));
    inline.always(plainFour(from + 32, gap, to + 32, toGap));
    from += fromStep;
    to += toStep;
    for (let turn = 16 * groups; turn < lastTurn; turn += 16 * groups, from += fromStep, to += toStep) {
      inline.always(twiddledFour(from, gap, to, toGap, table, turn));
      inline.always(twiddledFour(from + 32, gap, to + 32, toGap, table, turn));
    }
  }
}

function two(a: i32, gap: i32, to: i32, toGap: i32, w: i32): void {
  const re = productRe(a + gap, v128.load64_splat(w), v128.load64_splat(w, 8));
  const im = productIm(a + gap, v128.load64_splat(w), v128.load64_splat(w, 8));
  put(to, add(v128.load(a), re), add(v128.load(a, 16), im));
  put(to + toGap, sub(v128.load(a), re), sub(v128.load(a, 16), im));
}

/** A butterfly of any odd radix, from the sums and differences of mirrored inputs. `root` is the table's step to 1/radix turn. */
function odd(radix: i32, a: i32, gap: i32, to: i32, toGap: i32, table: i32, turn: i32, root: i32, work: i32): void {
  const half = radix >> 1;
  let totalRe = v128.load(a);
  let totalIm = v128.load(a, 16);
  for (let q = 1; q <= half; q++) {
    const near = table + q * turn;
    const far = table + (radix - q) * turn;
    const xr = productRe(a + q * gap, v128.load64_splat(near), v128.load64_splat(near, 8));
    const xi = productIm(a + q * gap, v128.load64_splat(near), v128.load64_splat(near, 8));
    const yr = productRe(a + (radix - q) * gap, v128.load64_splat(far), v128.load64_splat(far, 8));
    const yi = productIm(a + (radix - q) * gap, v128.load64_splat(far), v128.load64_splat(far, 8));
    put(work + q * ROW, add(xr, yr), add(xi, yi));
    put(work + q * ROW + 32, sub(yi, xi), sub(xr, yr));
    totalRe = add(totalRe, add(xr, yr));
    totalIm = add(totalIm, add(xi, yi));
  }
  put(to, totalRe, totalIm);
  for (let m = 1; m <= half; m++) {
    let evenRe = v128.load(a);
    let evenIm = v128.load(a, 16);
    let oddRe = both(0);
    let oddIm = oddRe;
    for (
      let at = work + ROW, power = m;
      at <= work + half * ROW;
      at += ROW, power += power + m < radix ? m : m - radix
    ) {
      const cosine = v128.load64_splat(table + power * root);
      const sine = v128.load64_splat(table + power * root, 8);
      evenRe = mad(cosine, v128.load(at), evenRe);
      evenIm = mad(cosine, v128.load(at, 16), evenIm);
      oddRe = add(oddRe, mul(sine, v128.load(at, 32)));
      oddIm = add(oddIm, mul(sine, v128.load(at, 48)));
    }
    put(to + m * toGap, add(evenRe, oddRe), add(evenIm, oddIm));
    put(to + (radix - m) * toGap, sub(evenRe, oddRe), sub(evenIm, oddIm));
  }
}

/** One pass of the transform, after earlier ones whose radices multiply to `span`. */
export function pass(
  sweep: Sweep,
  radix: i32,
  span: i32,
  from: i32,
  fromStep: i32,
  to: i32,
  toStep: i32,
  work: i32,
): void {
  const groups = sweep.cells / (radix * span);
  const table = sweep.twiddles;
  if (radix === 4) {
    passOfFour(table, groups, span, from, fromStep, to, toStep);
    return;
  }
  const gap = groups * span * fromStep;
  const toGap = span * toStep;
  for (let group = groups; group; group--, to += (radix - 1) * toGap) {
    for (let turn = 0; turn < 16 * groups * span; turn += 16 * groups, from += fromStep, to += toStep) {
      for (let half = 0; half < ROW; half += 32) {
        if (radix === 2) inline.always(two(from + half, gap, to + half, toGap, table + turn));
        else odd(radix, from + half, gap, to + half, toGap, table, turn, 16 * groups * span, work);
      }
    }
  }
}
