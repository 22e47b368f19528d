import { nodeCount } from '../numerics/grid';
import type { Scenario } from '../scenario/types';
import { paddedLayout } from './cpu/sweeps';
import type { EngineKind } from './types';

/** Bytes that an engine needs for a scenario: f, its marginals and the fields, without checkpoints or recordings. */
export function memoryNeeded({ space, species }: Scenario, kind: EngineKind): number {
  const nodes = nodeCount(space);
  const bytesPerNode = species.reduce((total, { velocity }) => {
    if (kind === 'gpu') return total + 8 * (nodeCount(velocity) + 6 * velocity[0].cells) + 120;
    return (
      total +
      8 *
        (paddedLayout(
          velocity.map(({ cells }) => cells),
          0,
        ).length +
          6 * velocity[0].cells) +
      300
    );
  }, 600);
  return nodes * bytesPerNode;
}
