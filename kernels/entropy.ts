// −Σ f ln f. WebAssembly has no logarithm, so it is a polynomial, in float32 to take four values at a time.

import { demoted, highs, REAL } from './vector';

/** ln(1 + x)/x for 1 + x between √½ and √2, lowest power first. The logarithm is good to 6e-7. */
const SERIES = memory.data<f32>([1.000001, -0.50001145, 0.33314674, -0.24908289, 0.2049176, -0.18680751, 0.11931054]);
/** The bits of √½. Taking them away leaves the exponent that brings a number into that range. */
const ROOT_HALF: i32 = 0x3f3504f3;

/** Bytes of four values of f. */
const FOUR: i32 = 4 * REAL;
/** Bytes that are summed in float32 before their sum goes on in float64. */
const RUN: i32 = 32 * FOUR;

function mad(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f32x4.relaxed_madd(a, b, c) : f32x4.add(f32x4.mul(a, b), c);
}

function loadFour(at: i32): v128 {
  return SINGLE ? v128.load(at) : demoted(v128.load(at), v128.load(at, 16));
}

/** Adds f ln f to `total`, in the lanes where f is above `least`. Estrin's scheme keeps the chain of products short. */
function addTerm(total: v128, given: v128, least: v128, rootHalf: v128, one: v128, lnTwo: v128): v128 {
  const f = v128.and(given, f32x4.lt(least, given));
  const exponent = i32x4.shr_s(i32x4.sub(f, rootHalf), 23);
  const x = f32x4.sub(i32x4.sub(f, i32x4.shl(exponent, 23)), one);
  const square = f32x4.mul(x, x);
  let series = mad(v128.load32_splat(SERIES, 20), x, v128.load32_splat(SERIES, 16));
  series = mad(v128.load32_splat(SERIES, 24), square, series);
  series = mad(series, square, mad(v128.load32_splat(SERIES, 12), x, v128.load32_splat(SERIES, 8)));
  series = mad(series, square, mad(v128.load32_splat(SERIES, 4), x, v128.load32_splat(SERIES)));
  return mad(f, mad(series, x, f32x4.mul(lnTwo, f32x4.convert_i32x4_s(exponent))), total);
}

/** Over the values from `at` up to `end` that are above `floor`. */
export function entropyOf(at: i32, end: i32, floor: f64): f64 {
  const least = f32x4.splat(f32(floor));
  const rootHalf = i32x4.splat(ROOT_HALF);
  const one = f32x4.splat(1);
  const lnTwo = f32x4.splat(Mathf.LN2);
  let total = f64x2.splat(0);
  while (at < end) {
    let part = f32x4.splat(0);
    for (const last = min(end, at + RUN); at < last; at += 2 * FOUR) {
      const f = inline.always(loadFour(at));
      const g = SINGLE || at + FOUR < end ? inline.always(loadFour(at + FOUR)) : least;
      if (!v128.any_true(f32x4.lt(least, f32x4.pmax(f, g)))) continue;
      part = inline.always(addTerm(part, f, least, rootHalf, one, lnTwo));
      part = inline.always(addTerm(part, g, least, rootHalf, one, lnTwo));
    }
    total = f64x2.add(total, f64x2.add(f64x2.promote_low_f32x4(part), f64x2.promote_low_f32x4(highs(part, part))));
  }
  return -(f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1));
}
