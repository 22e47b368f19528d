import { rows } from './arrays';

/** In rising order, with repeats. */
export function primeFactors(size: number): number[] {
  const found: number[] = [];
  for (let prime = 2, rest = size; rest > 1; prime++) for (; rest % prime === 0; rest /= prime) found.push(prime);
  return found;
}

/** The radices of a transform: 4 while it divides, then primes. */
export function radices(size: number): number[] {
  return size % 4 ? primeFactors(size) : [4, ...radices(size / 4)];
}

/** exp(−2πij/size) for each j, as real and imaginary pairs. */
export function twiddles(size: number): Float64Array {
  const table = new Float64Array(2 * size);
  for (let j = 0; j < size; j++) {
    // Folded into the first quadrant, so that the table is exactly symmetric.
    const quadrant = Math.floor((4 * j) / size);
    const angle = (Math.PI * (4 * j - quadrant * size)) / (2 * size);
    // A half is made exact, or every butterfly of three would gain or lose a little mass.
    const [c, s] = [Math.cos(angle), Math.sin(angle)].map((part) => (Math.abs(part - 0.5) < 1e-15 ? 0.5 : part));
    table[2 * j] = [c, -s, -c, s][quadrant];
    table[2 * j + 1] = [-s, -c, s, c][quadrant];
  }
  return table;
}

/** The four arrays of a pass, and where its block of lines starts in them. */
interface Sides {
  re: Float64Array;
  im: Float64Array;
  toRe: Float64Array;
  toIm: Float64Array;
  first: number;
}

const SIN_60 = Math.sqrt(0.75);

/**
 * A Stockham transform of any size. Exchanging `re` and `im` gives the inverse, times the size.
 *
 * This is the transform of everything but f: fields, spectra and theory. It runs anywhere, at once and in float64,
 * where the kernels' transforms need WebAssembly's heap or a GPU.
 */
export class Fft {
  private readonly radices: number[];
  private readonly table: Float64Array;
  private work = rows(2, 1);

  constructor(readonly size: number) {
    this.radices = radices(size);
    this.table = twiddles(size);
  }

  /** Transforms, in place, every line of a C-order array along the axis that has this stride. */
  lines(re: Float64Array, im: Float64Array, stride = 1): void {
    if (this.work[0].length !== re.length) this.work = rows(2, re.length);
    let sides: Sides = { re, im, toRe: this.work[0], toIm: this.work[1], first: 0 };
    let span = 1;
    for (const radix of this.radices) {
      for (; sides.first < re.length; sides.first += stride * this.size) {
        if (radix === 4) this.passOfFour(sides, span, span * stride);
        else if (radix === 3) this.passOfThree(sides, span, span * stride);
        else this.pass(sides, span, span * stride, radix);
      }
      sides = { re: sides.toRe, im: sides.toIm, toRe: sides.re, toIm: sides.im, first: 0 };
      span *= radix;
    }
    if (sides.re === re) return;
    re.set(sides.re);
    im.set(sides.im);
  }

  /** `span` is the product of the earlier radices, and `run` the number of neighbours that share a twiddle. */
  private pass({ re, im, toRe, toIm, first }: Sides, span: number, run: number, radix: number): void {
    const { size, table } = this;
    const groups = (size / (span * radix)) | 0;
    const gap = groups * run;
    for (let group = 0; group < groups; group++) {
      for (let m = 0; m < radix; m++) {
        const turn = m * groups * span;
        const wr = table[2 * m * group * span];
        const wi = table[2 * m * group * span + 1];
        for (
          let at = first + group * run, end = at + run, to = first + (radix * group + m) * run;
          at < end;
          at++, to++
        ) {
          let real = re[at];
          let imaginary = im[at];
          for (let q = 1, w = turn; q < radix; q++, w += w + turn < size ? turn : turn - size) {
            real += re[at + q * gap] * table[2 * w] - im[at + q * gap] * table[2 * w + 1];
            imaginary += re[at + q * gap] * table[2 * w + 1] + im[at + q * gap] * table[2 * w];
          }
          toRe[to] = real * wr - imaginary * wi;
          toIm[to] = real * wi + imaginary * wr;
        }
      }
    }
  }

  private passOfThree({ re, im, toRe, toIm, first }: Sides, span: number, run: number): void {
    const { table } = this;
    const groups = (this.size / (3 * span)) | 0;
    const gap = groups * run;
    for (let group = 0, w = 0; group < groups; group++, w += 2 * span) {
      for (let a = first + group * run, end = a + run, to = first + 3 * group * run; a < end; a++, to++) {
        const sumRe = re[a + gap] + re[a + 2 * gap];
        const sumIm = im[a + gap] + im[a + 2 * gap];
        const crossRe = SIN_60 * (im[a + gap] - im[a + 2 * gap]);
        const crossIm = SIN_60 * (re[a + 2 * gap] - re[a + gap]);
        const midRe = re[a] - sumRe / 2;
        const midIm = im[a] - sumIm / 2;
        toRe[to] = re[a] + sumRe;
        toIm[to] = im[a] + sumIm;
        putTurned(toRe, toIm, to + run, midRe + crossRe, midIm + crossIm, table, w);
        putTurned(toRe, toIm, to + 2 * run, midRe - crossRe, midIm - crossIm, table, 2 * w);
      }
    }
  }

  private passOfFour({ re, im, toRe, toIm, first }: Sides, span: number, run: number): void {
    const { table } = this;
    const groups = (this.size / (4 * span)) | 0;
    const gap = groups * run;
    for (let group = 0, w = 0; group < groups; group++, w += 2 * span) {
      for (let a = first + group * run, end = a + run, to = first + 4 * group * run; a < end; a++, to++) {
        const b = a + gap;
        const c = b + gap;
        const d = c + gap;
        const evenRe = re[a] + re[c];
        const evenIm = im[a] + im[c];
        const oddRe = re[b] + re[d];
        const oddIm = im[b] + im[d];
        const halfRe = re[a] - re[c];
        const halfIm = im[a] - im[c];
        const crossRe = im[b] - im[d];
        const crossIm = re[d] - re[b];
        toRe[to] = evenRe + oddRe;
        toIm[to] = evenIm + oddIm;
        putTurned(toRe, toIm, to + run, halfRe + crossRe, halfIm + crossIm, table, w);
        putTurned(toRe, toIm, to + 2 * run, evenRe - oddRe, evenIm - oddIm, table, 2 * w);
        putTurned(toRe, toIm, to + 3 * run, halfRe - crossRe, halfIm - crossIm, table, 3 * w);
      }
    }
  }
}

function putTurned(
  toRe: Float64Array,
  toIm: Float64Array,
  to: number,
  re: number,
  im: number,
  table: Float64Array,
  w: number,
): void {
  toRe[to] = re * table[w] - im * table[w + 1];
  toIm[to] = re * table[w + 1] + im * table[w];
}
