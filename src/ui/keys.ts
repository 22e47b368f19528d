import { clamp } from '../numerics/arrays';
import { SPEEDS } from './controls/Transport';
import { standardKick } from './panels/kicks';
import { current, kick, restart, reverse, togglePlay } from './store/actions';
import { player } from './store/player';
import { getState, setState } from './store/state';

export function present(presenting: boolean): void {
  setState({ presenting });
  // Full screen is a nicety, and some browsers and frames refuse it.
  if (presenting) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

export function turnStage(by: number): void {
  const { length } = current().views;
  setState(({ stage }) => ({ stage: { ...stage, first: (stage.first + by + length) % length } }));
}

export function setStageCount(count: 1 | 2): void {
  setState(({ stage }) => ({ stage: { ...stage, count } }));
}

function changeSpeed(by: number): void {
  setState(({ speed }) => ({ speed: SPEEDS[clamp(SPEEDS.indexOf(speed) + by, 0, SPEEDS.length - 1)] }));
}

/** Each row's keys, their names for people, what they do in words, and the action for the nth of them. */
export const SHORTCUTS: [keys: string[], names: string, meaning: string, act: (which: number) => unknown][] = [
  [[' '], 'Space', 'Play or pause', togglePlay],
  [['arrowleft', 'arrowright'], '← →', 'Step back or on', (which) => player.step(which ? 1 : -1)],
  [['-', '+', '='], '− +', 'Slower or faster', (which) => changeSpeed(which ? 1 : -1)],
  [['r'], 'R', 'Restart', restart],
  [['t'], 'T', 'Reverse time', reverse],
  [['k'], 'K', 'Kick the plasma', () => kick(standardKick(current().scenario))],
  [['p', 'escape'], 'P, Esc', 'Present, or leave', (which) => present(!which && !getState().presenting)],
  [['pageup', 'pagedown'], 'Page Up, Page Down', 'Present another view', (which) => turnStage(which ? 1 : -1)],
  [['1', '2'], '1, 2', 'Present one view or two', (which) => setStageCount(which ? 2 : 1)],
];

export function onKey(event: KeyboardEvent): void {
  const { dialog, setup, presenting } = getState();
  const key = event.key?.toLowerCase();
  const within = (selector: string): boolean =>
    event.target instanceof Element && event.target.closest(selector) !== null;
  const taken =
    within('input[type=text], textarea, select') ||
    (key === ' ' && within('button, summary, input[type=checkbox]')) ||
    (key?.startsWith('arrow') && within('input, [role=slider]')) ||
    (key?.startsWith('page') && !presenting);
  if (!setup || dialog || taken || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const row = SHORTCUTS.find(([keys]) => keys.includes(key));
  if (!row) return;
  event.preventDefault();
  row[3](row[0].indexOf(key));
}
