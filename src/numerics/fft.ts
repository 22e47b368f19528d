/** The radices of a transform: 4 while it divides, then primes. */
export function radices(size: number): number[] {
  const found: number[] = [];
  let rest = size;
  for (; rest % 4 === 0; rest /= 4) found.push(4);
  for (let prime = 2; rest > 1; prime++) for (; rest % prime === 0; rest /= prime) found.push(prime);
  return found;
}

/** exp(−2πij/size) for each j, as real and imaginary pairs. */
export function twiddles(size: number): Float64Array {
  const table = new Float64Array(2 * size);
  for (let j = 0; j < size; j++) {
    // Folded into the first quadrant, so that the table is exactly symmetric.
    const quadrant = Math.floor((4 * j) / size);
    const angle = (Math.PI * (4 * j - quadrant * size)) / (2 * size);
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    table[2 * j] = [c, -s, -c, s][quadrant];
    table[2 * j + 1] = [-s, -c, s, c][quadrant];
  }
  return table;
}

/** A Stockham transform of any size. Exchanging `re` and `im` gives the inverse, times the size. */
export class Fft {
  private readonly radices: number[];
  private readonly table: Float64Array;
  private readonly work: [Float64Array, Float64Array];

  constructor(readonly size: number) {
    this.radices = radices(size);
    this.table = twiddles(size);
    this.work = [new Float64Array(2 * size), new Float64Array(2 * size)];
  }

  /** Transforms, in place, the line that starts at `first`. */
  line(re: Float64Array, im: Float64Array, first = 0, stride = 1): void {
    const { size } = this;
    let from = this.work[0];
    let to = this.work[1];
    for (let i = 0; i < size; i++) {
      from[2 * i] = re[first + i * stride];
      from[2 * i + 1] = im[first + i * stride];
    }
    let span = 1;
    for (const radix of this.radices) {
      if (radix === 4) this.passOfFour(from, to, span);
      else this.pass(from, to, span, radix);
      const swap = from;
      from = to;
      to = swap;
      span *= radix;
    }
    for (let i = 0; i < size; i++) {
      re[first + i * stride] = from[2 * i];
      im[first + i * stride] = from[2 * i + 1];
    }
  }

  /** Transforms every line of a C-order array along the axis that has this stride. */
  lines(re: Float64Array, im: Float64Array, stride: number): void {
    for (let outer = 0; outer < re.length; outer += stride * this.size) {
      for (let inner = 0; inner < stride; inner++) this.line(re, im, outer + inner, stride);
    }
  }

  private pass(from: Float64Array, to: Float64Array, span: number, radix: number): void {
    const { size, table } = this;
    const gap = size / radix;
    for (let group = 0; group < gap; group += span) {
      for (let k = 0; k < span * radix; k++) {
        const turn = (k * gap) / span;
        let re = 0;
        let im = 0;
        for (let q = 0, w = 0, at = 2 * (group + (k % span)); q < radix; q++, at += 2 * gap, w = (w + turn) % size) {
          re += from[at] * table[2 * w] - from[at + 1] * table[2 * w + 1];
          im += from[at] * table[2 * w + 1] + from[at + 1] * table[2 * w];
        }
        to[2 * (group * radix + k)] = re;
        to[2 * (group * radix + k) + 1] = im;
      }
    }
  }

  private passOfFour(from: Float64Array, to: Float64Array, span: number): void {
    const { table } = this;
    const gap = this.size >> 1;
    const turn = (gap / span) | 0;
    for (let group = 0; group < gap; group += 2 * span) {
      for (let k = 0, w = 0; k < 2 * span; k += 2, w += turn) {
        const a = group + k;
        const b = a + gap;
        const c = b + gap;
        const d = c + gap;
        const br = from[b] * table[w] - from[b + 1] * table[w + 1];
        const bi = from[b] * table[w + 1] + from[b + 1] * table[w];
        const cr = from[c] * table[2 * w] - from[c + 1] * table[2 * w + 1];
        const ci = from[c] * table[2 * w + 1] + from[c + 1] * table[2 * w];
        const dr = from[d] * table[3 * w] - from[d + 1] * table[3 * w + 1];
        const di = from[d] * table[3 * w + 1] + from[d + 1] * table[3 * w];
        const out = 4 * group + k;
        to[out] = from[a] + cr + (br + dr);
        to[out + 1] = from[a + 1] + ci + (bi + di);
        to[out + 2 * span] = from[a] - cr + (bi - di);
        to[out + 2 * span + 1] = from[a + 1] - ci - (br - dr);
        to[out + 4 * span] = from[a] + cr - (br + dr);
        to[out + 4 * span + 1] = from[a + 1] + ci - (bi + di);
        to[out + 6 * span] = from[a] - cr - (bi - di);
        to[out + 6 * span + 1] = from[a + 1] - ci + (br - dr);
      }
    }
  }
}
