import { ENGINE_CHOICES, type EngineChoice, type Precision } from '../../engine/types';
import type { Setup } from './state';

/** The page's engines. `cpu` is float64, and `single` the CPU engine in float32. */
export const PAGE_ENGINES = [...ENGINE_CHOICES, 'single'] as const;
export type PageEngine = (typeof PAGE_ENGINES)[number];

export interface EngineRequest {
  choice: EngineChoice;
  precision: Precision;
}

export function engineFor({ engine, lesson }: Pick<Setup, 'engine' | 'lesson'>): EngineRequest {
  if (engine === 'single') return { choice: 'cpu', precision: 'single' };
  return { choice: engine, precision: (engine === 'auto' && lesson?.precision) || 'double' };
}
