// Gyration winds a wave across B into a ripple of f in velocity, whose wavenumber swings up to 2k⊥/Ω.

/** Beyond that wavenumber the ripple's spectrum falls as a Maxwellian's does. It needs this many times 1/√(2T/m). */
const MARGIN = 5.7;

/**
 * The widest velocity cell that holds the ripple. Fourier shifts lose nothing, so on wider cells it reaches the Nyquist
 * mode, which they cannot turn, and there it grows.
 */
export const woundCell = (across: number, gyroFrequency: number, thermalSpeed: number): number =>
  Math.PI / ((2 * across) / gyroFrequency + MARGIN / thermalSpeed);
