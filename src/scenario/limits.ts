export const LIMITS = {
  species: 8,
  points: 2 ** 27,
  steps: 1e7,
  fileBytes: 2 ** 20,
  expressionLength: 2000,
  expressionDepth: 64,
  minCells: 4,
  maxCells: 4096,
  populations: 64,
  kicks: 1000,
  threads: 256,
  /** Beyond this a tail is a Maxwellian, and its normalisation loses digits. */
  kappaIndex: 10_000,
  /** Sub-steps to one step, beyond which a run would seem to hang. */
  subSteps: 1024,
} as const;
