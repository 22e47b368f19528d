// −Σ f ln f. WebAssembly has no logarithm, so it is a polynomial, in float32 to take four values at a time.

import { all, demoted, greater, loadReal, REAL } from './vector';

/** ln(1 + x)/x for 1 + x between √½ and √2, lowest power first. The logarithm is good to 6e-7. */
const SERIES = memory.data<f32>([1.000001, -0.50001145, 0.33314674, -0.24908289, 0.2049176, -0.18680751, 0.11931054]);
/** √½, 1 and ln 2. Taking away the bits of the first leaves the exponent that brings a number into that range. */
const CONSTANTS = memory.data<f32>([Mathf.SQRT1_2, 1, Mathf.LN2]);

function mad(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f32x4.relaxed_madd(a, b, c) : f32x4.add(f32x4.mul(a, b), c);
}

/** Bytes of four values of f. */
const FOUR: i32 = 4 * REAL;

/** Bytes that are passed over at a time where f is negligible. */
const SKIP: i32 = 64;

function isBelow(at: i32, floor: v128): bool {
  const most = greater(greater(v128.load(at), v128.load(at, 16)), greater(v128.load(at, 32), v128.load(at, 48)));
  return !v128.any_true(SINGLE ? f32x4.lt(floor, most) : f64x2.lt(floor, most));
}

/**
 * Over the values from `at` up to `end` that are above `floor`. Stored histories hold these sums, so another order of
 * arithmetic would leave a step of float32's rounding where such a run resumes.
 */
export function rowEntropy(at: i32, end: i32, floor: f64): f64 {
  const floors = all(floor);
  while (at + SKIP <= end && inline.always(isBelow(at, floors))) at += SKIP;
  while (at + SKIP <= end && inline.always(isBelow(end - SKIP, floors))) end -= SKIP;
  while (at < end && loadReal(at) <= floor && loadReal(at + 3 * REAL) <= floor) at += FOUR;
  while (at < end && loadReal(end - FOUR) <= floor && loadReal(end - REAL) <= floor) end -= FOUR;
  const least = f32x4.splat(f32(floor));
  // Constants that are loaded stay in registers, where others would be made anew at each use.
  const rootHalf = v128.load32_splat(CONSTANTS);
  const one = v128.load32_splat(CONSTANTS, 4);
  const lnTwo = v128.load32_splat(CONSTANTS, 8);
  const c0 = v128.load32_splat(SERIES, 0);
  const c1 = v128.load32_splat(SERIES, 4);
  const c2 = v128.load32_splat(SERIES, 8);
  const c3 = v128.load32_splat(SERIES, 12);
  const c4 = v128.load32_splat(SERIES, 16);
  const c5 = v128.load32_splat(SERIES, 20);
  const c6 = v128.load32_splat(SERIES, 24);
  let total = f32x4.splat(0);
  for (; at < end; at += FOUR) {
    const f = f32x4.pmax(least, SINGLE ? v128.load(at) : demoted(v128.load(at), v128.load(at, 16)));
    const exponent = i32x4.shr_s(i32x4.sub(f, rootHalf), 23);
    const x = f32x4.sub(i32x4.sub(f, i32x4.shl(exponent, 23)), one);
    const series = mad(mad(mad(mad(mad(mad(c6, x, c5), x, c4), x, c3), x, c2), x, c1), x, c0);
    total = mad(f, mad(series, x, f32x4.mul(lnTwo, f32x4.convert_i32x4_s(exponent))), total);
  }
  const low = f64(f32x4.extract_lane(total, 0)) + f64(f32x4.extract_lane(total, 1));
  return -(low + f64(f32x4.extract_lane(total, 2)) + f64(f32x4.extract_lane(total, 3)));
}
