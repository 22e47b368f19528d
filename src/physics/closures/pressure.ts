import { adiabatic } from './adiabatic';
import type { Closure } from './closure';

/**
 * ∂p/∂t + ∇·(p u_e) = (γ − 1)(Q − p ∇·u_e): an adiabatic gas whose pressure is a field of its own. It is advanced
 * implicitly, so sound sets no limit on the step, and energy is conserved to round-off.
 */
export const pressure: Closure = {
  ...adiabatic,
  soundLimit: Infinity,
  evolution: {
    source: ({ gamma }, p, expansion, heat) => (gamma - 1) * (heat - p * expansion),
    sourceWgsl: '(gamma - 1.0) * (heat - pressure * expansion)',
  },
};
