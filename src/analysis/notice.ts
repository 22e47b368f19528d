/** Changes to a scenario that `applyFix` can make. */
export type Fix =
  'fit-box' | 'widen-box' | 'refine-velocity' | 'refine-space' | 'halve-step' | 'make-periodic' | 'add-debye';

/** Something the user should know about a run. A later notice replaces one with the same `id`. */
export interface Notice {
  id: string;
  level: 'info' | 'warning' | 'stop';
  text: string;
  fix?: Fix;
}
