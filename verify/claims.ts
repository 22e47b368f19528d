import { readFileSync } from 'node:fs';
import type { Span } from '../src/analysis/fit';
import { modulus } from '../src/analysis/modes';
import { pencil } from '../src/analysis/pencil';
import { applySettings, type Claim, type Lesson, readLesson } from '../src/course/lesson';
import { cutOf } from '../src/figure/views/cuts';
import { temperatureColumn } from '../src/frames/columns';
import { largest, range } from '../src/numerics/arrays';
import { type Finished, measured, runWhole, seriesIn } from './runs';

const load = (name: string): unknown => JSON.parse(readFileSync(`public/lessons/${name}.json`, 'utf8'));

export function lessons(): Map<string, Lesson> {
  const names = (load('index') as { lessons: string[] }[]).flatMap((chapter) => chapter.lessons);
  return new Map(names.map((name) => [name, readLesson(load(name))]));
}

/** Of the waves that carry a tenth or more of the strongest's height, the frequency nearest to `near`. */
export function frequencyNear(run: Finished, field: string, mode: number, near: number): number {
  const { times, re, im } = seriesIn(run, field, mode);
  const { waves } = pencil(
    [re, im].map((values) => values.subarray(Math.floor(values.length / 5))),
    times[1] - times[0],
  );
  const strong = waves.filter(({ size }) => size > 0.1 * waves[0].size).map(({ omega }) => omega);
  return strong.reduce((best, omega) => (Math.abs(omega - near) < Math.abs(best - near) ? omega : best));
}

function valueOfClaim(run: Finished, { measure, field, mode, window, value }: Claim): number {
  const series = seriesIn(run, field, mode);
  const heights = modulus(series);
  const [from, to] = window ?? [0, Infinity];
  const byHeight = range(heights.length)
    .filter((i) => series.times[i] > from - 1e-9 && series.times[i] < to + 1e-9)
    .sort((a, b) => heights[b] - heights[a]);
  const fitted = (): ReturnType<typeof measured> => measured(run, field, mode, window as Span);
  const { history } = run.recording;
  const [parallel, perpendicular] = history.row(history.length - 1).subarray(temperatureColumn(0));
  const [first, last] = run.pictures;
  const measures: Record<Claim['measure'], () => number | undefined> = {
    omega: () => {
      const { fit } = fitted();
      return 'omega' in fit && fit.growth > 0.01 ? fit.omega : frequencyNear(run, field, mode, value);
    },
    growth: () => {
      const { fit } = fitted();
      return 'growth' in fit ? fit.growth : undefined;
    },
    theoryOmega: () => fitted().theory?.omega,
    theoryGrowth: () => fitted().theory?.growth,
    peakTime: () => series.times[byHeight[0]],
    troughTime: () => series.times[byHeight[byHeight.length - 1]],
    height: () => heights[byHeight[0]],
    anisotropy: () => perpendicular / parallel,
    returnError: () => largest(last.map((point, i) => point - first[i])) / largest(first),
  };
  return measures[measure]() ?? Number.NaN;
}

/** Runs a lesson as it opens and with each claim's settings, and measures its claims. */
export async function checkLesson(lesson: Lesson): Promise<{ opened: Finished; found: number[] }> {
  const runs = new Map<string, Finished>();
  const runWith = async (set: Claim['set']): Promise<Finished> => {
    const scenario = applySettings(lesson.scenario, set);
    const run = runs.get(JSON.stringify(set)) ?? (await runWhole(scenario, 'cpu', cutOf(lesson.views[0], scenario)));
    runs.set(JSON.stringify(set), run);
    return run;
  };
  const found: number[] = [];
  for (const claim of lesson.claims) found.push(valueOfClaim(await runWith(claim.set), claim));
  return { opened: await runWith({}), found };
}
