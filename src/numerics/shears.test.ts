import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shearAxes, writeShears } from './shears';

/** dv/ds = push + v × turn from s = 0 to 1, by its Taylor series. */
function exactMap(v, turn, push) {
  const rotate = (w) => [0, 1, 2].map((i) => w[(i + 1) % 3] * turn[(i + 2) % 3] - w[(i + 2) % 3] * turn[(i + 1) % 3]);
  let term = rotate(v).map((value, i) => value + push[i]);
  let total = v;
  for (let n = 2; n < 40; n++) {
    total = total.map((value, i) => value + term[i]);
    term = rotate(term).map((value) => value / n);
  }
  return total;
}

const part = fc.oneof(
  fc.double({ min: -0.6, max: 0.6, noNaN: true }),
  fc.integer({ min: -600, max: 600 }).map((value) => value / 1000),
  fc.constantFrom(0, 1e-300, -1e-9),
);
const vector = fc.array(part, { minLength: 3, maxLength: 3 });

test.each([2, 3])('the shears of %i velocity axes compose to the exact map for any B', (axes) => {
  const holds = (start, anyTurn, anyPush) => {
    const [turn, push] = axes === 3 ? [anyTurn, anyPush] : [[0, 0, anyTurn[2]], anyPush.with(2, 0)];
    const shears = new Float64Array(20);
    writeShears(shears, 0, axes, Float64Array.from(turn), Float64Array.from(push));
    const v = [...start];
    for (const [i, axis] of shearAxes(axes).entries()) {
      expect(shears[4 * i + axis]).toBe(0);
      v[axis] += shears[4 * i] * v[0] + shears[4 * i + 1] * v[1] + shears[4 * i + 2] * v[2] + shears[4 * i + 3];
    }
    for (const [i, value] of exactMap(start, turn, push).entries()) expect(v[i]).toBeCloseTo(value, 14);
  };
  fc.assert(fc.property(vector, vector, vector, holds), { numRuns: 1000 });
});
