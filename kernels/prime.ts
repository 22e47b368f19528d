// The first pass of a Fourier shift, and its transpose, where a line's length has a prime factor that is too large to
// write out. The rows are those of src/engine/cpu/fourier/shift.ts.
import { ROW } from './tile';
import { add, all, COMPLEX, loadAll, mad, REAL } from './vector';

/**
 * Takes the real transforms of length `prime` of a tile of `lines`, into `modes`, by their definition. Going `back` it
 * is the transpose, which in float32 is added to the lines.
 */
export function primePass(cells: i32, prime: i32, twiddles: i32, lines: i32, modes: i32, back: bool): void {
  const count = cells / prime;
  for (let part = 0; part < count; part++, lines += ROW, modes += prime * ROW) {
    for (let out = 0; out < prime; out++) {
      const to = back ? lines + out * count * ROW : modes + out * ROW;
      const adds = SINGLE === 1 && back;
      let a = all(0);
      let b = a;
      let c = a;
      let d = a;
      // Row r holds the real part of mode (r + 1)/2 if r is odd or 0, and else the imaginary.
      for (let i = 0, power = 0; i < prime; i++) {
        const row = back ? i : out;
        if (back ? i & 1 : i) power += back ? out : (out + 1) >> 1;
        if (power >= prime) power -= prime;
        const factor = loadAll(twiddles + COMPLEX * count * power + (row && !(row & 1) ? REAL : 0));
        const from = back ? modes + i * ROW : lines + i * count * ROW;
        a = mad(factor, v128.load(from), a);
        b = mad(factor, v128.load(from, 16), b);
        c = mad(factor, v128.load(from, 32), c);
        d = mad(factor, v128.load(from, 48), d);
      }
      put(to, a, adds);
      put(to + 16, b, adds);
      put(to + 32, c, adds);
      put(to + 48, d, adds);
    }
  }
}

function put(at: i32, value: v128, adds: bool): void {
  v128.store(at, adds ? add(v128.load(at), value) : value);
}
