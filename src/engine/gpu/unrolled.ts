import { range } from '../../numerics/arrays';

/** A list of statements, and a way to add one that names a value. */
function statements(): { lines: string[]; named(expression: string): string } {
  const lines: string[] = [];
  return { lines, named: (expression) => `z${lines.push(`let z${lines.length + 1} = ${expression};`)}` };
}

/** The WGSL of `shiftPiece` for shaders/spline.wgsl, for a whole line that is read once and held in registers. */
export function unrolledSpline(cells: number, horizon: number): string {
  const { lines, named } = statements();
  const wrapped = (values: string[], i: number): string => values[((i % cells) + cells) % cells];
  const recursion = (values: string[]): string[] => {
    let carry = 'vec2f()';
    const carries = range(horizon + cells).map((i) => {
      carry = named(`recurse(${carry}, ${wrapped(values, i - horizon)})`);
      return `${carry}.y`;
    });
    return carries.slice(horizon);
  };
  const last = named(`start + ${cells - 1}u * sweep.stride`);
  const stride = named('sweep.stride');
  let at = named(`start + ${stride} * (offset % ${cells}u)`);
  const f = range(cells).map(() => {
    const value = named(`values[${at}]`);
    at = named(`select(${at} + ${stride}, start, ${at} == ${last})`);
    return value;
  });
  const differences = f.map((value, i) => named(`${value} - ${wrapped(f, i - 1)}`));
  const three = (first: number): string => `vec3f(${range(3).map((j) => wrapped(differences, first + j))})`;
  const forward = recursion(f.map((_, i) => named(`stencilled(stencil, ${three(i - 2)}, ${three(i + 1)})`)));
  const increments = recursion(forward.toReversed()).toReversed();
  const writes = f.map((value, i) => `spare[start + ${i}u * ${stride}] = ${value} + ${increments[i]};`);
  const head = 'fn shiftPiece(start: u32, first: u32, count: u32, offset: u32, stencil: mat2x3f) {';
  return [head, ...lines, ...writes, '}'].join('\n');
}

/** The WGSL of `shiftPair` for shaders/fourier-unrolled.wgsl: the same sums as the looping kernels, written out. */
export function unrolledShift(cells: number): string {
  const { lines, named } = statements();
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
