import { BYTES, EngineFailure, type Precision } from '../types';

const PAGE = 65536;
/** The kernels hold addresses as signed 32-bit integers. */
const MAX_PAGES = 32767;

/** The kernels' memory. Everything in it lives as long as the engine, so allocation only moves forward. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  /** The kernels' own constants lie below this. */
  private top = 8192;
  private view: Float64Array;
  private singles: Float32Array;

  /** Shared memory reserves its `capacity` in bytes up front; pages are only taken when used. */
  constructor(shared: boolean, capacity: number) {
    try {
      const maximum = Math.min(MAX_PAGES, Math.ceil(capacity / PAGE));
      this.memory = new WebAssembly.Memory({ initial: 1, maximum, shared });
    } catch (cause) {
      throw new EngineFailure('There is not enough memory for this grid. Use fewer cells.', { cause });
    }
    this.view = new Float64Array(this.memory.buffer);
    this.singles = new Float32Array(this.memory.buffer);
  }

  /** All of memory. Index it with address / 8, and do not keep it across an allocation. */
  get reals(): Float64Array {
    return this.view;
  }

  /** The same in either precision. Index it with address / `BYTES[precision]`. */
  values(precision: Precision): Float64Array | Float32Array {
    return precision === 'single' ? this.singles : this.view;
  }

  get bytes(): number {
    return this.top;
  }

  /** Zeroed memory, starting on a cache line. */
  allocate(bytes: number): number {
    const address = this.top;
    const top = address + 64 * Math.ceil(bytes / 64);
    const missing = Math.ceil((top - this.memory.buffer.byteLength) / PAGE);
    if (missing > 0) {
      try {
        this.memory.grow(missing);
      } catch (cause) {
        throw new EngineFailure(
          `There is not enough memory for this grid (${Math.ceil(top / 2 ** 20)} MB). Use fewer cells.`,
          { cause },
        );
      }
      this.view = new Float64Array(this.memory.buffer);
      this.singles = new Float32Array(this.memory.buffer);
    }
    this.top = top;
    return address;
  }

  putIntegers(values: number[]): number {
    const address = this.allocate(4 * values.length);
    new Int32Array(this.memory.buffer, address, values.length).set(values);
    return address;
  }

  putReals(values: ArrayLike<number>, precision: Precision = 'double'): number {
    const address = this.allocate(BYTES[precision] * values.length);
    this.values(precision).set(values, address / BYTES[precision]);
    return address;
  }
}
