import type { HISTORY } from '../frames/columns';

export interface RunOptions {
  /** `cpu` by default in Node, and `auto` in the page. */
  engine?: 'auto' | 'gpu' | 'cpu';
  /** Of f on the CPU engine: `double` by default. With one velocity axis it is double in either case. */
  precision?: 'double' | 'single';
  /** Threads of the CPU engine, in Node. Results do not depend on it. */
  threads?: number;
}

export interface RunResult {
  /** The columns of history.csv: a value for t = 0 and for each step. */
  history: Record<(typeof HISTORY)[number], number[]>;
  /** The fields of fields.npz at the last step, flat, in C order. */
  fields: Record<string, number[]>;
  /** The engine that finished the run. */
  engine: 'cpu' | 'gpu';
  /** Warnings and remarks, in order. */
  notices: string[];
}

/** The run had to stop. The message gives the cause and the remedy. */
export class RunStopped extends Error {
  override name = 'RunStopped';

  /** `result` goes up to the last good step. */
  constructor(
    message: string,
    readonly result: RunResult,
  ) {
    super(message);
  }
}
