// Each field equation as a program for shaders/fields.wgsl.

import midpoint from '../../../shaders/fields-midpoint.wgsl?raw';
import mixing from '../../../shaders/fields-mixing.wgsl?raw';
import poisson from '../../../shaders/fields-poisson.wgsl?raw';
import { dot } from '../../numerics/arrays';
import type { Mode } from '../../numerics/fourier';
import { nodeCount } from '../../numerics/grid';
import { closureWgsl } from '../../physics/closures/closure';
import { closureOf, evolvesPressure } from '../../physics/closures/index';
import { modelOf } from '../../physics/models/index';
import type { FieldEquation } from '../../physics/models/model';
import { OHM_WGSL } from '../../physics/ohm';
import { electronsOf } from '../../physics/plasma';
import { poissonFactor } from '../../physics/poisson';
import { screening } from '../../physics/terms/debye';
import { DENSITY_FLOOR_WGSL } from '../../physics/terms/density-floor';
import { RESISTIVITY_WGSL } from '../../physics/terms/resistivity';
import type { Scenario } from '../../scenario/types';
import { lossesOf, preconditioner } from '../preconditioner';
import type { Background } from '../types';
import { constants } from './kernels';

/** A WGSL function to run for every node or for some number of items, or a transform of the first few banks. */
export type Instruction = string | { kind: string; items: number } | { forward: number } | { inverse: number };

export interface FieldProgram {
  /** Tells its WGSL from any other. */
  name: string;
  wgsl: string[];
  before: Instruction[];
  /** Repeated until it converges. */
  sweep: Instruction[];
  after: Instruction[];
  banks: number;
  /** The vectors of `work` that it needs besides the banks. */
  workVectors: number;
  /** The factor of the `applyFilter` stage for a mode, and its losses. */
  filter(mode: Mode): number;
  losses(mode: Mode): number[];
  /** For each mode, if it sweeps. */
  preconditioner?(modes: Mode[], background: Background, dt: number): Float64Array;
}

/** Anderson mixing keeps this many sweeps. In float32, more are not independent. */
const DEPTH = 8;

/** Sums over the modes go in two rounds of equal length. */
export const sumParts = (nodes: number): number => Math.ceil(Math.sqrt(nodes));

const FILTERED: Instruction[] = [{ forward: 1 }, 'applyFilter', { inverse: 1 }];

function midpointProgram(scenario: Scenario): FieldProgram {
  const electrons = electronsOf(scenario);
  const nodes = nodeCount(scenario.space);
  const evolves = evolvesPressure(scenario);
  const heats = evolves && electrons.hyperResistivity > 0;
  const banks = 3 + (heats ? scenario.space.length : 0);
  const screened = electrons.debyeLength ? FILTERED : [];
  const physics = [closureWgsl(closureOf(electrons)), DENSITY_FLOOR_WGSL, RESISTIVITY_WGSL, OHM_WGSL];
  const fixedForce: Instruction[] = ['differentiate', { inverse: 3 }, 'loadForce', ...screened, 'keepForce'];
  const source: Instruction[] = [{ inverse: 1 }, 'loadSource', { forward: 1 }];
  const partSums = (DEPTH + 1) * sumParts(nodes);
  return {
    name: `mid-point ${electrons.closure} ${heats}`,
    wgsl: [constants({ EVOLVES: evolves, HEATS: heats, DEPTH }), ...physics, midpoint, mixing],
    before: ['loadCharge', ...screened, 'begin', { forward: 1 }, 'keepOld', ...(evolves ? [] : fixedForce)],
    sweep: [
      'differentiate',
      { inverse: evolves ? banks : 2 },
      'ohmsLaw',
      { forward: evolves ? 3 : 1 },
      'residual',
      ...(evolves ? source : []),
      'precondition',
      { kind: 'sumPart', items: partSums },
      { kind: 'sumParts', items: DEPTH + 1 },
      { kind: 'decide', items: 1 },
      'mixIn',
    ],
    after: ['differentiate', { inverse: 1 }, 'finish'],
    banks,
    // The slots of fields-midpoint.wgsl, the histories, and the block of single values.
    workVectors: (14 + 4 * DEPTH) * nodes + (DEPTH + 2) ** 2 + partSums,
    filter: ({ k }) => screening(electrons.debyeLength, Math.hypot(...k)),
    losses(mode) {
      const { resistivity, smoothing } = lossesOf(scenario, mode);
      return [resistivity, smoothing];
    },
    preconditioner: (modes, background, dt) => preconditioner(scenario, modes, background, dt),
  };
}

const poissonProgram = (): FieldProgram => ({
  name: 'poisson',
  wgsl: [poisson],
  before: ['loadCharge', { forward: 1 }, 'applyFilter', 'takeGradient', { inverse: 1 }, 'finish'],
  sweep: [],
  after: [],
  banks: 1,
  workVectors: 0,
  filter: ({ k }) => poissonFactor(dot(k, k)),
  losses: () => [0, 0],
});

const PROGRAMS: Record<FieldEquation, (scenario: Scenario) => FieldProgram> = {
  ohm: midpointProgram,
  poisson: poissonProgram,
};

export const fieldProgram = (scenario: Scenario): FieldProgram => PROGRAMS[modelOf(scenario).fieldEquation](scenario);

export const workFloats = ({ banks, workVectors }: FieldProgram, nodes: number): number =>
  4 * (4 * banks * nodes + workVectors);
