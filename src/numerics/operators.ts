import { rows } from './arrays';
import { addFiltered, RealFourier } from './fourier';
import type { Derivative, SpaceAxis } from './grid';

/** Derivatives and filters of fields on the periodic space grid, held in C order. */
export class Operators {
  readonly fourier: RealFourier;
  readonly nodes: number;
  private readonly given: Float64Array[];
  private readonly result: Float64Array[];

  constructor(
    readonly space: SpaceAxis[],
    derivative: Derivative,
  ) {
    this.fourier = new RealFourier(space, derivative);
    this.nodes = this.fourier.nodes;
    [this.given, this.result] = [this.fourier.spectra(3), this.fourier.spectra(3)];
  }

  /** `factors`, one for each of the Fourier modes, filter the field first. */
  gradient(values: Float64Array, out = rows(3, this.nodes), factors?: Float64Array): Float64Array[] {
    const { fourier, given, result } = this;
    fourier.forward([values], given);
    fourier.inverse(
      fourier.gradient(factors ? addFiltered(given[1].fill(0), 1, factors, given[0]) : given[0], result),
      out,
    );
    return out;
  }

  divergence(vector: Float64Array[]): Float64Array {
    const out = new Float64Array(this.nodes);
    this.fourier.forward(vector, this.given);
    this.fourier.inverse([this.fourier.divergence(this.given, this.result[0])], [out]);
    return out;
  }

  curl(vector: Float64Array[], out = rows(3, this.nodes)): Float64Array[] {
    this.fourier.forward(vector, this.given);
    this.fourier.inverse(this.fourier.curl(this.given, this.result), out);
    return out;
  }

  /** Multiplies each Fourier mode of up to three fields by a real factor, in place. */
  filter(fields: Float64Array[], factors: Float64Array): void {
    this.fourier.forward(fields, this.given);
    this.fourier.inverse(
      fields.map((_, i) => addFiltered(this.result[i].fill(0), 1, factors, this.given[i])),
      fields,
    );
  }

  /** The mean square that each mode gives to a field, with none for its mean. */
  power(values: Float64Array): Float64Array {
    const [spectrum] = this.given;
    this.fourier.forward([values], this.given);
    return this.fourier.weights.map(
      (weight, mode) => mode && weight * (spectrum[2 * mode] ** 2 + spectrum[2 * mode + 1] ** 2),
    );
  }
}
