import type { View, ViewKind } from '../../course/views';
import { isBroadband } from '../../scenario/time-step';
import type { Figure } from '../types';
import type { Source } from './context';
import { type Context, Memory } from './context';
import { cutFigure, spectrumFigure } from './dispersion';
import { fieldsFigure, mapFigure, spaceTimeFigure } from './fields';
import { historyFigure } from './history';
import { withSi } from './labels';
import { distributionFigure, phaseFigure } from './phase';
import { planeFigure } from './plane';
import { perScenario } from './questions';
import { growthFigure, sweepFigure } from './rates';
import { stabilityFigure } from './stability';
import { conservationFigure, energyFigure, entropyFigure, temperatureFigure } from './totals';

interface Kind {
  name: string;
  figure(context: Context): Figure;
  /** A `moving` view is redrawn with every picture, and the others a few times a second. Plotly draws a `chart`. */
  pace: 'moving' | 'slow' | 'chart';
}

export const KINDS: Record<ViewKind, Kind> = {
  phase: { name: 'Phase space', figure: phaseFigure, pace: 'moving' },
  distribution: { name: 'f(v)', figure: distributionFigure, pace: 'moving' },
  fields: { name: 'Fields', figure: fieldsFigure, pace: 'moving' },
  map: { name: 'Map', figure: mapFigure, pace: 'moving' },
  xt: { name: 'x–t', figure: spaceTimeFigure, pace: 'slow' },
  history: { name: 'History', figure: historyFigure, pace: 'chart' },
  spectrum: { name: 'ω–k', figure: spectrumFigure, pace: 'slow' },
  cut: { name: 'ω at one k', figure: cutFigure, pace: 'chart' },
  growth: { name: 'γ(k)', figure: growthFigure, pace: 'chart' },
  sweep: { name: 'Sweep', figure: sweepFigure, pace: 'chart' },
  temperature: { name: 'Temperature', figure: temperatureFigure, pace: 'chart' },
  conservation: { name: 'Conservation', figure: conservationFigure, pace: 'chart' },
  energy: { name: 'Energy', figure: energyFigure, pace: 'chart' },
  entropy: { name: 'Entropy', figure: entropyFigure, pace: 'chart' },
  plane: { name: 'Complex ω', figure: planeFigure, pace: 'slow' },
  stability: { name: 'Stability map', figure: stabilityFigure, pace: 'slow' },
};

/** An answer may raise a further question, as each column of a map does. */
const MOST_ROUNDS = 40;

const isSeeded = perScenario(isBroadband);

export type Zoom = Partial<Record<'x' | 'y', [number, number]>>;

/** What belongs to one place on the page, whichever view is in it. */
export class Slot {
  readonly memory: Memory;
  zoom: Zoom = {};
  private name = '';

  constructor(onAnswer: () => void = () => {}) {
    this.memory = new Memory(onAnswer);
  }

  /** The view as it stands, with the user's zoom. */
  figure(view: View, source: Source, final = false): Figure {
    const { run } = source;
    // A zoom outlasts a change of parameters, but not one of preset or lesson.
    if (this.name !== run.scenario.name) this.zoom = {};
    this.name = run.scenario.name;
    const { memory, zoom } = this;
    memory.about(`${run.id} ${JSON.stringify(view)} ${run.scrubbed?.frame.step}`, isSeeded(run.scenario));
    const figure = KINDS[view.kind].figure({
      ...source,
      view,
      memory,
      final,
      scenario: run.scenario,
      playing: source.playing && !final,
    });
    return {
      ...figure,
      x: withSi({ ...figure.x, range: zoom.x ?? figure.x.range }, run.scenario),
      y: withSi({ ...figure.y, range: zoom.y ?? figure.y.range }, run.scenario),
    };
  }

  /** The view once its theory, fit and spectrum have come. */
  async finalFigure(view: View, source: Source): Promise<Figure> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.figure(view, source, true);
      if (!(await this.memory.answers.settled())) break;
    }
    return this.figure(view, source, true);
  }
}
