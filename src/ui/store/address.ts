import { readLesson } from '../../course/lesson';
import { decodeLink, encodeLink, type Shared } from '../../course/link';
import { defaultViews } from '../../course/views';
import { Entry } from '../../scenario/entry';
import { InputError, quote } from '../../scenario/errors';
import { preset } from '../../scenario/presets';
import { decodeText, parseJson } from '../../scenario/text';
import type { PageEngine } from './engine';
import { PAGE_ENGINES } from './engine';
import type { Setup } from './state';

/** What the site opens on, and what stands in if that cannot be had. */
const FIRST_LESSON = 'electron-two-stream';
export const FIRST_PRESET = 'landau-isothermal';
const PREFIX = '#run=';

export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export async function fetchLessonFile(name: string): Promise<unknown> {
  const response = /^[\w-]+$/.test(name) ? await fetch(`lessons/${name}.json`).catch(() => undefined) : undefined;
  // Some hosts answer every unknown address with their front page.
  if (!response?.ok || response.headers.get('content-type')?.includes('html'))
    throw new InputError(`There is no lesson ${quote(name)} on this site.`);
  return parseJson(decodeText(new Uint8Array(await response.arrayBuffer())));
}

/** The setup that a preset or lesson gives, with what a link or a file changes in it. */
export async function setupOf(query: Setup['base']['query'], shared: Shared, engine: PageEngine): Promise<Setup> {
  const lesson = shared.lesson ?? (query?.[0] === 'lesson' ? readLesson(await fetchLessonFile(query[1])) : undefined);
  const given = query?.[0] === 'preset' ? preset(query[1]) : lesson?.scenario;
  const scenario = shared.scenario ?? given;
  if (!scenario) return setupOf(['preset', FIRST_PRESET], shared, engine);
  const base = { query, opened: scenario, scenario: given, views: lesson?.views ?? (given && defaultViews(given)) };
  return {
    base,
    lesson,
    scenario,
    views: shared.views ?? base.views ?? defaultViews(scenario),
    note: shared.note ?? '',
    engine,
  };
}

export async function readAddress(): Promise<Setup> {
  const parameters = new URLSearchParams(location.search);
  const engine = new Entry(parameters.get('engine'), 'engine').or('auto').choice(PAGE_ENGINES);
  const key = (['lesson', 'preset'] as const).find((name) => parameters.has(name));
  const shared = location.hash.startsWith(PREFIX) ? decodeLink(location.hash.slice(PREFIX.length)) : {};
  if (!key && !Object.keys(shared).length)
    return setupOf(['lesson', FIRST_LESSON], {}, engine).catch(() => setupOf(undefined, {}, engine));
  return setupOf(key && [key, parameters.get(key) ?? ''], shared, engine);
}

/** `flags` are page modes such as `embed`. */
export function addressOf({ base, lesson, scenario, views, note, engine }: Setup, flags: string[] = []): string {
  const url = new URL(location.pathname, location.href);
  if (base.query) url.searchParams.set(...base.query);
  if (engine !== 'auto') url.searchParams.set('engine', engine);
  for (const flag of flags) url.searchParams.set(flag, '1');
  const shared: Shared = {
    scenario: same(scenario, base.scenario) ? undefined : scenario,
    views: same(views, base.views) ? undefined : views,
    note: note || undefined,
    lesson: base.query ? undefined : lesson,
  };
  return Object.values(shared).some(Boolean) ? `${url}${PREFIX}${encodeLink(shared)}` : `${url}`;
}

const GESTURE_MS = 1200;
let last = { gesture: '', time: 0 };
let timer: ReturnType<typeof setTimeout> | undefined;

/** Puts a setup in the address. Changes in one gesture, such as the drag of a slider, are one step for Back. */
export function writeAddress(setup: Setup, gesture = ''): void {
  const continues = gesture !== '' && gesture === last.gesture && performance.now() - last.time < GESTURE_MS;
  last = { gesture, time: performance.now() };
  const write = (): void => {
    const address = addressOf(
      setup,
      ['embed', 'present'].filter((flag) => new URLSearchParams(location.search).has(flag)),
    );
    if (address !== location.href) history[continues ? 'replaceState' : 'pushState'](null, '', address);
  };
  clearTimeout(timer);
  // Browsers limit how often the address may change.
  if (continues) timer = setTimeout(write, 150);
  else write();
}

addEventListener('popstate', () => {
  clearTimeout(timer);
  last.gesture = '';
});
