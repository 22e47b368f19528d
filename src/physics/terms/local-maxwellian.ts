// The Maxwellian to which collisions relax a node. kernels/collide.ts compiles the first function, so this file imports nothing.

/** 1/2θ, from n and the sums of (n u_i)² and of ∫v_i² f over the axes. It is 0 for a node that is left alone. */
export function maxwellianSharpness(
  n: number,
  fluxSquared: number,
  secondMoment: number,
  axes: number,
  least: number,
): number {
  const variance = (secondMoment / n - fluxSquared / (n * n)) / axes;
  return n > 0 && variance > least ? 0.5 / variance : 0;
}

export const COLLISIONS_WGSL = `
fn maxwellianSharpness(n: f32, fluxSquared: f32, secondMoment: f32, axes: f32, least: f32) -> f32 {
  // Smaller densities would underflow when squared.
  if (n < 1e-15) {
    return 0.0;
  }
  let variance = (secondMoment / n - fluxSquared / (n * n)) / axes;
  return select(0.0, 0.5 / variance, variance > least);
}`;
