import { closest } from 'fastest-levenshtein';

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

export function nearest(word: string, choices: readonly string[]): string {
  const lower = choices.map((choice) => choice.toLowerCase());
  const typed = word.slice(0, 60).toLowerCase();
  const completion = typed.length > 2 ? lower.find((choice) => choice.startsWith(typed)) : undefined;
  return choices[lower.indexOf(completion ?? closest(typed, lower))];
}
