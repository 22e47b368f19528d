import type { View } from '../../course/views';
import type { Scenario } from '../../scenario/types';
import { roundUp } from '../figure/scale';
import type { Axis, Figure } from '../figure/types';
import { Answers } from '../store/answers';
import type { Run } from '../store/run';

/** What a panel remembers between pictures. */
export class Memory {
  readonly answers = new Answers();
  private readonly ranges = new Map<string, number>();
  private subject = '';

  /** Forgets the ranges when the run or the view is another. */
  about(subject: string): void {
    if (subject !== this.subject) this.ranges.clear();
    this.subject = subject;
  }

  /** A round bound on a size. It only ever grows, so that scales do not flicker and a wave is seen to fade. */
  bound(name: string, size: number, least: number): number {
    const bound = Math.max(this.ranges.get(name) ?? 0, roundUp(Math.max(size, least)));
    this.ranges.set(name, bound);
    return bound;
  }
}

export interface Context {
  view: View;
  run: Run;
  scenario: Scenario;
  pinned?: Run;
  memory: Memory;
  /** Whether the run is playing, so that analysis may lag a little. */
  playing: boolean;
  /** For a file: with every point, and nothing that is only for the pointer. */
  final?: boolean;
}

/** Sizes below this are round-off, and are not blown up to fill a plot. */
export const noiseFloor = ({ run }: Context): number => Math.max(1e-12, 20 * run.engine.epsilon);

export function blank(title: string, x: Axis, y: Axis, message: string): Figure {
  return { title, x, y, lines: [], message };
}
