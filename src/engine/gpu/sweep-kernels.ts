// The kernels that shift or filter every line along one axis of an array.

import fourier from '../../../shaders/fourier.wgsl?raw';
import fourierLine from '../../../shaders/fourier-line.wgsl?raw';
import fourierPass from '../../../shaders/fourier-pass.wgsl?raw';
import fourierUnrolled from '../../../shaders/fourier-unrolled.wgsl?raw';
import fourierWorkgroup from '../../../shaders/fourier-workgroup.wgsl?raw';
import grid from '../../../shaders/grid.wgsl?raw';
import lines from '../../../shaders/lines.wgsl?raw';
import spline from '../../../shaders/spline.wgsl?raw';
import splineWindow from '../../../shaders/spline-window.wgsl?raw';
import stockham from '../../../shaders/stockham.wgsl?raw';
import { product } from '../../numerics/arrays';
import { radices } from '../../numerics/fft';
import type { Kernel } from './kernels';
import { BUSY_INVOCATIONS, constants, GROUP, kernel } from './kernels';
import { packer } from './uniforms';
import { unrolledShift, unrolledSpline } from './unrolled';

export const packSweep = packer('Sweep', grid, lines);

/** A kernel for lines of one length, and the invocations that it gives to a line. */
export interface SweepKernel {
  kernel: Kernel;
  invocationsPerLine: number;
  /** It is dispatched this many times, with `stage` counting them. */
  stages: number;
}

/**
 * Where a Fourier shift keeps a pair of lines. A software adapter is quick only with a pair to an invocation: in
 * `registers`, or if longer in `private` memory. A GPU needs them shared by a `workgroup`. Longer still, each of
 * the `passes` is a dispatch of its own.
 */
export type FourierVariant = 'registers' | 'private' | 'workgroup' | 'passes';

/** What a Fourier kernel does besides turning modes: damp them, and add a multiple of the background first. */
export interface FourierOptions {
  DAMPS: boolean;
  USES_BACKGROUND: boolean;
}

/** In cells. The first fills the 16 KiB of a workgroup, and the others are what compilers bear. */
const CAPACITY = { workgroup: 1024, private: 256, registers: 64, spline: 128 };
const WORKGROUP_THREADS = 128;
/** The cells of a spline's piece. It also runs over 14 to 23 more on each side, so shorter ones gain little. */
const PIECE = 2 ** 20 / BUSY_INVOCATIONS;

/** After this many cells a spline's recursion has forgotten how it began. On a short line they wrap around. */
const HORIZONS = { 3: 12, 5: 20 };
/** Writing a spline out takes a software adapter about as long to compile as it saves in a few steps of this many points. */
const FEWEST_UNROLLED_POINTS = 2 ** 19;

const BINDINGS = 'uwwrrr';

/** The kernels that suit lines of this length in an array of this size. */
export function fourierVariants(cells: number, points: number, wholeLines: boolean): FourierVariant[] {
  const short = cells <= CAPACITY.registers && Math.max(...radices(cells)) <= 5;
  if (wholeLines) return [short ? 'registers' : cells <= CAPACITY.private ? 'private' : 'passes'];
  if (cells > CAPACITY.workgroup) return ['passes'];
  return short && points / (2 * cells) >= BUSY_INVOCATIONS ? ['workgroup', 'registers'] : ['workgroup'];
}

/** Two passes of four are taken as one, which halves the trips through memory. */
export function shiftRadices(cells: number): number[] {
  return cells % 16 ? radices(cells) : [16, ...(cells > 16 ? shiftRadices(cells / 16) : [])];
}

/** For each pass of a transform: its radix, the product of the radices before it, and its number of groups. */
export function passPlans(all: number[]): number[][] {
  return all.map((radix, i) => [radix, product(all.slice(0, i)), product(all.slice(i + 1)), 0]);
}

/** `shiftPair` for shaders/fourier-line.wgsl: a list of passes, so that each has its sizes as constants. */
function listedPasses(cells: number): string {
  const plans = passPlans(shiftRadices(cells));
  const passes = [...plans, ...plans].map((plan, stage) => {
    const from = stage ? `${stage % 2}u` : 'LINES';
    const to = stage < 2 * plans.length - 1 ? `${1 - (stage % 2)}u` : 'LINES';
    return `${stage === plans.length ? `turnAll(${from}, shifts);` : ''} transformPass(${from}, ${to}, vec4u(${plan}));`;
  });
  return `fn shiftPair(shifts: vec2f) {${passes.join('\n')}}`;
}

export function fourierKernel(variant: FourierVariant, cells: number, options: FourierOptions): SweepKernel {
  const used = shiftRadices(cells);
  const inUse = { SIXTEENS: used.includes(16), FOURS: used.includes(4), OTHERS: used.some((radix) => radix % 4) };
  const make = (invocationsPerLine: number, parts: string[], threads = GROUP, stages = 1): SweepKernel => {
    const name = `fourier ${variant} ${cells} ${Object.values(options)}`;
    const shared = [constants({ ...options, ...inUse, CELLS: cells }), lines, fourier];
    return { kernel: kernel(name, BINDINGS, [...shared, ...parts], threads), invocationsPerLine, stages };
  };
  if (variant === 'registers') return make(0.5, [unrolledShift(cells), fourierUnrolled]);
  if (variant === 'private') return make(0.5, [stockham, fourierLine, listedPasses(cells)]);
  if (variant === 'passes') {
    const items = cells / Math.max(...used);
    return make(items / 2, [constants({ ITEMS: items }), stockham, fourierPass], GROUP, 2 * used.length + 1);
  }
  const pairs = Math.floor(CAPACITY.workgroup / cells);
  return make(
    WORKGROUP_THREADS / (2 * pairs),
    [constants({ PAIRS: pairs }), stockham, fourierWorkgroup],
    WORKGROUP_THREADS,
  );
}

/** An invocation takes a piece of a line, or a whole one, which it may hold in `registers`. */
export type SplineVariant = 'pieces' | 'lines' | 'registers';

export function splineVariant(cells: number, points: number, wholeLines: boolean): SplineVariant {
  if (!wholeLines) return 'pieces';
  return cells <= CAPACITY.spline && points >= FEWEST_UNROLLED_POINTS ? 'registers' : 'lines';
}

export function splineKernel(
  variant: SplineVariant,
  degree: 3 | 5,
  cells: number,
  usesBackground: boolean,
): SweepKernel {
  const inPieces = variant === 'pieces';
  const unrolled = variant === 'registers' && !usesBackground;
  const values = {
    USES_BACKGROUND: usesBackground,
    CUBIC: degree === 3,
    HORIZON: HORIZONS[degree],
    PIECE: inPieces ? PIECE : 0,
  };
  const parts = [constants(values), lines, spline, unrolled ? unrolledSpline(cells, HORIZONS[degree]) : splineWindow];
  return {
    kernel: kernel(`spline ${variant} ${degree} ${unrolled ? cells : usesBackground}`, BINDINGS, parts),
    invocationsPerLine: inPieces ? Math.ceil(cells / PIECE) : 1,
    stages: 1,
  };
}
