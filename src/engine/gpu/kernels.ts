import extremes from '../../../shaders/extremes.wgsl?raw';
import fieldSolve from '../../../shaders/field-solve.wgsl?raw';
import fieldTransform from '../../../shaders/field-transform.wgsl?raw';
import fourier from '../../../shaders/fourier.wgsl?raw';
import fourierLine from '../../../shaders/fourier-line.wgsl?raw';
import fourierUnrolled from '../../../shaders/fourier-unrolled.wgsl?raw';
import fourierWorkgroup from '../../../shaders/fourier-workgroup.wgsl?raw';
import grid from '../../../shaders/grid.wgsl?raw';
import gyro from '../../../shaders/gyro.wgsl?raw';
import linePrivate from '../../../shaders/line-private.wgsl?raw';
import lineStorage from '../../../shaders/line-storage.wgsl?raw';
import lines from '../../../shaders/lines.wgsl?raw';
import marginals from '../../../shaders/marginals.wgsl?raw';
import moments from '../../../shaders/moments.wgsl?raw';
import project from '../../../shaders/project.wgsl?raw';
import spline from '../../../shaders/spline.wgsl?raw';
import stockham from '../../../shaders/stockham.wgsl?raw';
import { product } from '../../numerics/arrays';
import { radices } from '../../numerics/fft';
import { unrolledShift } from './unrolled';

export interface Kernel {
  name: string;
  code: string;
  /** A letter for each binding: uniform, read or written. */
  bindings: string;
}

/** Invocations in a workgroup, as in shaders/grid.wgsl. */
export const GROUP = 64;

const kernel = (name: string, bindings: string, ...parts: string[]): Kernel => ({
  name,
  bindings,
  code: [grid, ...parts].join('\n'),
});
const shift = (name: string, ...parts: string[]): Kernel => kernel(name, 'uwwrr', lines, ...parts);

export const SPLINE = shift('spline', spline);
export const MARGINALS = kernel('marginals', 'urrw', marginals);
export const MOMENT_SUMS = kernel('moments', 'urw', moments);
export const EXTREMES = kernel('extremes', 'urw', extremes);
export const PROJECT = kernel('project', 'urrw', project);

export function solveKernel(nodes: number, screened: boolean): Kernel {
  const threads = nodes > 128 ? 256 : 64;
  const constants = `const THREADS = ${threads}u; const SCREENED = ${screened};`;
  return kernel(`field solve ${threads} ${screened}`, 'uwwrrw', constants, gyro, fieldTransform, fieldSolve);
}

/** Where a Fourier shift keeps the lines that it transforms. */
export type FourierVariant = 'registers' | 'private' | 'workgroup' | 'storage';

const WORKGROUP_CAPACITY = 1024;
const PRIVATE_CAPACITY = 256;
const REGISTER_CAPACITY = 64;

export function fourierVariants(cells: number): FourierVariant[] {
  const short = cells <= REGISTER_CAPACITY && Math.max(...radices(cells)) <= 5;
  const serial = short ? 'registers' : cells <= PRIVATE_CAPACITY ? 'private' : 'storage';
  return cells <= WORKGROUP_CAPACITY ? [serial, 'workgroup'] : [serial];
}

/** Two passes of four are taken as one, which halves the trips through memory. */
export function shiftRadices(cells: number): number[] {
  return cells % 16 ? radices(cells) : [16, ...(cells > 16 ? shiftRadices(cells / 16) : [])];
}

function makeFourierKernel(variant: FourierVariant, cells: number): Kernel {
  const name = `fourier ${variant} ${cells}`;
  if (variant === 'registers') return shift(name, fourier, unrolledShift(cells), fourierUnrolled);
  const used = shiftRadices(cells);
  const others = used.some((radix) => radix % 4);
  const constants = `const SIXTEENS = ${used.includes(16)}; const FOURS = ${used.includes(4)}; const OTHERS = ${others};`;
  const passes = [...used, ...used].map((radix, stage) => {
    const span = product(used.slice(0, stage % used.length));
    const [from, to] = [
      stage ? `${stage % 2}u` : 'LINES',
      stage < 2 * used.length - 1 ? `${1 - (stage % 2)}u` : 'LINES',
    ];
    const turn = stage === used.length ? `turnAll(${from}, shifts);` : '';
    return `${turn} transformPass(${from}, ${to}, vec4u(${radix}, ${span}, ${cells / radix / span}, 0));`;
  });
  const line = [fourierLine, `fn shiftPair(shifts: vec2f) {${passes.join('\n')}}`];
  const parts = {
    workgroup: [fourierWorkgroup],
    private: [`const CAPACITY = ${cells}u;`, linePrivate, ...line],
    storage: [lineStorage, ...line],
  }[variant];
  return shift(name, constants, fourier, stockham, ...parts);
}

const fourierKernels = new Map<string, Kernel>();

/** The kernel for lines of this length, and how many of them one workgroup takes. */
export function fourierKernel(variant: FourierVariant, cells: number): { kernel: Kernel; linesPerGroup: number } {
  const kernel = fourierKernels.get(variant + cells) ?? makeFourierKernel(variant, cells);
  fourierKernels.set(variant + cells, kernel);
  return { kernel, linesPerGroup: 2 * (variant === 'workgroup' ? Math.floor(WORKGROUP_CAPACITY / cells) : GROUP) };
}
