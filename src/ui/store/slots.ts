import { Slot } from '../../figure/views/catalogue';
import type { Source } from '../../figure/views/context';
import type { Run } from '../../run/record';
import { check } from './check';
import { player } from './player';
import { getState } from './state';
import { sweep } from './sweep';
import { runTaskOnWorker } from './workers';

const slots: Slot[] = [];

export function slotAt(index: number): Slot {
  slots[index] ??= new Slot(() => player.changed());
  return slots[index];
}

/** The page's state, as the views draw it. */
export function sourceOf(run: Run): Source {
  return { run, pinned: player.pinned, sweep, check, runTask: runTaskOnWorker, playing: getState().playing };
}
