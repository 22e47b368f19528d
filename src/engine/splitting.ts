import type { Scenario, Splitting } from '../scenario/types';

/** The parts of a step. `middle` is the plasma's own time half way through it. */
export interface SubSteps {
  /** Moves f along the space axes at its own velocity, and smooths it. */
  stream(time: number): void;
  /** Advances the fields, and moves f in velocity along its exact characteristics. */
  accelerate(dt: number, middle: number): void;
  /** Relaxes f towards the Maxwellian of each node. */
  collide(dt: number): void;
  /** Damps the finest filaments of f in velocity. */
  absorb(dt: number): void;
}

type Operator = (plasma: SubSteps, dt: number, middle: number) => void;

/** The operators that act at each node, in order. One whose strength is 0 is left out. */
function localOperators({ species, numerics }: Scenario): Exclude<keyof SubSteps, 'stream'>[] {
  const strengths = {
    accelerate: 1,
    collide: Math.max(...species.map(({ collisionRate }) => collisionRate)),
    absorb: numerics.absorption,
  };
  return (['accelerate', 'collide', 'absorb'] as const).filter((name) => strengths[name]);
}

const SPLIT: Record<Splitting, (local: Operator) => Operator> = {
  // Second order in time, and undone by stepping with −dt.
  strang: (local) => (plasma, dt, middle) => {
    plasma.stream(dt / 2);
    local(plasma, dt, middle);
    plasma.stream(dt / 2);
  },
  // First order. Backwards it takes its parts in the other order, and so undoes itself too.
  lie: (local) => (plasma, dt, middle) => {
    if (dt < 0) plasma.stream(dt);
    local(plasma, dt, middle);
    if (dt > 0) plasma.stream(dt);
  },
};

/** Assembles a scenario's step. */
export function stepOf(scenario: Scenario): Operator {
  const names = localOperators(scenario);
  return SPLIT[scenario.numerics.splitting]((plasma, dt, middle) => {
    for (const name of names) plasma[name](dt, middle);
  });
}

/** Whether streaming along x can wait. That needs shifts that compose, and marginals that are smaller than f. */
export function mergesStreaming({ numerics, species }: Scenario): boolean {
  return numerics.spaceAdvection === 'fourier' && species[0].velocity.length > 1;
}
