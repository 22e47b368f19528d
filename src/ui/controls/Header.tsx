import {
  ChartSpline,
  ChevronRight,
  CircleStop,
  Columns2,
  Download,
  ExternalLink,
  FolderOpen,
  GraduationCap,
  Info,
  Moon,
  Presentation,
  Share2,
  Sun,
  X,
} from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { present, setStageCount, turnStage } from '../keys';
import { current } from '../store/actions';
import { addressOf } from '../store/address';
import { attempt, type DialogName, setState, useStore } from '../store/state';
import { Action } from './inputs';

const show = (dialog: DialogName) => (): void => setState({ dialog });

function OpenFile(): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Action
        label="Open"
        icon={FolderOpen}
        hint="Open a scenario, lesson, checkpoint or saved figure"
        onClick={() => input.current?.click()}
      />
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          target.value = '';
          if (file) void attempt(async () => (await import('../files/open')).openFile(file));
        }}
      />
    </>
  );
}

function StageTools(): ReactNode {
  const two = useStore(({ stage }) => stage.count === 2);
  return (
    <>
      <Action label="Two views" icon={Columns2} bare pressed={two} onClick={() => setStageCount(two ? 1 : 2)} />
      <Action label="Next view" icon={ChevronRight} bare onClick={() => turnStage(1)} />
      <Action label="Share" icon={Share2} bare onClick={show('share')} />
      <Action label="Leave the presentation" icon={X} bare onClick={() => present(false)} />
    </>
  );
}

export function Header({ title, embedded }: { title: string; embedded: boolean }): ReactNode {
  const presenting = useStore((state) => state.presenting);
  const dark = useStore((state) => state.dark);
  const filming = useStore((state) => state.filming);
  return (
    <header className="top">
      <span className="brand">
        <img src="icon.svg" alt="" />
        <span>Ionscope</span>
      </span>
      <h1>{title}</h1>
      <nav aria-label="Page">
        {filming && (
          <Action label="Stop recording" icon={CircleStop} primary onClick={() => setState({ filming: false })} />
        )}
        {presenting && <StageTools />}
        {!presenting && embedded && (
          <Action
            label="Open in full"
            icon={ExternalLink}
            onClick={() => window.open(addressOf(current()), '_blank', 'noopener')}
          />
        )}
        {!presenting && !embedded && (
          <>
            <Action label="Lessons" icon={GraduationCap} primary onClick={show('gallery')} />
            <Action
              label="Diagram"
              icon={ChartSpline}
              hint="Design a dispersion diagram of your own plasma"
              onClick={async () => (await import('../designer/actions')).openDesigner()}
            />
            <OpenFile />
            <Action label="Save" icon={Download} onClick={show('save')} />
            <Action label="Share" icon={Share2} onClick={show('share')} />
            <Action label="Present" icon={Presentation} onClick={() => present(true)} />
            <Action
              label={dark ? 'Light theme' : 'Dark theme'}
              icon={dark ? Sun : Moon}
              bare
              onClick={() => setState({ dark: !dark })}
            />
            <Action label="Help and benchmark" icon={Info} bare onClick={show('about')} />
          </>
        )}
      </nav>
    </header>
  );
}
