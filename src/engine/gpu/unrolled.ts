import { range } from '../../numerics/arrays';

/** The WGSL of `shiftPair` for shaders/fourier-unrolled.wgsl: the same sums as the looping kernels, written out. */
export function unrolledShift(cells: number): string {
  const lines: string[] = [];
  const named = (expression: string): string => `z${lines.push(`let z${lines.length + 1} = ${expression};`)}`;
  const rotated = (z: string, turns: number): string => {
    const angle = -2 * Math.PI * turns;
    const exact = [z, `vec2f(${z}.y, -${z}.x)`, `(-${z})`, `vec2f(-${z}.y, ${z}.x)`][(4 * turns) % 4];
    return exact ?? `times(${z}, vec2f(${Math.cos(angle)}, ${Math.sin(angle)}))`;
  };
  const transform = (values: string[]): string[] => {
    const { length } = values;
    const radix = [4, 2, 3, 5].find((factor) => length % factor === 0);
    if (!radix) return values;
    const parts = range(radix).map((q) => transform(values.filter((_, i) => i % radix === q)));
    const out: string[] = [];
    for (const k of parts[0].keys()) {
      const terms = parts.map((part, q) => named(rotated(part[k], (q * k) / length)));
      for (const m of range(radix))
        out[k + (m * length) / radix] = named(terms.map((z, q) => rotated(z, ((q * m) % radix) / radix)).join(' + '));
    }
    return out;
  };

  const places = range(cells).map((i) => `starts + ${i}u * stride`);
  // Without its first value a nearly uniform line is small, and so is the transform's rounding.
  const first = named('operandAt(starts)');
  const modes = transform(places.map((place) => named(`operandAt(${place}) - ${first}`)));
  const changes = modes.map(() => 'vec2f()');
  for (let k = 1; 2 * k < cells; k++) {
    const pair = named(`turned(${modes[k]}, ${modes[cells - k]}, ${k}u, turns, 0.0) / ${cells}`);
    [changes[k], changes[cells - k]] = [`${pair}.xy`, `${pair}.zw`];
  }
  if (cells % 2 === 0) changes[cells / 2] = named(`${modes[cells / 2]} * (lossOf(${cells / 2}u) / ${cells})`);
  const writes = transform(changes).map((change, i) => `setPair(${places[i]}, pairAt(${places[i]}) + ${change});`);
  return ['fn shiftPair(starts: vec2u, stride: u32, turns: vec2f) {', ...lines, ...writes, '}'].join('\n');
}
