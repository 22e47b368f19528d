import type { ReactNode } from 'react';
import { resultFiles, scenarioText } from '../../run/results';
import { Action } from '../controls/inputs';
import { download, fileName } from '../files/download';
import { FigureButtons } from '../files/FigureButtons';
import { startFilm } from '../files/film';
import { togglePlay } from '../store/actions';
import { player } from '../store/player';
import { getState, type Setup, useStore } from '../store/state';
import { analyse } from '../store/workers';

function saveResult(name: string): void {
  const { run } = player;
  if (run) download(name, resultFiles(run.scenario, run.recording)[name]);
}

async function saveCheckpoint(): Promise<void> {
  const bytes = await player.withCheckpoint((checkpoint) => analyse((worker) => worker.encodeCheckpoint(checkpoint)));
  if (bytes) download('checkpoint.npz', [bytes]);
}

async function film(): Promise<void> {
  if (!getState().playing) await togglePlay();
  startFilm();
}

export function Save({ setup: { scenario, views, lesson } }: { setup: Setup }): ReactNode {
  const filming = useStore((state) => state.filming);
  const asLesson = { version: 1, title: scenario.name, text: [], questions: [], ...lesson, scenario, views };
  return (
    <>
      <h3>All views as one figure</h3>
      <FigureButtons indices={[...views.keys()]} />
      <p className="aside">Drop a saved PNG or SVG on the page to open its run again.</p>
      <h3>Results so far</h3>
      <div className="buttons">
        {['history.csv', 'fields.npz'].map((name) => (
          <Action key={name} label={name} onClick={() => saveResult(name)} />
        ))}
        <Action label="scenario.json" onClick={() => download('scenario.json', [scenarioText(scenario)])} />
        <Action label="Checkpoint" onClick={saveCheckpoint} />
      </div>
      <p className="aside">
        A checkpoint carries on where it was saved, here or on the command line.
        {player.run?.recording.thinned && ' This run is long, so its fields have been filtered and thinned in time.'}
      </p>
      <h3>For a class</h3>
      <div className="buttons">
        <Action label="Record a video clip" disabled={filming} onClick={film} />
        <Action
          label="Lesson file"
          onClick={() => download(fileName(`${asLesson.title} lesson`, 'json'), [JSON.stringify(asLesson, null, 2)])}
        />
      </div>
    </>
  );
}
