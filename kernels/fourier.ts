// Two real lines ride in one complex transform. They are parted in Fourier space, so each can have its own shift.
import { pass } from './fft';
import { add, both, gather, isTile, LANES, mul, ROW, Sweep, scatter, sub } from './tile';

// What the table of phases was last made for. Each thread has its own instance, and so its own copy.
let knownCells = 0;
let knownCount = 0;
let knownShift: f64 = 0;
let knownSlope: f64 = 0;

/** For each mode k, a row of cosines and a row of sines: exp(−2πik·shift/cells)/(2·cells) in every lane. */
function makePhases(phases: i32, cells: i32, count: i32, shift: f64, slope: f64): void {
  if (cells === knownCells && count === knownCount && shift === knownShift && slope === knownSlope) return;
  knownCells = cells;
  knownCount = count;
  knownShift = shift;
  knownSlope = slope;
  let cosine: f64 = 0;
  let sine: f64 = 0;
  for (let lane = 0; lane < LANES; lane++) {
    if (lane === 0 || (slope !== 0 && lane < count)) {
      const turns = (shift + lane * slope) / cells;
      cosine = Math.cos(2 * Math.PI * (turns - nearest(turns)));
      sine = -Math.sin(2 * Math.PI * (turns - nearest(turns)));
    }
    store<f64>(phases + 8 * lane, cosine);
    store<f64>(phases + 8 * lane, sine, 64);
  }
  for (let first = phases; first < phases + ROW; first += 16) {
    const stepRe = v128.load(first);
    const stepIm = v128.load(first, 64);
    let re = both(0.5 / cells);
    let im = both(0);
    for (let at = first + 2 * ROW; at < first + (cells + 1) * ROW; at += 2 * ROW) {
      const next = sub(mul(re, stepRe), mul(im, stepIm));
      im = add(mul(re, stepIm), mul(im, stepRe));
      re = next;
      v128.store(at, re);
      v128.store(at, im, 64);
    }
  }
}

/** Turns modes k and −k of both lines, and exchanges their places so that a second forward transform inverts the first. */
function turnPair(up: i32, down: i32, phase: i32): void {
  const ar = add(v128.load(up), v128.load(down));
  const ai = sub(v128.load(up, 16), v128.load(down, 16));
  const br = sub(v128.load(up), v128.load(down));
  const bi = add(v128.load(up, 16), v128.load(down, 16));
  const xr = sub(mul(ar, v128.load(phase)), mul(ai, v128.load(phase, 64)));
  const xi = add(mul(ar, v128.load(phase, 64)), mul(ai, v128.load(phase)));
  const yr = sub(mul(br, v128.load(phase, 16)), mul(bi, v128.load(phase, 80)));
  const yi = add(mul(br, v128.load(phase, 80)), mul(bi, v128.load(phase, 16)));
  v128.store(down, add(xr, yr));
  v128.store(down, add(xi, yi), 16);
  v128.store(up, sub(xr, yr));
  v128.store(up, sub(yi, xi), 16);
}

function turnModes(tile: i32, cells: i32, phases: i32): void {
  let up = tile + ROW;
  for (let down = tile + (cells - 1) * ROW; up < down; up += ROW, down -= ROW) {
    phases += 2 * ROW;
    inline.always(turnPair(up, down, phases));
    inline.always(turnPair(up + 32, down + 32, phases + 32));
  }
  // The mean and the Nyquist mode stay as they are. Dividing keeps a rounded 1/cells from biasing the mass.
  for (let at = 0; at < ROW; at += 16) {
    v128.store(tile + at, f64x2.div(v128.load(tile + at), both(cells)));
    if (cells % 2 === 0) v128.store(up + at, f64x2.div(v128.load(up + at), both(cells)));
  }
}

/** Shifts up to eight lines, the first by `shift` cells and each next one by `slope` more. `room` is a tile's size. */
export function fourierShift(
  sweep: Sweep,
  lines: i32,
  count: i32,
  shift: f64,
  slope: f64,
  scratch: i32,
  room: i32,
): void {
  const phases = scratch + 3 * room;
  const direct = isTile(sweep, count);
  makePhases(phases, sweep.cells, count, shift, slope);
  if (!direct) gather(sweep, lines, count, scratch + room);
  let from = direct ? lines : scratch + room;
  let fromStep = direct ? sweep.stride : ROW;
  for (let back = 0; back < 2; back++) {
    if (back) turnModes(from, sweep.cells, phases);
    for (let list = sweep.radices, span = 1; load<i32>(list); span *= load<i32>(list), list += 4) {
      const home = direct && back === 1 && load<i32>(list, 4) === 0;
      const to = home ? lines : from === scratch ? scratch + room : scratch;
      pass(sweep, load<i32>(list), span, from, fromStep, to, home ? sweep.stride : ROW, scratch + 2 * room);
      from = to;
      fromStep = ROW;
    }
  }
  if (!direct) scatter(sweep, lines, count, from);
}
