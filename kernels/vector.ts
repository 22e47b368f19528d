// Arithmetic on vectors of reals: four float32 in the single build, and two float64 in the double. Tests of `SINGLE`
// are settled by the compiler.

/** Bytes of a real, and of a complex number. */
export const REAL: i32 = SINGLE ? 4 : 8;
export const COMPLEX: i32 = 2 * REAL;
export const PER_VECTOR: i32 = 16 / REAL;

export function add(a: v128, b: v128): v128 {
  return SINGLE ? f32x4.add(a, b) : f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return SINGLE ? f32x4.sub(a, b) : f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return SINGLE ? f32x4.mul(a, b) : f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return SINGLE ? f32x4.div(a, b) : f64x2.div(a, b);
}

/** In each lane b if it is greater, and else a. */
export function greater(a: v128, b: v128): v128 {
  return SINGLE ? f32x4.pmax(a, b) : f64x2.pmax(a, b);
}

/** a·b + c */
export function mad(a: v128, b: v128, c: v128): v128 {
  if (!ASC_FEATURE_RELAXED_SIMD) return add(mul(a, b), c);
  return SINGLE ? f32x4.relaxed_madd(a, b, c) : f64x2.relaxed_madd(a, b, c);
}

/** c − a·b */
export function msub(a: v128, b: v128, c: v128): v128 {
  if (!ASC_FEATURE_RELAXED_SIMD) return sub(c, mul(a, b));
  return SINGLE ? f32x4.relaxed_nmadd(a, b, c) : f64x2.relaxed_nmadd(a, b, c);
}

/** The same value in every lane. */
export function all(value: f64): v128 {
  return SINGLE ? f32x4.splat(f32(value)) : f64x2.splat(value);
}

export function loadAll(at: i32): v128 {
  return SINGLE ? v128.load32_splat(at) : v128.load64_splat(at);
}

export function loadReal(at: i32): f64 {
  return SINGLE ? f64(load<f32>(at)) : load<f64>(at);
}

export function storeReal(at: i32, value: f64): void {
  if (SINGLE) store<f32>(at, f32(value));
  else store<f64>(at, value);
}

/** The first halves of two vectors, and their second halves. */
export function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

export function sumOfLanes(v: v128): f64 {
  const pair = SINGLE ? f64x2.promote_low_f32x4(f32x4.add(v, highs(v, v))) : v;
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function greatestLane(v: v128): f64 {
  const pair = SINGLE ? f64x2.promote_low_f32x4(greater(v, highs(v, v))) : v;
  return max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

/** Four float64 as float32. */
export function demoted(low: v128, high: v128): v128 {
  return lows(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high));
}
