// Stockham passes over a tile. A row is read as two complex vectors, each a real part followed by an imaginary part.
// Only the first is transformed unless the tile is `wide`.
// Twiddles come after a butterfly, not before it, so that they are loaded one at a time and all fits in registers.
import { ROW } from './tile';
import { add, all, COMPLEX, loadAll, loadImaginary, mad, msub, mul, sub } from './vector';

export function put(at: i32, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

/** Stores a value times the complex number at `twiddle`. */
function putTurned(at: i32, re: v128, im: v128, twiddle: i32): void {
  const wr = loadAll(twiddle);
  const wi = loadImaginary(twiddle);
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
  wide: bool,
): void {
  const gap = groups * span * fromStep;
  const second = inverse ? 3 * gap : gap;
  const fourth = inverse ? gap : 3 * gap;
  const toGap = span * toStep;
  let left = span;
  do {
    inline.always(four(from, from + second, from + 2 * gap, from + fourth, to, toGap, false, 0, 0));
    const next = from + 32;
    if (wide) inline.always(four(next, next + second, next + 2 * gap, next + fourth, to + 32, toGap, false, 0, 0));
    from += fromStep;
    to += toStep;
  } while (--left);
  if (groups === 1) return;
  let turn = COMPLEX * span;
  do {
    to += 3 * toGap;
    left = span;
    do {
      inline.always(four(from, from + second, from + 2 * gap, from + fourth, to, toGap, true, table, turn));
      const next = from + 32;
      if (wide)
        inline.always(four(next, next + second, next + 2 * gap, next + fourth, to + 32, toGap, true, table, turn));
      from += fromStep;
      to += toStep;
    } while (--left);
    turn += COMPLEX * span;
  } while (turn < COMPLEX * groups * span);
}

function two(a: i32, gap: i32, to: i32, toGap: i32, twiddle: i32): void {
  const ar = v128.load(a);
  const ai = v128.load(a, 16);
  const br = v128.load(a + gap);
  const bi = v128.load(a + gap, 16);
  put(to, add(ar, br), add(ai, bi));
  inline.always(putTurned(to + toGap, sub(ar, br), sub(ai, bi), twiddle));
}

/** Stores output `m` of a butterfly. */
function putOutput(to: i32, toGap: i32, turned: bool, table: i32, turn: i32, m: i32, re: v128, im: v128): void {
  if (turned && m) inline.always(putTurned(to + m * toGap, re, im, table + m * turn));
  else put(to + m * toGap, re, im);
}

/** One input of a butterfly of three: a value, or its sum with or difference from another. */
function input(at: i32, other: i32, sign: i32): v128 {
  if (sign === 0) return v128.load(at);
  return sign > 0 ? add(v128.load(at), v128.load(other)) : sub(v128.load(at), v128.load(other));
}

/**
 * A butterfly of three if `sign` is 0. Otherwise it is the even or the odd half of one of six, by Good's map, which needs
 * no twiddles between the factors 2 and 3. `sine` is that of a third of a turn in the transform's direction.
 */
function three(
  sign: i32,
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
  const b = a + (sign ? 2 : 1) * gap;
  const c = a + (sign ? 4 : 2) * gap;
  const br = inline.always(input(b, a + 5 * gap, sign));
  const bi = inline.always(input(b + 16, a + 5 * gap + 16, sign));
  const cr = inline.always(input(c, a + gap, sign));
  const ci = inline.always(input(c + 16, a + gap + 16, sign));
  const sumRe = add(br, cr);
  const sumIm = add(bi, ci);
  const crossRe = sub(ci, bi);
  const crossIm = sub(br, cr);
  const ar = inline.always(input(a, a + 3 * gap, sign));
  const ai = inline.always(input(a + 16, a + 3 * gap + 16, sign));
  const midRe = msub(half, sumRe, ar);
  const midIm = msub(half, sumIm, ai);
  inline.always(putOutput(to, toGap, turned, table, turn, sign < 0 ? 3 : 0, add(ar, sumRe), add(ai, sumIm)));
  inline.always(
    putOutput(to, toGap, turned, table, turn, sign > 0 ? 4 : 1, mad(sine, crossRe, midRe), mad(sine, crossIm, midIm)),
  );
  inline.always(
    putOutput(to, toGap, turned, table, turn, sign < 0 ? 5 : 2, msub(sine, crossRe, midRe), msub(sine, crossIm, midIm)),
  );
}

/** `radix` is 3 or 6. Inlining makes a copy for each. */
function passOfThree(
  radix: i32,
  table: i32,
  groups: i32,
  span: i32,
  from: i32,
  fromStep: i32,
  to: i32,
  toStep: i32,
  wide: bool,
): void {
  const gap = groups * span * fromStep;
  const toGap = span * toStep;
  const sine = loadImaginary(table + COMPLEX * groups * span * (radix / 3));
  const half = all(0.5);
  const bytes = wide ? ROW : ROW / 2;
  for (const end = to + toGap; to !== end; from += fromStep, to += toStep) {
    for (let at = 0; at < bytes; at += 32) {
      inline.always(three(radix === 6 ? 1 : 0, from + at, gap, to + at, toGap, false, 0, 0, sine, half));
      if (radix === 6) inline.always(three(-1, from + at, gap, to + at, toGap, false, 0, 0, sine, half));
    }
  }
  for (let turn = COMPLEX * span; turn < COMPLEX * groups * span; turn += COMPLEX * span) {
    to += (radix - 1) * toGap;
    for (const end = to + toGap; to !== end; from += fromStep, to += toStep) {
      for (let at = 0; at < bytes; at += 32) {
        inline.always(three(radix === 6 ? 1 : 0, from + at, gap, to + at, toGap, true, table, turn, sine, half));
        if (radix === 6) inline.always(three(-1, from + at, gap, to + at, toGap, true, table, turn, sine, half));
      }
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
    let oddRe = all(0);
    let oddIm = oddRe;
    for (
      let at = work + ROW, power = m;
      at <= work + half * ROW;
      at += ROW, power += power + m < radix ? m : m - radix
    ) {
      const cosine = loadAll(table + power * root);
      const sine = loadImaginary(table + power * root);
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
  wide: bool,
  work: i32,
): void {
  const groups = cells / (radix * span);
  if (radix === 4) {
    passOfFour(table, inverse, groups, span, from, fromStep, to, toStep, wide);
    return;
  }
  if (radix === 3 || radix === 6) {
    if (radix === 3) inline.always(passOfThree(3, table, groups, span, from, fromStep, to, toStep, wide));
    else inline.always(passOfThree(6, table, groups, span, from, fromStep, to, toStep, wide));
    return;
  }
  const gap = groups * span * fromStep;
  const toGap = span * toStep;
  for (let turn = 0; turn < COMPLEX * groups * span; turn += COMPLEX * span, to += (radix - 1) * toGap) {
    for (const end = to + toGap; to !== end; from += fromStep, to += toStep) {
      if (radix === 2) {
        inline.always(two(from, gap, to, toGap, table + turn));
        if (wide) inline.always(two(from + 32, gap, to + 32, toGap, table + turn));
      } else {
        odd(radix, from, gap, to, toGap, table, turn, COMPLEX * groups * span, work);
        if (wide) odd(radix, from + 32, gap, to + 32, toGap, table, turn, COMPLEX * groups * span, work);
      }
    }
  }
}
