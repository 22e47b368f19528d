import { lazy, type ReactNode, useEffect } from 'react';
import { Guard } from './controls/Guard';
import { Header } from './controls/Header';
import { Messages } from './controls/Messages';
import { MainSliders, Side } from './controls/Side';
import { Transport } from './controls/Transport';
import { Panel } from './panels/Panel';
import { type Setup, useStore } from './store/state';

const Dialogs = lazy(() => import('./dialogs/Dialogs'));

function Views({ setup, presenting }: { setup: Setup; presenting: boolean }): ReactNode {
  const { first, count } = useStore((state) => state.stage);
  const all = [...setup.views.keys()];
  const shown = presenting ? all.slice(0, count).map((i) => (first + i) % all.length) : all;
  return (
    <div className="views" data-count={shown.length}>
      {shown.map((index) => (
        <Panel key={index} index={index} view={setup.views[index]} scenario={setup.scenario} />
      ))}
    </div>
  );
}

export function App(): ReactNode {
  const setup = useStore((state) => state.setup);
  const presenting = useStore((state) => state.presenting);
  const dialog = useStore((state) => state.dialog);
  const dark = useStore((state) => state.dark);
  const title = setup?.lesson?.title ?? setup?.scenario.name;
  const embedded = new URLSearchParams(location.search).has('embed');
  useEffect(() => {
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
    document.title = title ? `${title} · Ionscope` : 'Ionscope';
  }, [dark, title]);
  const compact = presenting || embedded;
  return (
    <div className={`app${presenting ? ' presenting' : ''}${compact ? ' compact' : ''}`}>
      <Header title={title ?? 'Starting…'} embedded={embedded} />
      <main>
        <Messages />
        {setup && <Views setup={setup} presenting={presenting} />}
        {setup && compact && <MainSliders setup={setup} />}
        {setup && <Transport scenario={setup.scenario} />}
      </main>
      {setup && !compact && <Side setup={setup} />}
      {dialog && setup && (
        <Guard key={dialog}>
          <Dialogs name={dialog} setup={setup} />
        </Guard>
      )}
    </div>
  );
}
