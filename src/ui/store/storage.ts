// Keeps the run in the browser's storage, so that a reload does not lose it.
import { memoryNeeded } from '../../engine/memory';
import { roundTo } from '../../numerics/arrays';
import type { Checkpoint } from '../../run/checkpoint';
import { messageOf } from '../../scenario/errors';
import { current, open } from './actions';
import { same, setupOf } from './address';
import { player } from './player';
import { attempt, dismiss, tell, useStore } from './state';
import { analyse } from './workers';

const INTERVAL_MS = 15_000;
const MOST_BYTES = 256 * 2 ** 20;

let kept = '';
let usable = true;

function giveUp(error: unknown): void {
  usable = false;
  const text = `The browser’s storage is blocked or full (${messageOf(error) || 'no room'}), so a reload will start the run again. “Save” still works.`;
  tell({ id: 'storage', level: 'info', text, lasting: true });
}

function keep(): void {
  const { run } = player;
  const mark = `${run?.id} ${run?.head.frame.step}`;
  if (!usable || !run?.head.frame.step || mark === kept || memoryNeeded(run.scenario, 'cpu') > MOST_BYTES) return;
  kept = mark;
  // A failure of the run itself is reported where it happens.
  player.withCheckpoint((checkpoint) => analyse((worker) => worker.keepRun(checkpoint)).catch(giveUp)).catch(() => {});
}

export async function resume(checkpoint: Checkpoint): Promise<void> {
  const { scenario } = checkpoint;
  await open(
    same(scenario, current().scenario) ? current() : await setupOf(undefined, { scenario }, current().engine),
    { from: checkpoint },
  );
}

/** Offers the run of the last visit, and from then on keeps this visit's. */
export async function startKeeping(): Promise<void> {
  const last = await analyse((worker) => worker.keptRun()).catch((error: Error) =>
    error.name === 'InputError' ? undefined : giveUp(error),
  );
  if (last && (same(last.scenario, current().scenario) || !(location.search || location.hash))) {
    const run = (): void => {
      dismiss('resume');
      void attempt(() => resume(last));
    };
    const text = `Your last run, “${last.scenario.name}”, had reached t = ${roundTo(last.snapshot.totals[0], 4)}.`;
    tell({ id: 'resume', level: 'info', text, action: { label: 'Bring it back', run } });
  }
  setInterval(keep, INTERVAL_MS);
  useStore.subscribe((state, before) => before.playing && !state.playing && keep());
  document.addEventListener('visibilitychange', keep);
}
