export interface SubSteps {
  /** Moves f along the space axes at its own velocity. */
  stream(time: number): void;
  /** Advances the fields, and moves f in velocity along its exact characteristics. */
  accelerate(dt: number): void;
}

/** Strang splitting: second order in time, and undone by stepping with -dt. */
export function strang(plasma: SubSteps, dt: number): void {
  plasma.stream(dt / 2);
  plasma.accelerate(dt);
  plasma.stream(dt / 2);
}

/** Lie splitting: first order. Backwards it takes its parts in the other order, and so undoes itself too. */
export function lie(plasma: SubSteps, dt: number): void {
  if (dt < 0) plasma.stream(dt);
  plasma.accelerate(dt);
  if (dt > 0) plasma.stream(dt);
}
