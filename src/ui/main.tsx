import { createRoot } from 'react-dom/client';
import { type RunOptions, type RunResult, RunStopped } from '../run/contract';
import type { ScenarioInput } from '../scenario/types';
import { App } from './App';
import { onKey } from './keys';
import { open } from './store/actions';
import { FIRST_PRESET, readAddress, setupOf } from './store/address';
import { player } from './store/player';
import { attempt, getState, setState, tell, tellError } from './store/state';
import { startKeeping } from './store/storage';
import { onSpareWorker } from './store/workers';
import './styles/base.css';
import './styles/layout.css';
import './styles/panels.css';
import './styles/dialogs.css';
import { cutsOf } from '../figure/views/cuts';

declare global {
  interface Window {
    ionscope: { run: typeof run };
  }
}

/** Runs a scenario to its end on a worker of its own. */
async function run(scenario: ScenarioInput | string, options: RunOptions = {}): Promise<RunResult> {
  const { result, stop } = await onSpareWorker((worker) => worker.run(scenario, options));
  if (stop) throw new RunStopped(stop, result);
  return result;
}

const followAddress = async (): Promise<void> => open(await readAddress(), { addressed: true });

async function start(): Promise<void> {
  try {
    await followAddress();
  } catch (error) {
    await open(await setupOf(['preset', FIRST_PRESET], {}, 'auto'), { addressed: true });
    tellError(error);
  }
  // Neither of these may hold up the first pictures.
  await new Promise((resolve) => setTimeout(resolve, 500));
  if (import.meta.env.PROD)
    void Promise.resolve()
      .then(() => navigator.serviceWorker?.register('service-worker.js'))
      .catch(() =>
        tell({
          id: 'offline',
          level: 'info',
          text: 'This browser would not keep the site, so it will not work offline.',
          lasting: true,
        }),
      );
  await startKeeping();
}

window.ionscope = { run };
player.cutsFor = (scenario) => cutsOf(getState().setup?.views ?? [], scenario);
addEventListener('popstate', () => attempt(followAddress));
addEventListener('keydown', onKey);
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  void attempt(async () => (await import('./files/open')).openFile(file));
});
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', ({ matches }) => setState({ dark: matches }));
void attempt(start);
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
