// A checked scenario holds numbers. This remembers how the long ones were written, so that an editor can show 5*pi.

const MOST_KEPT = 500;
/** A number with more characters than this is easier to read as its expression. */
const LONG = 10;

const typed = new Map<number, string>();

export function rememberTyped(value: number, text: string): number {
  if (typed.size >= MOST_KEPT) typed.clear();
  if (`${value}`.length > LONG) typed.set(value, text.trim());
  return value;
}

/** A link carries only the number, but a simple multiple of π can still be told. */
export function asTyped(value: number): string {
  const turns = Number((value / Math.PI).toPrecision(4));
  return typed.get(value) ?? (value && turns * Math.PI === value ? `${turns}*pi` : `${value}`);
}
