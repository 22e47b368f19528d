import { lazy, type ReactNode, useMemo } from 'react';
import { applySettings, fullRange, type Lesson, type Slider } from '../../course/lesson';
import { defaultSliders, MOST_VIEWS } from '../../course/views';
import { memoryNeeded } from '../../engine/memory';
import { formatOf } from '../../engine/types';
import { formatBytes, formatNumber } from '../../figure/format';
import { CLOSURE_NAMES } from '../../physics/closures/index';
import { KNOB_NAMES, KNOBS, type KnobName, withClosure } from '../../scenario/knobs';
import { PRESETS } from '../../scenario/presets';
import { pointCount } from '../../scenario/read';
import type { Scenario } from '../../scenario/types';
import { changeScenario, changeSetup, openNamed } from '../store/actions';
import { same } from '../store/address';
import { PAGE_ENGINES } from '../store/engine';
import { isUnderWay, type Setup, setState, useStore } from '../store/state';
import { Guard } from './Guard';
import { Action, Choice, Select } from './inputs';
import { KnobSlider } from './KnobSlider';

const LessonText = lazy(() => import('../lessons/LessonText'));

const Designer = lazy(() => import('../designer/Designer'));
const CourseLinks = lazy(() => import('../lessons/CourseLinks'));

const GRID_KNOBS: KnobName[] = ['cells', 'cells1', 'cells2', 'cells3', 'step', 'end', 'smoothing', 'absorption'];
const ENGINE_NAMES = { auto: 'Automatic', gpu: 'GPU, float32', cpu: 'CPU, float64', single: 'CPU, float32' };

/** Chosen by the scenario as it was opened, so that sliders stay put while they are moved. */
function useMainSliders({ base, lesson, scenario }: Setup): Slider[] {
  const opened = base.scenario ?? base.opened ?? scenario;
  return useMemo(
    () => (lesson?.sliders.length ? lesson.sliders : defaultSliders(opened).map(fullRange)),
    [lesson, opened],
  );
}

function Sliders({ sliders, scenario }: { sliders: Slider[]; scenario: Scenario }): ReactNode {
  return sliders.map((slider) => <KnobSlider key={slider.knob} slider={slider} scenario={scenario} />);
}

export function MainSliders({ setup }: { setup: Setup }): ReactNode {
  return (
    <div className="sliders">
      <Sliders sliders={useMainSliders(setup)} scenario={setup.scenario} />
    </div>
  );
}

function Quality({ lesson, scenario }: { lesson: Lesson; scenario: Scenario }): ReactNode {
  const knobs = Object.keys(lesson.fine) as KnobName[];
  if (!knobs.length) return null;
  const quick = Object.fromEntries(knobs.map((name) => [name, KNOBS[name].get(lesson.scenario)]));
  const fine = knobs.every((name) => Math.abs((KNOBS[name].get(scenario) ?? 0) / (lesson.fine[name] ?? 0) - 1) < 1e-9);
  const choose = (high: boolean): unknown => changeScenario((old) => applySettings(old, high ? lesson.fine : quick));
  return (
    <Choice
      label="Quality"
      value={fine}
      options={[false, true]}
      nameOf={(high) => (high ? 'Fine grid' : 'Quick grid')}
      onChange={choose}
    />
  );
}

function Engine({ setup }: { setup: Setup }): ReactNode {
  const engine = useStore((state) => state.engine);
  return (
    <div className="engine">
      <Choice
        label="Engine"
        value={setup.engine}
        options={PAGE_ENGINES}
        nameOf={(choice) => ENGINE_NAMES[choice]}
        onChange={(choice) => changeSetup({ engine: choice })}
      />
      {engine && (
        <p className="aside">
          Running on the {engine.kind.toUpperCase()}, {formatOf(engine)} ({engine.detail}). {engine.reason}
        </p>
      )}
    </div>
  );
}

export function Side({ setup }: { setup: Setup }): ReactNode {
  const { base, lesson, scenario, views, note } = setup;
  const main = useMainSliders(setup).map(({ knob }) => knob);
  const design = useStore((state) => state.design);
  const kind = useStore((state) => state.engine?.kind ?? 'cpu');
  // KaTeX is large, and must not hold up the first pictures.
  const underWay = useStore(isUnderWay);
  const rest = (grid: boolean): Slider[] =>
    KNOB_NAMES.filter((name) => !main.includes(name) && GRID_KNOBS.includes(name) === grid).map(fullRange);
  if (design) {
    return (
      <aside className="side" aria-label="Parameters">
        <Guard>
          <Designer design={design} scenario={scenario} />
        </Guard>
        <Engine setup={setup} />
      </aside>
    );
  }
  const preset = base.query?.[0] === 'preset' ? base.query[1] : '';
  return (
    <aside className="side" aria-label="Parameters">
      {note && <p className="note">{note}</p>}
      {!lesson && (
        <Select
          label="Preset"
          value={preset}
          options={[...(preset ? [] : ['']), ...PRESETS.keys()]}
          nameOf={(name) => PRESETS.get(name)?.name ?? 'Choose a preset…'}
          onChange={(name) => openNamed('preset', name)}
        />
      )}
      {lesson?.summary && <p className="summary">{lesson.summary}</p>}
      <MainSliders setup={setup} />
      {lesson && <Quality lesson={lesson} scenario={scenario} />}
      {lesson && underWay && (
        <Guard key={lesson.title}>
          <LessonText lesson={lesson} changed={!same(lesson.scenario, scenario)} />
          {base.query && <CourseLinks name={base.query[1]} />}
        </Guard>
      )}
      <details>
        <summary>More physics</summary>
        {scenario.electrons && (
          <Choice
            label="Electron closure"
            value={scenario.electrons.closure}
            options={CLOSURE_NAMES}
            onChange={(closure) => changeScenario((old) => withClosure(old, closure))}
          />
        )}
        <Sliders sliders={rest(false)} scenario={scenario} />
      </details>
      <details>
        <summary>Grid and step</summary>
        <Sliders sliders={rest(true)} scenario={scenario} />
        <p className="aside">
          {formatNumber(pointCount(scenario), 3)} points, in {formatBytes(memoryNeeded(scenario, kind))} of memory.
        </p>
      </details>
      <Engine setup={setup} />
      <div className="buttons">
        <Action label="Edit species and axes" onClick={() => setState({ dialog: 'editor' })} />
        <Action
          label="Add a view"
          disabled={views.length >= MOST_VIEWS}
          onClick={() => changeSetup({ views: [...views, { kind: 'distribution' }] })}
        />
        {base.scenario && !same(base.scenario, scenario) && (
          <Action label="Reset parameters" onClick={() => changeSetup({ scenario: base.scenario })} />
        )}
      </div>
    </aside>
  );
}
