// Two real lines ride in one complex transform. Where their shifts differ, they are parted in Fourier space.
import { butterfly, pass, put } from './fft';
import { gainOf, makeCommonPhases, makePhases } from './phases';
import { add, both, gather, isTile, mad, msub, mul, ROW, Sweep, scatter, sub } from './tile';

/** Turns modes k and −k of both lines. */
function turnPair(up: i32, down: i32, phase: i32): void {
  const ar = add(v128.load(up), v128.load(down));
  const ai = sub(v128.load(up, 16), v128.load(down, 16));
  const br = sub(v128.load(up), v128.load(down));
  const bi = add(v128.load(up, 16), v128.load(down, 16));
  const xr = msub(ai, v128.load(phase, 64), mul(ar, v128.load(phase)));
  const xi = mad(ar, v128.load(phase, 64), mul(ai, v128.load(phase)));
  const yr = msub(bi, v128.load(phase, 80), mul(br, v128.load(phase, 16)));
  const yi = mad(br, v128.load(phase, 80), mul(bi, v128.load(phase, 16)));
  put(up, add(xr, yr), add(xi, yi));
  put(down, sub(xr, yr), sub(yi, xi));
}

function turnModes(tile: i32, cells: i32, phases: i32, gains: i32): void {
  let up = tile + ROW;
  for (let down = tile + (cells - 1) * ROW; up < down; up += ROW, down -= ROW) {
    phases += 2 * ROW;
    inline.always(turnPair(up, down, phases));
    inline.always(turnPair(up + 32, down + 32, phases + 32));
  }
  // The mean and the Nyquist mode are not turned. Dividing keeps a rounded 1/cells from biasing the mass.
  for (let at = 0; at < ROW; at += 16) {
    v128.store(tile + at, f64x2.div(v128.load(tile + at), both(cells)));
    if (cells % 2 === 0) v128.store(up + at, mul(v128.load(up + at), both(gainOf(gains, cells >> 1) / cells)));
  }
}

function turnedRe(re: v128, im: v128, phase: i32): v128 {
  return msub(im, v128.load64_splat(phase, 8), mul(re, v128.load64_splat(phase)));
}

function turnedIm(re: v128, im: v128, phase: i32): v128 {
  return mad(im, v128.load64_splat(phase), mul(re, v128.load64_splat(phase, 8)));
}

/** The forward transform's last butterfly, the phases of its four modes, and the inverse's first butterfly. */
function throughModes(
  a: i32,
  gap: i32,
  to: i32,
  toGap: i32,
  turned: bool,
  table: i32,
  turn: i32,
  phase: i32,
  cells: i32,
): void {
  const ar = v128.load(a);
  const ai = v128.load(a, 16);
  const br = v128.load(a + gap);
  const bi = v128.load(a + gap, 16);
  const cr = v128.load(a + 2 * gap);
  const ci = v128.load(a + 2 * gap, 16);
  const dr = v128.load(a + 3 * gap);
  const di = v128.load(a + 3 * gap, 16);
  const r0 = add(add(ar, cr), add(br, dr));
  const i0 = add(add(ai, ci), add(bi, di));
  const r1 = add(sub(ar, cr), sub(bi, di));
  const i1 = add(sub(ai, ci), sub(dr, br));
  const r2 = sub(add(ar, cr), add(br, dr));
  const i2 = sub(add(ai, ci), add(bi, di));
  const r3 = sub(sub(ar, cr), sub(bi, di));
  const i3 = sub(sub(ai, ci), sub(dr, br));
  inline.always(
    butterfly(
      to,
      toGap,
      turned,
      table,
      turn,
      turned ? turnedRe(r0, i0, phase) : f64x2.div(r0, both(cells)),
      turned ? turnedIm(r0, i0, phase) : f64x2.div(i0, both(cells)),
      turnedRe(r3, i3, phase + 12 * cells),
      turnedIm(r3, i3, phase + 12 * cells),
      turnedRe(r2, i2, phase + 8 * cells),
      turnedIm(r2, i2, phase + 8 * cells),
      turnedRe(r1, i1, phase + 4 * cells),
      turnedIm(r1, i1, phase + 4 * cells),
    ),
  );
}

function middlePass(cells: i32, table: i32, phases: i32, from: i32, fromStep: i32, to: i32, toStep: i32): void {
  const gap = (cells >> 2) * fromStep;
  inline.always(throughModes(from, gap, to, toStep, false, table, 0, phases, cells));
  inline.always(throughModes(from + 32, gap, to + 32, toStep, false, table, 0, phases, cells));
  if (cells === 4) return;
  let turn = 16;
  do {
    from += fromStep;
    to += 4 * toStep;
    inline.always(throughModes(from, gap, to, toStep, true, table, turn, phases + turn, cells));
    inline.always(throughModes(from + 32, gap, to + 32, toStep, true, table, turn, phases + turn, cells));
    turn += 16;
  } while (turn < 4 * cells);
}

/**
 * Shifts up to eight lines, each by its own number of cells in the row at `shifts`, which are all the same if `common`.
 * Unless they are `fresh`, they are those of the tile before. `room` is a tile's size.
 */
export function fourierShift(
  sweep: Sweep,
  lines: i32,
  count: i32,
  shifts: i32,
  common: bool,
  fresh: bool,
  scratch: i32,
  room: i32,
): void {
  const cells = sweep.cells;
  const work = scratch + 2 * room;
  const phases = scratch + 3 * room;
  const fused = common && cells % 4 === 0;
  if (fresh && fused) makeCommonPhases(phases, cells, shifts, sweep.gains);
  else if (fresh) makePhases(phases, cells, shifts, sweep.gains);
  const direct = isTile(sweep, count);
  if (!direct) gather(sweep, lines, count, scratch + room);
  let from = direct ? lines : scratch + room;
  let fromStep = direct ? sweep.stride : ROW;
  // The forward transform takes the radices backwards, so that it ends with the 4 that the inverse starts with.
  let last = sweep.radices;
  while (load<i32>(last, 4)) last += 4;
  for (let list = last, span = 1; list >= sweep.radices + (fused ? 4 : 0); span *= load<i32>(list), list -= 4) {
    const to = from === scratch ? scratch + room : scratch;
    pass(cells, sweep.twiddles, false, load<i32>(list), span, from, fromStep, to, ROW, work);
    from = to;
    fromStep = ROW;
  }
  if (!fused) turnModes(from, cells, phases, sweep.gains);
  const table = sweep.twiddles + 16 * cells;
  for (let list = sweep.radices, span = 1; list <= last; span *= load<i32>(list), list += 4) {
    const home = direct && list === last;
    const to = home ? lines : from === scratch ? scratch + room : scratch;
    const toStep = home ? sweep.stride : ROW;
    if (fused && span === 1) middlePass(cells, table, phases, from, fromStep, to, toStep);
    else pass(cells, table, true, load<i32>(list), span, from, ROW, to, toStep, work);
    from = to;
  }
  if (!direct) scatter(sweep, lines, count, from);
}
