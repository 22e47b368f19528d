import { closest, distance } from 'fastest-levenshtein';

/** Something the user gave cannot be used. The message names the cause and is shown as it stands. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Quotes a user's text in a message, cut short and free of control characters. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}…` : text);
}

const lettersOf = (word: string): string => [...word].sort().join('');

/** The choice that a word is a slip for: its beginning, its letters in another order, or one wrong letter in four. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const lower = choices.map((choice) => choice.toLowerCase());
  const typed = word.slice(0, 60).normalize('NFKC').toLowerCase();
  const best = closest(typed, lower);
  const found =
    lower.find((choice) => (typed.length > 2 && choice.startsWith(typed)) || lettersOf(choice) === lettersOf(typed)) ??
    (distance(typed, best) <= Math.max(typed.length > 2 ? 1 : 0, typed.length / 4) ? best : undefined);
  return found && choices[lower.indexOf(found)];
}

/** The end of a message about an unknown word: the nearest choice, or all of them if none is near. */
export function suggestion(word: string, choices: readonly string[], kind = ''): string {
  const near = nearest(word, choices);
  return near ? `the nearest ${kind && `${kind} `}is "${near}"` : `the choices are ${choices.join(', ')}`;
}
