import { nodeCount } from '../numerics/grid';
import type { Scenario } from '../scenario/types';
import { paddedLayout } from './cpu/sweeps';
import type { EngineKind } from './types';

/** For each node: a species' moments and shears, and the field solve's work. */
const SPECIES_BYTES = 300;
const FIELD_BYTES = 1500;

/** Bytes that an engine needs for a scenario: f, its marginals and the fields, without checkpoints or recordings. */
export function memoryNeeded({ space, species }: Scenario, kind: EngineKind): number {
  const bytesPerNode = species.reduce((total, { velocity }) => {
    const marginals = velocity.length > 1 ? 7 * velocity[0].cells : 0;
    const padded = paddedLayout(
      velocity.map(({ cells }) => cells),
      0,
    ).length;
    return total + 8 * ((kind === 'gpu' ? nodeCount(velocity) : padded) + marginals) + SPECIES_BYTES;
  }, FIELD_BYTES);
  return nodeCount(space) * bytesPerNode;
}
