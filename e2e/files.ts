import { readFileSync } from 'node:fs';
import { button, saved } from './fixtures';

export const json = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Landau damping that is over in a moment. */
export const short = (changes = {}) => ({
  ...json('public/lessons/landau-damping.json').scenario,
  time: { step: 0.1, end: 8 },
  ...changes,
});

/** The bytes of a file from the Save dialog. */
export async function save(page, name) {
  await button(page, 'Save').click();
  const bytes = readFileSync(await saved(page, name));
  await button(page, 'Close').click();
  return bytes;
}
