import { range, rows } from './arrays';
import { Fft, FftBuffer } from './fft';
import type { Derivative, SpaceAxis } from './grid';
import { cellSize, modeWavenumber, nodeCount, nodeIndices, signedMode, stridesOf } from './grid';

function isConstant(values: Float64Array, level = values[0]): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== level) return false;
  return true;
}

/** One Fourier mode of the space grid. */
export interface Mode {
  /** Its true wave vector, with the Nyquist mode at π/Δx. */
  k: number[];
  /** The three components for which the field derivative is a product with i·symbol. */
  symbol: number[];
}

/** Every mode of the grid, in the order of a complex transform. */
export function gridModes(space: readonly SpaceAxis[], derivative: Derivative): Mode[] {
  return range(nodeCount(space)).map((node) => {
    const indices = nodeIndices(space, node);
    const k = space.map((axis, i) => modeWavenumber(axis, signedMode(indices[i], axis.cells)));
    const symbol = [0, 1, 2].map((i) => {
      if (!space[i] || 2 * indices[i] === space[i].cells) return 0;
      return derivative === 'fourier' ? k[i] : Math.sin(k[i] * cellSize(space[i])) / cellSize(space[i]);
    });
    return { k, symbol };
  });
}

/**
 * Real fields on the periodic space grid, and their spectra. A spectrum holds the amplitude of each of `modes` as a
 * real and an imaginary part; the mode at −k is left out, being the conjugate. Two fields share each transform.
 */
export class RealFourier {
  readonly nodes: number;
  readonly modes: Mode[];
  /** How many of the grid's modes each of `modes` stands for: 1 or 2. */
  readonly weights: Float64Array;
  private readonly symbols: Float64Array[];
  private readonly places: Int32Array;
  private readonly mirrors: Int32Array;
  private readonly strides: number[];
  private readonly transforms: Fft[];
  private readonly buffer: FftBuffer;
  private readonly zeroField: Float64Array;
  private readonly zeros: Float64Array;
  private readonly unused: Float64Array;

  constructor(
    readonly space: SpaceAxis[],
    derivative: Derivative,
  ) {
    this.nodes = nodeCount(space);
    this.strides = stridesOf(space.map(({ cells }) => cells));
    this.transforms = space.map(({ cells }) => new Fft(cells));
    const mirrorOf = (node: number): number =>
      space.reduce(
        (at, { cells }, i) => at + ((cells - (Math.floor(node / this.strides[i]) % cells)) % cells) * this.strides[i],
        0,
      );
    const all = gridModes(space, derivative);
    this.places = Int32Array.from(range(this.nodes).filter((node) => node <= mirrorOf(node)));
    this.mirrors = this.places.map(mirrorOf);
    this.modes = Array.from(this.places, (node) => all[node]);
    this.weights = Float64Array.from(this.places, (node, i) => (node === this.mirrors[i] ? 1 : 2));
    this.symbols = [0, 1, 2].map((axis) => this.table(({ symbol }) => symbol[axis]));
    this.buffer = new FftBuffer(this.nodes);
    this.zeroField = new Float64Array(this.nodes);
    [this.zeros, this.unused] = this.spectra(2);
  }

  spectra(count: number): Float64Array[] {
    return rows(count, 2 * this.modes.length);
  }

  /** A value for each mode. */
  table(valueAt: (mode: Mode) => number): Float64Array {
    return Float64Array.from(this.modes, valueAt);
  }

  /** A constant field gives its mean and nothing else, exactly. */
  forward(fields: Float64Array[], spectra: Float64Array[]): void {
    const varies = (i: number): boolean => {
      if (!isConstant(fields[i])) return true;
      spectra[i].fill(0)[0] = fields[i][0];
      return false;
    };
    inPairs(fields.length, varies, (a, b) =>
      this.forwardPair(fields[a], fields[b] ?? this.zeroField, spectra[a], spectra[b] ?? this.unused),
    );
  }

  inverse(spectra: Float64Array[], fields: Float64Array[]): void {
    const present = (i: number): boolean => {
      if (!isConstant(spectra[i], 0)) return true;
      fields[i].fill(0);
      return false;
    };
    inPairs(spectra.length, present, (a, b) =>
      this.inversePair(spectra[a], spectra[b] ?? this.zeros, fields[a], fields[b] ?? this.unused),
    );
  }

  /** out += factor · ∂spectrum/∂x_axis */
  addDerivative(out: Float64Array, factor: number, spectrum: Float64Array, axis: number): Float64Array {
    const symbol = this.symbols[axis];
    for (let mode = 0; axis < this.space.length && mode < symbol.length; mode++) {
      out[2 * mode] -= factor * symbol[mode] * spectrum[2 * mode + 1];
      out[2 * mode + 1] += factor * symbol[mode] * spectrum[2 * mode];
    }
    return out;
  }

  gradient(spectrum: Float64Array, out: Float64Array[]): Float64Array[] {
    for (let axis = 0; axis < 3; axis++) this.addDerivative(out[axis].fill(0), 1, spectrum, axis);
    return out;
  }

  divergence(vector: Float64Array[], out: Float64Array): Float64Array {
    out.fill(0);
    for (let axis = 0; axis < 3; axis++) this.addDerivative(out, 1, vector[axis], axis);
    return out;
  }

  curl(vector: Float64Array[], out: Float64Array[]): Float64Array[] {
    const [k1, k2, k3] = this.symbols;
    const [x, y, z] = vector;
    const [a, b, c] = out;
    // The factor i takes each part of a mode from the other.
    for (let at = 0, sign = -1; at < a.length; at++, sign = -sign) {
      const p = k1[at >> 1];
      const q = k2[at >> 1];
      const r = k3[at >> 1];
      const u = sign * x[at ^ 1];
      const v = sign * y[at ^ 1];
      const w = sign * z[at ^ 1];
      a[at] = q * w - r * v;
      b[at] = r * u - p * w;
      c[at] = p * v - q * u;
    }
    return out;
  }

  /** The mean over space of the field's square, with a factor for each mode (Parseval). */
  meanSquare(spectrum: Float64Array, factors?: Float64Array): number {
    let total = 0;
    for (let mode = 0; mode < this.weights.length; mode++)
      total +=
        (factors ? factors[mode] : 1) * this.weights[mode] * (spectrum[2 * mode] ** 2 + spectrum[2 * mode + 1] ** 2);
    return total;
  }

  private forwardPair(a: Float64Array, b: Float64Array, first: Float64Array, second: Float64Array): void {
    const { buffer, nodes, places, mirrors } = this;
    const { values } = buffer;
    // Without its first value a nearly uniform field is small, and so is the transform's rounding.
    const [aLevel, bLevel] = [a[0], b[0]];
    for (let node = 0, at = buffer.first; node < nodes; node++, at += 2) {
      values[at] = a[node] - aLevel;
      values[at + 1] = b[node] - bLevel;
    }
    const start = this.transform();
    const scale = 0.5 / nodes;
    for (let mode = 0; mode < places.length; mode++) {
      const up = start + 2 * places[mode];
      const down = start + 2 * mirrors[mode];
      const upRe = values[up];
      const upIm = values[up + 1];
      const downRe = values[down];
      const downIm = values[down + 1];
      first[2 * mode] = scale * (upRe + downRe);
      first[2 * mode + 1] = scale * (upIm - downIm);
      second[2 * mode] = scale * (upIm + downIm);
      second[2 * mode + 1] = scale * (downRe - upRe);
    }
    first[0] += aLevel;
    second[0] += bLevel;
  }

  /** The inverse is the forward transform with each mode in its mirror's place. */
  private inversePair(first: Float64Array, second: Float64Array, a: Float64Array, b: Float64Array): void {
    const { buffer, nodes, places, mirrors } = this;
    const { values, first: start } = buffer;
    for (let mode = 0; mode < places.length; mode++) {
      const up = start + 2 * places[mode];
      const down = start + 2 * mirrors[mode];
      const firstRe = first[2 * mode];
      const firstIm = first[2 * mode + 1];
      const secondRe = second[2 * mode];
      const secondIm = second[2 * mode + 1];
      values[up] = firstRe + secondIm;
      values[up + 1] = secondRe - firstIm;
      values[down] = firstRe - secondIm;
      values[down + 1] = secondRe + firstIm;
    }
    for (let node = 0, at = this.transform(); node < nodes; node++, at += 2) {
      a[node] = values[at];
      b[node] = values[at + 1];
    }
  }

  /** Gives where the result starts in the buffer. */
  private transform(): number {
    for (const [axis, fft] of this.transforms.entries()) fft.transform(this.buffer, this.strides[axis]);
    return this.buffer.first;
  }
}

/** out += factor · factors · spectrum, with one of `factors` for each mode. */
export function addFiltered(
  out: Float64Array,
  factor: number,
  factors: Float64Array,
  spectrum: Float64Array,
): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] += factor * factors[i >> 1] * spectrum[i];
  return out;
}

/** Visits the wanted indices two at a time. An odd one out is paired with −1. */
function inPairs(count: number, wanted: (index: number) => boolean, visit: (a: number, b: number) => void): void {
  const indices = range(count).filter(wanted);
  for (let i = 0; i < indices.length; i += 2) visit(indices[i], indices[i + 1] ?? -1);
}
