import { deflateSync, Inflate, strToU8 } from 'fflate';
import { Entry } from '../scenario/entry';
import { InputError } from '../scenario/errors';
import { LIMITS } from '../scenario/limits';
import { readScenario } from '../scenario/read';
import { decodeText, parseJson } from '../scenario/text';
import type { Scenario } from '../scenario/types';
import { type Lesson, readLesson } from './lesson';
import { readViews, type View } from './views';

/** What a link holds beyond its preset or lesson. Saved figures carry the same. */
export interface Shared {
  scenario?: Scenario;
  views?: View[];
  note?: string;
  /** A lesson from a file, which has no name on the site. */
  lesson?: Lesson;
}

export const NOTE_LENGTH = 2000;
const VERSION = 1;
/** A slice this long inflates to about 1 MB at the very most. */
const SLICE = 1024;

export function encodeLink(shared: Shared): string {
  const bytes = deflateSync(strToU8(JSON.stringify({ version: VERSION, ...shared })), { level: 9 });
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')).replace(
    /[+/=]/g,
    (sign) => ({ '+': '-', '/': '_' })[sign] ?? '',
  );
}

function inflate(code: string): Uint8Array {
  const tooLarge = new InputError('The link holds more than the limit of 1 MB.');
  if (code.length > 2 * LIMITS.fileBytes) throw tooLarge;
  const out = new Uint8Array(LIMITS.fileBytes);
  let length = 0;
  const stream = new Inflate((part) => {
    if (length + part.length > out.length) throw tooLarge;
    out.set(part, length);
    length += part.length;
  });
  try {
    const bytes = Uint8Array.from(atob(code.replace(/-/g, '+').replace(/_/g, '/')), (letter) => letter.charCodeAt(0));
    for (let at = 0; at < bytes.length; at += SLICE)
      stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
  } catch (error) {
    throw error === tooLarge ? error : new InputError('The link is damaged or cut short. Copy all of it again.');
  }
  return out.subarray(0, length);
}

export function decodeLink(code: string): Shared {
  const keys = new Entry(parseJson(decodeText(inflate(code))), 'link')
    .upToVersion(VERSION)
    .object('version', 'scenario', 'views', 'note', 'lesson');
  keys.version.whole(1, VERSION);
  return {
    scenario: keys.scenario.missing ? undefined : readScenario(keys.scenario.value),
    views: keys.views.missing ? undefined : readViews(keys.views),
    note: keys.note.or('').text(NOTE_LENGTH),
    lesson: keys.lesson.missing ? undefined : readLesson(keys.lesson.value),
  };
}
