import collide from '../../../shaders/collide.wgsl?raw';
import extremes from '../../../shaders/extremes.wgsl?raw';
import grid from '../../../shaders/grid.wgsl?raw';
import marginals from '../../../shaders/marginals.wgsl?raw';
import maxwellian from '../../../shaders/maxwellian.wgsl?raw';
import moments from '../../../shaders/moments.wgsl?raw';
import project from '../../../shaders/project.wgsl?raw';
import { COLLISIONS_WGSL } from '../../physics/terms/local-maxwellian';
import { packer } from './uniforms';

export interface Kernel {
  name: string;
  code: string;
  /** A letter for each binding: uniform, read or written. */
  bindings: string;
  /** Invocations in a workgroup. */
  threads: number;
}

/** Invocations in most workgroups: a whole wave of any GPU. */
export const GROUP = 64;

/** A GPU needs this many invocations to be busy, so it gets them from an array of 2²⁰ points or more. */
export const BUSY_INVOCATIONS = 32_768;

export const constants = (values: Record<string, number | boolean>): string =>
  Object.entries(values)
    .map(([name, value]) => `const ${name} = ${value}${typeof value === 'number' ? 'u' : ''};`)
    .join('\n');

export const kernel = (name: string, bindings: string, parts: string[], threads = GROUP): Kernel => ({
  name,
  bindings,
  threads,
  code: [constants({ GROUP: threads }), grid, ...parts].join('\n'),
});

export const MARGINALS = kernel('marginals', 'urrw', [constants({ ENTROPY: false }), marginals]);
export const MARGINALS_AND_ENTROPY = kernel('marginals and entropy', 'urrw', [constants({ ENTROPY: true }), marginals]);
export const MOMENT_SUMS = kernel('moments', 'urw', [moments]);
export const MAXWELLIAN = kernel('maxwellian', 'uurw', [COLLISIONS_WGSL, maxwellian]);
export const COLLIDE = kernel('collide', 'urrw', [collide]);
export const EXTREMES = kernel('extremes', 'urrw', [extremes]);
export const PROJECT = kernel('project', 'urrw', [project]);

export const packGrid = packer('Grid', grid);
export const packSums = packer('Sums', grid);
export const packCollisions = packer('Collisions', maxwellian);
export const packProjection = packer('Projection', project);
export const packRelaxation = packer('Relaxation', grid, collide);
