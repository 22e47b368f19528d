// `npm run verify [-- PART…]`: the full-size runs, beside the values that they should give.

import { modulus, stripOf } from '../src/analysis/modes';
import { maximum } from '../src/numerics/arrays';
import { PRESETS, preset } from '../src/scenario/presets';
import { verifyBrowsers } from './browsers';
import { checkLesson, chosenLessons, sliderEnds, strayWarnings, waveIn } from './claims';
import { verifyDiagrams } from './diagrams';
import { verifyEndurance } from './endurance';
import { verifyExtensions } from './extensions';
import { verifyFaults } from './faults';
import { verifyGpu } from './gpu';
import { verifyHonesty } from './honesty';
import { bernsteinMisses } from './reference';
import {
  drifts,
  errorAgainstExpected,
  type Finished,
  measured,
  platform,
  restartWithSoftwareGpu,
  runWhole,
  seriesIn,
} from './runs';
import { CONVERGENCE_STEPS, convergenceErrors, returnErrors, STATE_NAMES } from './scheme';
import { figure, Report, runParts } from './table';

await restartWithSoftwareGpu();

const runs = new Map<string, Promise<Finished>>();
const run = (name: string): Promise<Finished> =>
  runs.get(name) ?? (runs.set(name, runWhole(preset(name))).get(name) as Promise<Finished>);

async function scheme(): Promise<void> {
  const errors = await convergenceErrors();
  const independent = [1.713e-5, 4.311e-6, 1.078e-6, 2.684e-7, 6.58e-8];
  const convergence = new Report('Δt', 'Error in B₃', 'Independent solver', 'Orders of f, B₃, p (1.9 to 2.1)');
  for (const [i, step] of CONVERGENCE_STEPS.entries()) {
    const orders = i ? errors[i].map((error, j) => Math.log2(errors[i - 1][j] / error)) : [];
    const holds =
      orders.every((order) => Math.abs(order - 2) < 0.1) && Math.abs(errors[i][1] / independent[i] - 1) < 0.01;
    convergence.row(
      holds,
      step,
      errors[i][1].toExponential(3),
      independent[i].toExponential(3),
      orders.map((order) => order.toFixed(2)).join(', '),
    );
  }
  const back = new Report('20 steps and back', 'Sum of errors', 'Independent solver', 'Paper', 'Required');
  for (const [i, error] of (await returnErrors(preset('reversibility'))).entries()) {
    const bar = i ? 1e-12 : 1e-9;
    back.row(
      error < bar,
      STATE_NAMES[i],
      error,
      [5e-11, 2e-14, 2e-15][i],
      ['3.67e-11', '8.10e-15', '1.48e-15'][i],
      `< ${bar}`,
    );
  }
}

async function conservation(): Promise<void> {
  const report = new Report(
    'Largest drift',
    'Mass (< 2e-12)',
    'Momentum (< 2e-12)',
    'Energy (< 1e-11 with the pressure closure)',
  );
  for (const name of ['landau-isothermal', 'landau-pressure', 'bernstein-isothermal', 'bernstein-pressure']) {
    const { mass, momentum, energy } = drifts(await run(name));
    report.row(
      mass < 2e-12 && momentum < 2e-12 && (energy < 1e-11 || name.endsWith('isothermal')),
      name,
      mass,
      momentum,
      energy,
    );
  }
}

type Rate = [
  scenario: string,
  field: string,
  mode: number,
  kind: 'ω' | 'γ',
  theory: number,
  independent: number,
  /** The times to fit over, or of several waves, the band of frequencies that this one is in. */
  window?: [number, number],
];

const RATES: Rate[] = [
  ['landau-isothermal', 'rho', 1, 'ω', 1.28505, 1.2844, [10, 30]],
  ['landau-isothermal', 'rho', 1, 'γ', -0.06613, -0.0664, [10, 30]],
  ['landau-pressure', 'rho', 1, 'ω', 1.28505, 1.2832, [10, 30]],
  ['landau-pressure', 'rho', 1, 'γ', -0.06613, -0.0668, [10, 30]],
  ['two-ion-waves', 'B3', 2, 'ω', 0.4281, 0.42804, [0, 0.5]],
  ['two-ion-waves', 'B3', 2, 'ω', 0.72838, 0.72842, [0.5, 1]],
  ['ion-cyclotron-instability', 'B2', 1, 'ω', 0.61161, 0.6116],
  ['ion-cyclotron-instability', 'B2', 1, 'γ', 0.17728, 0.1778],
  ['firehose', 'B2', 1, 'ω', 0.3161, 0.3159],
  ['firehose', 'B2', 1, 'γ', 0.16975, 0.1697],
  ['oblique-waves', 'B2', 1, 'ω', 0.24563, 0.2457, [0, 0.4]],
  ['oblique-waves', 'B2', 1, 'ω', 0.59971, 0.5995, [0.4, 1]],
  ['ion-beams', 'rho', 1, 'γ', 0.1355, 0.134],
];

async function waves(): Promise<void> {
  const report = new Report(
    'Scenario',
    'Quantity (ω within 0.5 %, γ within 2 %)',
    'Ours',
    'Theory',
    'Independent solver',
  );
  for (const [name, field, mode, kind, theory, independent, window] of RATES) {
    const finished = await run(name);
    const { fit } = measured(finished, field, mode, name.endsWith('waves') ? undefined : window);
    const fitted = 'omega' in fit ? fit[kind === 'ω' ? 'omega' : 'growth'] : Number.NaN;
    const ours = name.endsWith('waves') ? waveIn(finished, field, mode, window ?? []).omega : fitted;
    report.row(
      Math.abs(ours / theory - 1) < (kind === 'ω' ? 0.005 : 0.02),
      name,
      `${kind} of ${field}, mode ${mode}`,
      ours,
      theory,
      independent,
    );
  }
  for (const name of ['bernstein-isothermal', 'bernstein-pressure']) {
    const { scenario, recording } = await run(name);
    const misses = bernsteinMisses(scenario, stripOf(scenario, recording, 'B3'));
    const independent = name.endsWith('isothermal') ? 0.012 : '';
    report.row(
      misses.length >= 12 && maximum(misses) < 0.02,
      name,
      `farthest peak from ${misses.length} resolved roots (< 0.02)`,
      maximum(misses),
      0,
      independent,
    );
  }
  const series = seriesIn(await run('echo'), 'rho', 1);
  const heights = modulus(series).map((height, i) => (series.times[i] > 20 ? height : 0));
  const [height, time] = [maximum(heights), series.times[heights.indexOf(maximum(heights))]];
  report.row(
    Math.abs(height - 1.9e-3) < 5e-5 && Math.abs(time - 32.1) < 0.05,
    'echo',
    'larger lobe',
    `${figure(height)} at t = ${figure(time)}`,
    'around t = 30',
    '0.0019 at t = 32.1',
  );
}

async function claims(): Promise<void> {
  const report = new Report('Lesson', 'Claim', 'Stated', 'Measured');
  for (const [name, lesson] of chosenLessons()) {
    const { opened, found } = await checkLesson(lesson);
    for (const [i, { name: claim, value, tolerance }] of lesson.claims.entries())
      report.row(Math.abs(found[i] - value) <= tolerance, name, claim, `${value} ± ${tolerance}`, found[i]);
    const stray = strayWarnings(lesson, opened);
    report.row(
      !stray.length,
      name,
      'stray warnings',
      'none',
      `${`${stray}` || 'none'}, in ${opened.seconds.toFixed(0)} s`,
    );
  }
}

async function sliders(): Promise<void> {
  const report = new Report('Lesson', 'Slider ends', 'Those that warn');
  for (const [name, lesson] of chosenLessons()) {
    const warned: string[] = [];
    const ends = sliderEnds(lesson);
    for (const { label, scenario } of ends) {
      const stray = strayWarnings(lesson, await runWhole(scenario, 'cpu', undefined, lesson.precision));
      if (stray.length) warned.push(`${label}: ${stray}`);
    }
    report.row(!warned.length, name, ends.length, warned.join('; ') || 'none');
  }
}

/** Every preset on the GPU engine, cut up as for a software adapter and as for a hardware one, and on the CPU in float32. */
async function shapes(): Promise<void> {
  const report = new Report('Float32 against expected/ (< 1e-3)', 'GPU, whole lines', 'GPU, pieces', 'CPU');
  for (const name of PRESETS.keys()) {
    const errors = [
      await errorAgainstExpected(name, 'gpu', { wholeLines: true }),
      await errorAgainstExpected(name, 'gpu', { wholeLines: false, ...(name === 'convergence' && { spread: true }) }),
      await errorAgainstExpected(name, 'cpu', undefined, 'single'),
    ];
    report.row(maximum(errors) < 1e-3, name, ...errors);
  }
}

await runParts({
  scheme,
  conservation,
  waves,
  extensions: verifyExtensions,
  lessons: claims,
  sliders,
  diagrams: verifyDiagrams,
  honesty: verifyHonesty,
  faults: verifyFaults,
  shapes,
  gpu: verifyGpu,
  browsers: verifyBrowsers,
  endurance: verifyEndurance,
});
platform.close();
