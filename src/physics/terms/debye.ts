// A Debye length λ: with S = (1 − λ²∇²)^(−1/2), the electrons' pressure comes from Sρ, and ∇p/ρ becomes S[∇p/Sρ].

/** S at a wavenumber. It acts twice, so linear theory has its square on ∂p/∂ρ. */
export const screening = (debyeLength: number, k: number): number => 1 / Math.hypot(1, debyeLength * k);
