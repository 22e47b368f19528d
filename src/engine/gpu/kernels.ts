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
const unrolled = new Map<number, Kernel>();

export function fourierVariants(cells: number): FourierVariant[] {
  const short = cells <= REGISTER_CAPACITY && Math.max(...radices(cells)) <= 5;
  const serial = short ? 'registers' : cells <= PRIVATE_CAPACITY ? 'private' : 'storage';
  return cells <= WORKGROUP_CAPACITY ? [serial, 'workgroup'] : [serial];
}

/** The kernel for lines of this length, and how many of them one workgroup takes. */
export function fourierKernel(variant: FourierVariant, cells: number): { kernel: Kernel; linesPerGroup: number } {
  if (variant === 'workgroup') {
    return {
      kernel: shift('fourier workgroup', fourier, stockham, fourierWorkgroup),
      linesPerGroup: 2 * Math.floor(WORKGROUP_CAPACITY / cells),
    };
  }
  if (variant === 'registers') {
    const made =
      unrolled.get(cells) ?? shift(`fourier registers ${cells}`, fourier, unrolledShift(cells), fourierUnrolled);
    unrolled.set(cells, made);
    return { kernel: made, linesPerGroup: 2 * GROUP };
  }
  const capacity = Math.max(32, 2 ** Math.ceil(Math.log2(cells)));
  const chosen =
    variant === 'private'
      ? shift(
          `fourier private ${capacity}`,
          `const CAPACITY = ${capacity}u;`,
          fourier,
          stockham,
          linePrivate,
          fourierLine,
        )
      : shift('fourier storage', fourier, stockham, lineStorage, fourierLine);
  return { kernel: chosen, linesPerGroup: 2 * GROUP };
}
