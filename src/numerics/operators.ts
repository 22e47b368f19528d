import { rows } from './arrays';
import { Fft } from './fft';
import type { Derivative, SpaceAxis } from './grid';
import { cellSize, modeWavenumber, nodeCount, nodeIndices, signedMode, stridesOf } from './grid';

function isConstant(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] !== values[0]) return false;
  return true;
}

/** Transforms and derivatives of fields on the periodic space grid, held in C order. */
export class Operators {
  readonly nodes: number;
  /** For each axis and mode, the k for which the derivative is a product with ik. */
  readonly symbols: Float64Array[];
  private readonly strides: number[];
  private readonly transforms: Fft[];
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(
    readonly space: SpaceAxis[],
    derivative: Derivative,
  ) {
    this.nodes = nodeCount(space);
    this.strides = stridesOf(space.map(({ cells }) => cells));
    this.transforms = space.map(({ cells }) => new Fft(cells));
    [this.re, this.im] = rows(2, this.nodes);
    this.symbols = space.map((axis) =>
      Float64Array.from({ length: axis.cells }, (_, index) => {
        if (2 * index === axis.cells) return 0;
        const k = modeWavenumber(axis, signedMode(index, axis.cells));
        return derivative === 'fourier' ? k : Math.sin(k * cellSize(axis)) / cellSize(axis);
      }),
    );
  }

  /** Transforms along all axes. Exchanging `re` and `im` gives the inverse, times the node count. */
  transform(re: Float64Array, im: Float64Array): void {
    for (let axis = 0; axis < this.space.length; axis++) this.transforms[axis].lines(re, im, this.strides[axis]);
  }

  /** out += factor · ∂values/∂x_axis */
  addDerivative(out: Float64Array, factor: number, values: Float64Array, axis: number): void {
    if (axis >= this.space.length || isConstant(values)) return;
    const { re, im, nodes } = this;
    const [transform, stride, symbol] = [this.transforms[axis], this.strides[axis], this.symbols[axis]];
    for (let node = 0; node < nodes; node++) re[node] = values[node] - values[0];
    im.fill(0);
    transform.lines(re, im, stride);
    for (let node = 0; node < nodes; node++) {
      const k = symbol[((node / stride) | 0) % symbol.length];
      const real = re[node];
      re[node] = -k * im[node];
      im[node] = k * real;
    }
    transform.lines(im, re, stride);
    const scale = factor / transform.size;
    for (let node = 0; node < nodes; node++) out[node] += scale * re[node];
  }

  gradient(values: Float64Array, out = rows(3, this.nodes)): Float64Array[] {
    for (let axis = 0; axis < 3; axis++) this.addDerivative(out[axis].fill(0), 1, values, axis);
    return out;
  }

  divergence(vector: Float64Array[], out: Float64Array = new Float64Array(this.nodes)): Float64Array {
    out.fill(0);
    for (let axis = 0; axis < 3; axis++) this.addDerivative(out, 1, vector[axis], axis);
    return out;
  }

  curl(vector: Float64Array[], out = rows(3, this.nodes)): Float64Array[] {
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      this.addDerivative(out[i].fill(0), 1, vector[k], j);
      this.addDerivative(out[i], -1, vector[j], k);
    }
    return out;
  }

  /** Multiplies each Fourier mode of a field by a real factor, in place. */
  filter(values: Float64Array, factors: Float64Array): void {
    if (isConstant(values)) return;
    const { re, im, nodes } = this;
    re.set(values);
    this.transform(re, im.fill(0));
    for (let mode = 0; mode < nodes; mode++) {
      re[mode] *= factors[mode] / nodes;
      im[mode] *= factors[mode] / nodes;
    }
    this.transform(im, re);
    values.set(re);
  }

  /** The true wave vector at an index of the transform. */
  waveVector(mode: number): number[] {
    return nodeIndices(this.space, mode).map((index, axis) =>
      modeWavenumber(this.space[axis], signedMode(index, this.space[axis].cells)),
    );
  }

  /** The factors of (1 − λ²∇²)^(−1/2). */
  screening(debyeLength: number): Float64Array {
    return this.re.map((_, mode) => 1 / Math.hypot(1, debyeLength * Math.hypot(...this.waveVector(mode))));
  }
}
