// Writes `shiftModes`, which kernels/fourier.ts calls, for the lengths of line that a run has.
//
// Each lane holds one real line. Stockham passes join short transforms into longer ones, whose modes take a row of a
// tile for each real: the mean, then real and imaginary parts in turn. The last pass also turns the modes, and goes
// straight back. The way back is the transpose of the way there, with the weights of the inverse in the phases.
import { product, range } from '../../../numerics/arrays';
import { primeFactors, twiddles } from '../../../numerics/fft';
import { BYTES } from '../../types';
import { assemble, Code, type Expression, integer, parameter, type Target } from './assembler';
import { Butterfly, type Complex, type Constant, conjugate } from './butterfly';
import { times, type Value, type Wire, writeSum } from './network';

/** Bytes of a tile's row, as in kernels/tile.ts. */
const ROW = 64;
const PARAMETERS = 8;
const [CELLS, LINES, STRIDE, WIDTH, PHASES, PHASE_MASK, TWIDDLES, SCRATCH] = range(PARAMETERS).map(parameter);

/** A real transform of this length about fills the registers. In a long line so many rows would share a set of the cache, and half are taken. */
const LONGEST_FIRST_PASS = 16;
/** No line is long enough to have two prime factors above this. */
const LARGEST_WRITTEN_PRIME = 64;

/** The factor of a line's length that is left to the loops of kernels/prime.ts, or 1. */
export const loopedPrime = (cells: number): number =>
  primeFactors(cells).find((prime) => prime > LARGEST_WRITTEN_PRIME) ?? 1;

function radicesOf(cells: number, longest = cells > 256 ? LONGEST_FIRST_PASS / 2 : LONGEST_FIRST_PASS): number[] {
  const primes = primeFactors(cells);
  if (cells <= longest || primes.length === 1) return [cells];
  const last = cells % 4 ? primes[0] : 4;
  return [...radicesOf(cells / last, longest), last];
}

/** One pass joins `radix` transforms of length `span`, `count` times. */
interface Pass {
  radix: number;
  span: number;
  count: number;
  /** The tiles of the short and of the joined transforms. The first pass has the lines instead. */
  short?: Expression;
  joined: Expression;
}

/** An address in the code, and a fixed offset from it. */
type Place = [at: Expression, offset: number];

/** Where one of the reals of a mode lies. */
interface Real {
  wire: Wire;
  /** Its row is `row` + 2k, or `row` + span − 2k if it is `mirrored`. */
  row: number;
  mirrored: boolean;
}

/** The butterfly that takes mode k of each short transform, and the reals of each mode that it gives. */
interface Joint {
  butterfly: Butterfly;
  /** The rows of its inputs in each short transform, less 2k. */
  rows: number[];
  modes: Real[][];
}

class ShiftWriter {
  readonly code: Code;
  private readonly table: Float64Array;
  private readonly real: number;
  private readonly single: boolean;

  constructor(
    private readonly cells: number,
    target: Target,
  ) {
    this.code = new Code(PARAMETERS, target);
    this.table = twiddles(cells);
    this.real = BYTES[target.precision];
    this.single = target.precision === 'single';
    const looped = loopedPrime(cells) > 1;
    const radices = looped && loopedPrime(cells) === cells ? [cells, 1] : radicesOf(cells);
    const tiles = [SCRATCH, integer('add', SCRATCH, (cells + 1) * ROW)];
    const passes = radices.map((radix, i): Pass => {
      const span = product(radices.slice(0, i));
      return {
        radix,
        span,
        count: cells / span / radix,
        short: i ? tiles[1 - (i % 2)] : undefined,
        joined: tiles[i % 2],
      };
    });
    const outer = passes.slice(Number(looped), -1);
    for (const pass of outer) this.write(pass, 'there');
    this.write({ ...passes[passes.length - 1], joined: PHASES }, 'through');
    for (const pass of outer.toReversed()) this.write(pass, 'back');
  }

  /** The mean and the Nyquist mode of a short transform are real, and so have butterflies of their own. */
  private write(pass: Pass, way: 'there' | 'through' | 'back'): void {
    const { code } = this;
    const { radix, span, count } = pass;
    const ofMode = (fixed: number | undefined, k: Expression | number): void => {
      const { butterfly, rows, modes } = this.joint(pass, fixed, k);
      const reals = modes.flat();
      const wires = reals.map(({ wire }) => wire);
      code.loop(0, count, 1, (line) =>
        code.loop(0, WIDTH, 16, (column) => {
          const rowAt = (
            tile: Expression,
            length: number,
            slope: number,
            first: number,
            across = column,
          ): Expression => {
            const row = integer('add', integer('mul', line, length), integer('add', integer('mul', k, slope), first));
            return code.keep('integer', integer('add', integer('add', tile, integer('mul', row, ROW)), across));
          };
          const shortPlaces = (): Place[] => {
            if (!pass.short) return this.linePlaces(pass, line, column);
            const at = rowAt(pass.short, span, 2, rows[0]);
            return range(radix).flatMap((q) =>
              rows.map((row): Place => [at, (q * count * span + row - rows[0]) * ROW]),
            );
          };
          const joinedPlaces = (): Place[] => {
            const across = way === 'through' ? integer('and', column, PHASE_MASK) : column;
            const [up, down] = [2, -2].map((slope) =>
              rowAt(pass.joined, span * radix, slope, (slope < 0 ? span : 0) - 1, across),
            );
            return reals.map(({ row, mirrored }) => [mirrored ? down : up, (row + 1) * ROW]);
          };
          const given = this.load(way === 'back' ? joinedPlaces() : shortPlaces());
          let values = way === 'back' ? given : butterfly.forward(code, given, wires);
          if (way === 'there') return this.store(joinedPlaces(), values, false);
          if (way === 'through') values = this.turn(modes, values, joinedPlaces(), fixed === 0);
          this.store(shortPlaces(), butterfly.transposed(code, values, wires), this.single && !pass.short);
        }),
      );
    };
    ofMode(0, 0);
    code.loop(1, Math.ceil(span / 2), 1, (k) => ofMode(undefined, k));
    if (span % 2 === 0) ofMode(span / 2, span / 2);
  }

  /** X[k + p·span] = Σ_q exp(−2πi·qp/radix) exp(−2πi·qk/length) Y_q[k]. Its constants are loaded here. */
  private joint({ radix, span, count }: Pass, fixed: number | undefined, k: Expression | number): Joint {
    const length = span * radix;
    const butterfly = new Butterfly(this.roots());
    const inputs = range(radix).map((q): Complex => {
      if (fixed !== undefined) return butterfly.turned([butterfly.input(), undefined], (q * fixed) / length);
      const mode: Complex = [butterfly.input(), butterfly.input()];
      if (!q) return mode;
      const at = integer('add', TWIDDLES, integer('mul', k, 2 * this.real * q * count));
      return butterfly.product(
        mode,
        [0, this.real].map((offset) => [1, this.code.loadAll(at, offset)]),
      );
    });
    const modes = butterfly.transform(inputs).flatMap((mode, p): Real[][] => {
      const number = (fixed ?? span / 4) + p * span;
      const mirrored = 2 * number > length;
      if (mirrored && fixed !== undefined) return [];
      const row = mirrored ? 2 * span * (radix - p) - span - 1 : 2 * span * p - Number(number > 0);
      const parts = mirrored ? conjugate(mode) : mode.slice(0, (2 * number) % length ? 2 : 1);
      return [parts.map((wire, part) => ({ wire, row: row + part, mirrored }))];
    });
    return { butterfly, rows: fixed === undefined ? [-1, 0] : [fixed ? -1 : 0], modes };
  }

  /** Constants of one size are loaded once, from the table of twiddles. */
  private roots(): (turns: number) => Constant[] {
    const { table, cells } = this;
    const loaded = new Map<string, Expression>();
    return (turns) =>
      [0, 1].map((part): Constant => {
        const index = 2 * (Math.round(turns * cells) % cells) + part;
        const size = Math.abs(table[index]);
        if (size === 0 || size === 1) return [table[index]];
        const same = table.findIndex((value) => Math.abs(Math.abs(value) - size) < 1e-15);
        const factor = loaded.get(`${same}`) ?? this.code.loadAll(TWIDDLES, this.real * same);
        loaded.set(`${same}`, factor);
        return [Math.sign(table[index] * table[same]), factor];
      });
  }

  private linePlaces({ radix, count }: Pass, line: Expression, column: Expression): Place[] {
    const { code } = this;
    const places: Place[] = [];
    let at = integer('add', integer('add', LINES, integer('mul', line, STRIDE)), column);
    while (places.length < radix) {
      at = code.keep('integer', at);
      places.push([at, 0]);
      at = integer('add', at, integer('mul', STRIDE, count));
    }
    return places;
  }

  /** Multiplies modes by their phases. The mean is divided instead, so that a rounded 1/cells cannot bias the mass. */
  private turn(modes: Real[][], values: Value[], places: Place[], hasMean: boolean): Value[] {
    const { code } = this;
    return modes.flatMap(({ length }, index) => {
      const [[re, im], own] = [values.splice(0, length), places.splice(0, length)];
      if (hasMean && !index) {
        if (this.single || !re) return [undefined];
        return [{ ...re, value: code.keep('vector', code.vector('div', re.value, code.all(this.cells))) }];
      }
      const [cosine, sine] = own.map((place) => code.load(...place));
      const parts = [
        [times(re, 1, cosine), times(im, -1, sine)],
        [times(im, 1, cosine), times(re, 1, sine)],
      ];
      return parts.slice(0, length).map((terms) => writeSum(code, terms));
    });
  }

  private load(places: Place[]): Value[] {
    return places.map((place) => ({ value: this.code.load(...place), sign: 1 }));
  }

  private store(places: Place[], values: Value[], adds: boolean): void {
    const { code } = this;
    for (const [i, place] of places.entries()) {
      const term = adds ? writeSum(code, [...this.load([place]), values[i]]) : values[i];
      code.store(...place, !term ? code.all(0) : term.sign < 0 ? code.vector('neg', term.value) : term.value);
    }
  }
}

export function writeShiftModule(lengths: number[], target: Target): Uint8Array<ArrayBuffer> {
  const entry = new Code(PARAMETERS, target);
  for (const [i, cells] of lengths.entries()) entry.callIf(integer('equal', CELLS, cells), i + 1);
  const functions = lengths.map((cells) => new ShiftWriter(cells, target).code);
  return assemble('shiftModes', PARAMETERS, [entry, ...functions], target);
}
