// What the user can do to the setup. Each change is checked first, so that a bad one leaves the run alone.

import type { View } from '../../course/views';
import { memoryNeeded } from '../../engine/memory';
import { agreeUntil } from '../../engine/timeline';
import { formatBytes } from '../../figure/format';
import { roundTo } from '../../numerics/arrays';
import type { Checkpoint } from '../../run/checkpoint';
import { readScenario, stepCount } from '../../scenario/read';
import type { Profile, Scenario } from '../../scenario/types';
import { FIRST_PRESET, same, setupOf, writeAddress } from './address';
import { engineFor } from './engine';
import { player } from './player';
import { attempt, dismiss, getState, type Setup, setState, tell } from './state';

/** A grid that needs more than this is only allocated once the user has seen its size. */
const ASK_ABOVE_BYTES = 400 * 2 ** 20;

interface Opening {
  /** Names a gesture whose changes are one step for Back. */
  gesture?: string;
  /** The address already holds it. */
  addressed?: boolean;
  /** Starts anew even if the run could go on. */
  restart?: boolean;
  from?: Checkpoint;
}

export function current(): Setup {
  const { setup } = getState();
  if (!setup) throw new Error('No scenario is open yet.');
  return setup;
}

function autoplay(): void {
  if (getState().playing || !matchMedia('(prefers-reduced-motion: reduce)').matches) player.play();
}

/** The setup of the run that is there. */
let running: Setup | undefined;

async function launch(setup: Setup, { gesture, addressed, restart, from }: Opening): Promise<void> {
  const before = getState().setup;
  const fresh = restart || from || !before || !same(engineFor(before), engineFor(setup));
  dismiss('error');
  dismiss('memory');
  setState({ setup });
  if (!addressed) writeAddress(setup, gesture);
  try {
    if (!fresh && same(before.scenario, setup.scenario)) {
      if (before.views !== setup.views) player.look();
    } else {
      const { scenario } = setup;
      const carriedOn =
        !fresh &&
        (await player.amend(({ scenario: old, head: { frame } }) =>
          stepCount(scenario) >= frame.step && agreeUntil(old, scenario, frame.step) ? scenario : undefined,
        ));
      if (getState().setup?.scenario !== scenario) return;

      if (!carriedOn) await player.start(scenario, engineFor(setup), from);
      autoplay();
    }
    running = setup;
  } catch (error) {
    if (running && getState().setup === setup) {
      setState({ setup: running });
      writeAddress(running);
    }
    throw error;
  }
}

export async function open(setup: Setup, opening: Opening = {}): Promise<void> {
  const bytes = memoryNeeded(setup.scenario, getState().engine?.kind ?? 'cpu');
  if (bytes < ASK_ABOVE_BYTES || (running && bytes <= memoryNeeded(running.scenario, getState().engine?.kind ?? 'cpu')))
    return launch(setup, opening);
  if (!running) await launch(await setupOf(['preset', FIRST_PRESET], {}, setup.engine), { addressed: true });
  const action = { label: 'Run it', run: () => attempt(() => launch(setup, opening)) };
  tell({
    id: 'memory',
    level: 'warning',
    text: `That grid needs ${formatBytes(bytes)} of memory, and has not been started.`,
    action,
  });
}

export function changeScenario(change: (scenario: Scenario) => Scenario, gesture?: string): Promise<void> {
  return attempt(() => open({ ...current(), scenario: change(current().scenario) }, { gesture }));
}

export function changeSetup(change: Partial<Setup>, gesture?: string): Promise<void> {
  return attempt(() => open({ ...current(), ...change }, { gesture }));
}

export function changeView(index: number, change: Partial<View>): Promise<void> {
  const { views } = current();
  return changeSetup(
    { views: views.with(index, { ...views[index], ...change }) },
    `view ${index} ${Object.keys(change)}`,
  );
}

export function openNamed(key: 'preset' | 'lesson', name: string): Promise<void> {
  setState({ dialog: undefined, design: undefined, stage: { ...getState().stage, first: 0 } });
  return attempt(async () => open(await setupOf([key, name], {}, current().engine), { restart: true }));
}

export function restart(): Promise<void> {
  return attempt(() => open(current(), { restart: true }));
}

export async function togglePlay(): Promise<void> {
  if (getState().playing) return player.pause();
  if (player.run?.finished) await restart();
  player.play();
}

export function togglePin(): void {
  player.pinned = player.pinned ? undefined : player.run;
  setState({ pinned: player.pinned !== undefined });
  player.changed();
}

/** Writes an event into the scenario at the run's present time, so that a link replays it. */
function intervene(change: (scenario: Scenario, now: number) => Partial<Scenario>): Promise<void> {
  return attempt(async () => {
    const scenario = await player.amend((run) =>
      readScenario({ ...run.scenario, ...change(run.scenario, roundTo(run.time, 12)) }),
    );
    if (!scenario) return;
    running = { ...current(), scenario };
    setState({ setup: running });
    writeAddress(running);
    player.play();
  });
}

export function kick(velocity: Profile[]): Promise<void> {
  return intervene(({ kicks, time }, now) => ({
    kicks: [...kicks, { time: now, velocity }],
    time: { ...time, end: Math.max(time.end, roundTo(now + Math.min(time.end / 2, 30), 12)) },
  }));
}

/** Turns time around, and runs for as long as it takes to come back to the start or to the last turn. */
export function reverse(): Promise<void> {
  return intervene(({ reversals, time }, now) => {
    const past = reversals.filter((when) => when < now);
    return {
      reversals: [...past, now],
      time: { ...time, end: roundTo(2 * now - Math.max(0, ...past), 12) || time.end },
    };
  });
}
