// Stockham passes over a tile. A row is read as two complex vectors, each a real part followed by an imaginary part.
// Twiddles come after a butterfly, not before it, so that they are loaded one at a time and all fits in registers.
import { add, both, mad, msub, mul, ROW, sub } from './tile';

export function put(at: i32, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

/** Stores a value times the complex number at `twiddle`. */
function putTurned(at: i32, re: v128, im: v128, twiddle: i32): void {
  const wr = v128.load64_splat(twiddle);
  const wi = v128.load64_splat(twiddle, 8);
  v128.store(at, msub(im, wi, mul(re, wr)));
  v128.store(at, mad(im, wr, mul(re, wi)), 16);
}

/** The forward transform of a, b, c and d; exchanging b and d gives the inverse. Inlined, it leaves no test of `turned`. */
export function butterfly(
  to: i32,
  gap: i32,
  turned: bool,
  table: i32,
  turn: i32,
  ar: v128,
  ai: v128,
  br: v128,
  bi: v128,
  cr: v128,
  ci: v128,
  dr: v128,
  di: v128,
): void {
  const evenRe = add(ar, cr);
  const evenIm = add(ai, ci);
  const oddRe = add(br, dr);
  const oddIm = add(bi, di);
  const halfRe = sub(ar, cr);
  const halfIm = sub(ai, ci);
  const crossRe = sub(bi, di);
  const crossIm = sub(dr, br);
  put(to, add(evenRe, oddRe), add(evenIm, oddIm));
  if (turned) {
    inline.always(putTurned(to + 2 * gap, sub(evenRe, oddRe), sub(evenIm, oddIm), table + 2 * turn));
    inline.always(putTurned(to + gap, add(halfRe, crossRe), add(halfIm, crossIm), table + turn));
    inline.always(putTurned(to + 3 * gap, sub(halfRe, crossRe), sub(halfIm, crossIm), table + 3 * turn));
  } else {
    put(to + 2 * gap, sub(evenRe, oddRe), sub(evenIm, oddIm));
    put(to + gap, add(halfRe, crossRe), add(halfIm, crossIm));
    put(to + 3 * gap, sub(halfRe, crossRe), sub(halfIm, crossIm));
  }
}

function four(a: i32, b: i32, c: i32, d: i32, to: i32, gap: i32, turned: bool, table: i32, turn: i32): void {
  inline.always(
    butterfly(
      to,
      gap,
      turned,
      table,
      turn,
      v128.load(a),
      v128.load(a, 16),
      v128.load(b),
      v128.load(b, 16),
      v128.load(c),
      v128.load(c, 16),
      v128.load(d),
      v128.load(d, 16),
    ),
  );
}

function passOfFour(
  table: i32,
  inverse: bool,
  groups: i32,
  span: i32,
  from: i32,
  fromStep: i32,
  to: i32,
  toStep: i32,
): void {
  const gap = groups * span * fromStep;
  const second = inverse ? 3 * gap : gap;
  const fourth = inverse ? gap : 3 * gap;
  const toGap = span * toStep;
  let left = span;
  do {
    inline.always(four(from, from + second, from + 2 * gap, from + fourth, to, toGap, false, 0, 0));
    const next = from + 32;
    inline.always(four(next, next + second, next + 2 * gap, next + fourth, to + 32, toGap, false, 0, 0));
    from += fromStep;
    to += toStep;
  } while (--left);
  if (groups === 1) return;
  let turn = 16 * span;
  do {
    to += 3 * toGap;
    left = span;
    do {
      inline.always(four(from, from + second, from + 2 * gap, from + fourth, to, toGap, true, table, turn));
      const next = from + 32;
      inline.always(four(next, next + second, next + 2 * gap, next + fourth, to + 32, toGap, true, table, turn));
      from += fromStep;
      to += toStep;
    } while (--left);
    turn += 16 * span;
  } while (turn < 16 * groups * span);
}

function two(a: i32, gap: i32, to: i32, toGap: i32, twiddle: i32): void {
  const ar = v128.load(a);
  const ai = v128.load(a, 16);
  const br = v128.load(a + gap);
  const bi = v128.load(a + gap, 16);
  put(to, add(ar, br), add(ai, bi));
  inline.always(putTurned(to + toGap, sub(ar, br), sub(ai, bi), twiddle));
}

/** `sine` is that of a third of a turn in the transform's direction. */
function three(
  a: i32,
  gap: i32,
  to: i32,
  toGap: i32,
  turned: bool,
  table: i32,
  turn: i32,
  sine: v128,
  half: v128,
): void {
  const br = v128.load(a + gap);
  const bi = v128.load(a + gap, 16);
  const cr = v128.load(a + 2 * gap);
  const ci = v128.load(a + 2 * gap, 16);
  const sumRe = add(br, cr);
  const sumIm = add(bi, ci);
  const crossRe = sub(ci, bi);
  const crossIm = sub(br, cr);
  const midRe = msub(half, sumRe, v128.load(a));
  const midIm = msub(half, sumIm, v128.load(a, 16));
  put(to, add(v128.load(a), sumRe), add(v128.load(a, 16), sumIm));
  if (turned) {
    inline.always(putTurned(to + toGap, mad(sine, crossRe, midRe), mad(sine, crossIm, midIm), table + turn));
    inline.always(putTurned(to + 2 * toGap, msub(sine, crossRe, midRe), msub(sine, crossIm, midIm), table + 2 * turn));
  } else {
    put(to + toGap, mad(sine, crossRe, midRe), mad(sine, crossIm, midIm));
    put(to + 2 * toGap, msub(sine, crossRe, midRe), msub(sine, crossIm, midIm));
  }
}

function passOfThree(table: i32, groups: i32, span: i32, from: i32, fromStep: i32, to: i32, toStep: i32): void {
  const gap = groups * span * fromStep;
  const toGap = span * toStep;
  const sine = v128.load64_splat(table + 16 * groups * span, 8);
  const half = both(0.5);
  for (const end = to + toGap; to !== end; from += fromStep, to += toStep) {
    inline.always(three(from, gap, to, toGap, false, 0, 0, sine, half));
    inline.always(three(from + 32, gap, to + 32, toGap, false, 0, 0, sine, half));
  }
  for (let turn = 16 * span; turn < 16 * groups * span; turn += 16 * span) {
    to += 2 * toGap;
    for (const end = to + toGap; to !== end; from += fromStep, to += toStep) {
      inline.always(three(from, gap, to, toGap, true, table, turn, sine, half));
      inline.always(three(from + 32, gap, to + 32, toGap, true, table, turn, sine, half));
    }
  }
}

/** A butterfly of any odd radix, from the sums and differences of mirrored inputs. `root` is the table's step to 1/radix turn. */
function odd(radix: i32, a: i32, gap: i32, to: i32, toGap: i32, table: i32, turn: i32, root: i32, work: i32): void {
  const half = radix >> 1;
  let totalRe = v128.load(a);
  let totalIm = v128.load(a, 16);
  for (let q = 1; q <= half; q++) {
    const xr = v128.load(a + q * gap);
    const xi = v128.load(a + q * gap, 16);
    const yr = v128.load(a + (radix - q) * gap);
    const yi = v128.load(a + (radix - q) * gap, 16);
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
    const far = radix - m;
    inline.always(putTurned(to + m * toGap, add(evenRe, oddRe), add(evenIm, oddIm), table + m * turn));
    inline.always(putTurned(to + far * toGap, sub(evenRe, oddRe), sub(evenIm, oddIm), table + far * turn));
  }
}

/** One pass of a transform, after earlier ones whose radices multiply to `span`. `table` has this direction's twiddles. */
export function pass(
  cells: i32,
  table: i32,
  inverse: bool,
  radix: i32,
  span: i32,
  from: i32,
  fromStep: i32,
  to: i32,
  toStep: i32,
  work: i32,
): void {
  const groups = cells / (radix * span);
  if (radix === 4) {
    passOfFour(table, inverse, groups, span, from, fromStep, to, toStep);
    return;
  }
  if (radix === 3) {
    passOfThree(table, groups, span, from, fromStep, to, toStep);
    return;
  }
  const gap = groups * span * fromStep;
  const toGap = span * toStep;
  for (let turn = 0; turn < 16 * groups * span; turn += 16 * span, to += (radix - 1) * toGap) {
    for (const end = to + toGap; to !== end; from += fromStep, to += toStep) {
      if (radix === 2) {
        inline.always(two(from, gap, to, toGap, table + turn));
        inline.always(two(from + 32, gap, to + 32, toGap, table + turn));
      } else {
        odd(radix, from, gap, to, toGap, table, turn, 16 * groups * span, work);
        odd(radix, from + 32, gap, to + 32, toGap, table, turn, 16 * groups * span, work);
      }
    }
  }
}
