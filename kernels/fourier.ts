// Two real lines ride in one complex transform. Where their shifts differ, they are parted in Fourier space.
import { butterfly, pass, put } from './fft';
import { makeCommonPhases, makePhases, nyquistFactor } from './phases';
import { addRows, gather, LANES, ROW, Sweep, scatter } from './tile';
import { add, all, COMPLEX, div, loadAll, loadImaginary, mad, msub, mul, REAL, sub } from './vector';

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

/** The mean stays as it is. Dividing keeps a rounded 1/cells from biasing the mass. */
function ofMean(total: v128, cells: i32): v128 {
  return SINGLE ? all(0) : div(total, all(cells));
}

function turnModes(tile: i32, cells: i32, phases: i32, losses: i32, wide: bool): void {
  let up = tile + ROW;
  for (let down = tile + (cells - 1) * ROW; up < down; up += ROW, down -= ROW) {
    phases += 2 * ROW;
    inline.always(turnPair(up, down, phases));
    if (wide) inline.always(turnPair(up + 32, down + 32, phases + 32));
  }
  const nyquist = all(nyquistFactor(losses, cells));
  for (let at = 0, end = wide ? ROW : ROW / 2; at < end; at += 16) {
    v128.store(tile + at, ofMean(v128.load(tile + at), cells));
    if (cells % 2 === 0) v128.store(up + at, mul(v128.load(up + at), nyquist));
  }
}

function turnedRe(re: v128, im: v128, phase: i32): v128 {
  return msub(im, loadImaginary(phase), mul(re, loadAll(phase)));
}

function turnedIm(re: v128, im: v128, phase: i32): v128 {
  return mad(im, loadAll(phase), mul(re, loadImaginary(phase)));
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
      turned ? turnedRe(r0, i0, phase) : ofMean(r0, cells),
      turned ? turnedIm(r0, i0, phase) : ofMean(i0, cells),
      turnedRe(r3, i3, phase + ((3 * COMPLEX) / 4) * cells),
      turnedIm(r3, i3, phase + ((3 * COMPLEX) / 4) * cells),
      turnedRe(r2, i2, phase + (COMPLEX / 2) * cells),
      turnedIm(r2, i2, phase + (COMPLEX / 2) * cells),
      turnedRe(r1, i1, phase + (COMPLEX / 4) * cells),
      turnedIm(r1, i1, phase + (COMPLEX / 4) * cells),
    ),
  );
}

function middlePass(
  cells: i32,
  table: i32,
  phases: i32,
  from: i32,
  fromStep: i32,
  to: i32,
  toStep: i32,
  wide: bool,
): void {
  const gap = (cells >> 2) * fromStep;
  inline.always(throughModes(from, gap, to, toStep, false, table, 0, phases, cells));
  if (wide) inline.always(throughModes(from + 32, gap, to + 32, toStep, false, table, 0, phases, cells));
  if (cells === 4) return;
  let turn = COMPLEX;
  do {
    from += fromStep;
    to += 4 * toStep;
    inline.always(throughModes(from, gap, to, toStep, true, table, turn, phases + turn, cells));
    if (wide) inline.always(throughModes(from + 32, gap, to + 32, toStep, true, table, turn, phases + turn, cells));
    turn += COMPLEX;
  } while (turn < (COMPLEX / 4) * cells);
}

/**
 * Shifts a tile of lines, each by its own number of cells in the list at `shifts`, which are all the same if `common`.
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
  const wide = count > LANES / 2;
  const lanes = wide ? LANES : LANES / 2;
  if (fresh && fused) makeCommonPhases(phases, cells, shifts, sweep.losses);
  else if (fresh) makePhases(phases, cells, shifts, sweep.losses, REAL * lanes);
  // Lines that lie side by side, as a tile's do, are read where they are.
  const direct = count === lanes && sweep.laneStride === REAL;
  if (!direct) gather(sweep, lines, count, lanes, scratch + room);
  let from = direct ? lines : scratch + room;
  let fromStep = direct ? sweep.stride : ROW;
  // The forward transform takes the radices backwards, so that it ends with the 4 that the inverse starts with.
  let last = sweep.radices;
  while (load<i32>(last, 4)) last += 4;
  for (let list = last, span = 1; list >= sweep.radices + (fused ? 4 : 0); span *= load<i32>(list), list -= 4) {
    const to = from === scratch ? scratch + room : scratch;
    pass(cells, sweep.twiddles, false, load<i32>(list), span, from, fromStep, to, ROW, wide, work);
    from = to;
    fromStep = ROW;
  }
  if (!fused) turnModes(from, cells, phases, sweep.losses, wide);
  const table = sweep.twiddles + COMPLEX * cells;
  for (let list = sweep.radices, span = 1; list <= last; span *= load<i32>(list), list += 4) {
    const home = !SINGLE && direct && list === last;
    const to = home ? lines : from === scratch ? scratch + room : scratch;
    const toStep = home ? sweep.stride : ROW;
    if (fused && span === 1) middlePass(cells, table, phases, from, fromStep, to, toStep, wide);
    else pass(cells, table, true, load<i32>(list), span, from, ROW, to, toStep, wide, work);
    from = to;
  }
  if (!direct) inline.always(scatter(sweep, lines, count, from, SINGLE === 1));
  else if (SINGLE) addRows(from, wide, lines, sweep.stride, cells);
}
