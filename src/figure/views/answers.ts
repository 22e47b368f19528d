import { messageOf } from '../../scenario/errors';

export interface Answer<Value> {
  value?: Value;
  error?: string;
}

interface Slot extends Answer<unknown> {
  subject: string;
  version?: number;
  busy?: Promise<void>;
  restUntil: number;
}

/** While a run plays, a question rests this many times as long as it took, so that analysis takes little from the run. */
const REST = 15;

/** A panel's questions to the analysis worker. It has one of each under way at most, and draws the latest answer. */
export class Answers {
  private readonly slots = new Map<string, Slot>();

  constructor(private readonly onAnswer: () => void) {}

  /**
   * An answer about another `subject` is never given. One about an older `version` of the same subject, which is the
   * same run with fewer steps, is given until the new one comes.
   */
  ask<Value>(
    name: string,
    subject: string,
    version: number,
    compute: () => Promise<Value>,
    patient = false,
  ): Answer<Value> {
    const slot = this.slots.get(name) ?? { subject, restUntil: 0 };
    this.slots.set(name, slot);
    if (slot.subject !== subject)
      Object.assign(slot, { subject, version: undefined, value: undefined, error: undefined, restUntil: 0 });
    const began = performance.now();
    if (slot.version !== version && !slot.busy && !(patient && began < slot.restUntil)) {
      const settle = (answer: Answer<Value>): void => {
        slot.busy = undefined;
        if (slot.subject === subject) {
          Object.assign(slot, {
            value: undefined,
            error: undefined,
            ...answer,
            version,
            restUntil: performance.now() + Math.min(2000, REST * (performance.now() - began)),
          });
        }
        this.onAnswer();
      };
      slot.busy = compute().then(
        (value) => settle({ value }),
        (error) => settle({ error: messageOf(error) }),
      );
    }
    return slot as Answer<Value>;
  }

  /** Waits for the questions under way, and tells whether there were any. */
  async settled(): Promise<boolean> {
    const busy = [...this.slots.values()].flatMap((slot) => slot.busy ?? []);
    await Promise.all(busy);
    return busy.length > 0;
  }
}
