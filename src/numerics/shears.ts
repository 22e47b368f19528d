/** The velocity axis that each shear moves, for one, two and three velocity axes. */
export function shearAxes(velocityAxes: number): number[] {
  return [[0], [0, 1, 0], [0, 1, 2, 1, 0]][velocityAxes - 1];
}

const factorial = (n: number): number => (n ? n * factorial(n - 1) : 1);
/** 1/n! */
const TERMS = Float64Array.from({ length: 35 }, (_, n) => 1 / factorial(n));

/** c_m = Σ_j (−θ²)^j/(2j+m)!, to round-off for θ up to π. */
export function gyroSeries(m: 1 | 2 | 3 | 4, thetaSquared: number): number {
  if (thetaSquared < 0.1) {
    const square = thetaSquared * thetaSquared;
    const even = ((TERMS[m + 12] * square + TERMS[m + 8]) * square + TERMS[m + 4]) * square + TERMS[m];
    return even - thetaSquared * ((TERMS[m + 10] * square + TERMS[m + 6]) * square + TERMS[m + 2]);
  }
  let value = 0;
  for (let n = m + 30; n >= m; n -= 2) value = TERMS[n] - thetaSquared * value;
  return value;
}

/** out = (a·I + b·A + c·A²) v, where A v = v × turn. `out` may be `v`. */
export function applyGyro(
  out: Float64Array,
  a: number,
  b: number,
  c: number,
  turn: Float64Array,
  v: Float64Array,
): void {
  const x = v[1] * turn[2] - v[2] * turn[1];
  const y = v[2] * turn[0] - v[0] * turn[2];
  const z = v[0] * turn[1] - v[1] * turn[0];
  out[0] = a * v[0] + b * x + c * (y * turn[2] - z * turn[1]);
  out[1] = a * v[1] + b * y + c * (z * turn[0] - x * turn[2]);
  out[2] = a * v[2] + b * z + c * (x * turn[1] - y * turn[0]);
}

const d = new Float64Array(3);

function put(out: Float64Array, at: number, v1: number, v2: number, v3: number, constant: number): void {
  out[at] = v1;
  out[at + 1] = v2;
  out[at + 2] = v3;
  out[at + 3] = constant;
}

/**
 * Writes the shears whose product is one step along the characteristics, with turn = aΔt·B and push = aΔt·E.
 * Each shear is four numbers: the factors of v₁, v₂, v₃ and a constant. docs/method.md gives the letters.
 */
export function writeShears(out: Float64Array, at: number, axes: number, turn: Float64Array, push: Float64Array): void {
  if (axes === 1) {
    put(out, at, 0, 0, 0, push[0]);
    return;
  }
  const thetaSquared = turn[0] ** 2 + turn[1] ** 2 + turn[2] ** 2;
  const c2 = gyroSeries(2, thetaSquared);
  const c3 = gyroSeries(3, thetaSquared);
  applyGyro(d, 1, c2, c3, turn, push);
  const tangent = c2 / (1 - thetaSquared * c3);
  const t1 = turn[0] * tangent;
  const t2 = turn[1] * tangent;
  const t3 = turn[2] * tangent;
  const s = 2 / (1 + t1 * t1 + t2 * t2 + t3 * t3);
  const h = (d[0] - t3 * d[1] + t2 * d[2]) / 2;
  const r2 = s * (t1 * t2 - t3);
  const e2 = d[1] - r2 * h;
  put(out, at, 0, t3, -t2, h);
  put(out, at + (axes === 2 ? 8 : 16), 0, t3, -t2, h);
  if (axes === 2) {
    put(out, at + 4, r2, 0, 0, e2);
    return;
  }
  const r3 = s * (t1 * t3 + t2);
  const e3 = d[2] - r3 * h;
  const before = (t1 - t2 * t3) / (1 + t3 * t3);
  const after = (t1 + t2 * t3) / (1 + t3 * t3);
  const c = -s * t1 * (1 + t3 * t3);
  const g1 = (r2 - after * r3) / 2;
  const g0 = (e2 - after * e3) / 2;
  put(out, at + 4, g1, 0, before, g0);
  put(out, at + 8, r3 - c * g1, c, 0, e3 - c * g0);
  put(out, at + 12, g1, 0, after, g0);
}
